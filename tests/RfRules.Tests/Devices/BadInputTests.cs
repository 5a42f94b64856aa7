namespace RfRules.Tests.Devices;

/// <summary>To test a new error, add one small bad file to Errors and read its snapshot.</summary>
public class BadInputTests
{
    private const string Folder = $"{Repository.Tests}/Devices/Errors";

    public static TheoryData<string> BadFiles => Repository.Names(Folder, "*");

    [Theory]
    [MemberData(nameof(BadFiles))]
    public Task A_bad_file_gives_all_its_errors_and_no_result(string name)
    {
        var run = Run("evaluate", $"{Folder}/{name}");

        Assert.Equal((2, ""), (run.Exit, run.Out));
        return Verify(run.Error.Replace(Folder + "/", "")).UseFileName(name);
    }

    [Fact]
    public Task Input_past_a_limit_is_refused_and_the_stack_holds()
    {
        string[] inputs =
        [
            new string('[', 50_000),
            "{'power': " + new string('[', 50_000),
            string.Concat(Enumerable.Repeat("{'reported':", 50_000)),
            $"{{'sources': [{string.Join(",", Enumerable.Repeat("{}", 20_001))}]}}",
            One($"'power': '{new string('1', 100_000)} W'"),
            new string(' ', (64 << 20) + 1),
        ];

        return Verify(
            string.Join(
                "\n",
                inputs.Select(input => Pipe(input, "evaluate", "-").Error.Split('\n').Last(line => line.Contains(" error ")))
            )
        );
    }
}

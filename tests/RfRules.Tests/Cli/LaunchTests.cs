using RfRules.Cli;

namespace RfRules.Tests.Cli;

public class LaunchTests
{
    [Fact]
    public void A_start_from_a_file_manager_opens_the_workbench()
    {
        var arguments = new Launch(ProcessesInConsole: 1, IsRedirected: false).DefaultArguments();

        Assert.Equal(["serve"], arguments);
        Assert.Contains("--no-open", Run([.. arguments, "--help"]).Out);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(1, true)]
    [InlineData(0, false)]
    [InlineData(0, true)]
    public void A_terminal_a_script_or_a_service_never_starts_a_server(int processesInConsole, bool isRedirected) =>
        Assert.Empty(new Launch(processesInConsole, isRedirected).DefaultArguments());
}

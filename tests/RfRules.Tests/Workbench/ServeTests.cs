using System.Diagnostics;

namespace RfRules.Tests.Workbench;

[Collection(nameof(Bench))]
public class ServeTests(Bench.Shared bench)
{
    [Fact]
    public async Task Serve_prints_its_address_and_is_the_only_command_that_loads_ASP_NET()
    {
        // An explanation this long fills the pipe, so its process is still there once its work is done.
        using var explain = Launch("explain", "examples/lte-module.json", "--format", "json");
        using var serve = Launch("serve", "--port", "0", "--no-open");
        try
        {
            var address = await serve.StandardOutput.ReadLineAsync();
            await explain.StandardOutput.ReadLineAsync();
            using var client = Bench.ClientOf(new Uri(address));

            Assert.Matches(@"^http://127\.0\.0\.1:\d+/$", address);
            Assert.Contains("Paste your power table", await client.GetStringAsync(""));
            Assert.Contains(Modules(serve), IsOfTheWeb);
            Assert.DoesNotContain(Modules(explain), IsOfTheWeb);
        }
        finally
        {
            serve.Kill();
            explain.Kill();
        }
    }

    [Fact]
    public void A_port_that_cannot_be_had_is_a_clear_error()
    {
        var taken = Run("serve", "--no-open", "--port", $"{bench.Address.Port}");
        var impossible = Run("serve", "--no-open", "--port", "65536");

        Assert.Equal((2, 2), (taken.Exit, impossible.Exit));
        Assert.Contains($"RF905: port {bench.Address.Port} is in use", taken.Error);
        Assert.Contains("from 0 to 65535", impossible.Error);
    }

    [Fact]
    public void A_program_can_stop_it()
    {
        using var stop = new CancellationTokenSource();
        Uri address = null;

        WorkbenchServer.Run(
            port: 0,
            openBrowser: false,
            listening =>
            {
                address = listening;
                stop.Cancel();
            },
            stop.Token
        );

        using var again = Bench.Start(port: address.Port);
        Assert.Equal(address, again.Address);
    }

    private static Process Launch(params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [typeof(RfRules.Cli.Tool).Assembly.Location, .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );

    private static IEnumerable<string> Modules(Process process) =>
        process.Modules.Cast<ProcessModule>().Select(module => module.FileName);

    private static bool IsOfTheWeb(string module) => module.Contains("Microsoft.AspNetCore");
}

using RfRules.Workbench.Views;
using static RfRules.Workbench.Api.Parameter;

namespace RfRules.Workbench.Api;

/// <summary>One address of the API, and the parameters that it takes.</summary>
internal abstract record Route(IReadOnlyList<Parameter> Parameters)
{
    /// <summary>It needs no file, and so answers a GET too.</summary>
    public bool TakesGet { get; init; }
}

internal sealed record WholeRoute(Func<ApiCall, Reply> Answer, params IReadOnlyList<Parameter> Parameters) : Route(Parameters);

/// <param name="Answer">Hands on each line of JSON as soon as it has it.</param>
internal sealed record LineRoute(Action<ApiCall, Action<object>> Answer, params IReadOnlyList<Parameter> Parameters)
    : Route(Parameters);

/// <summary>Every address of the API. Programs depend on them: add freely, and rename none.</summary>
internal static class Routes
{
    public static readonly Parameter[] HowToRead = [Column, Set, Answer, Encoding];

    private static readonly Parameter[] ManyDevices = [Name, Parameter.Ruleset, AsOf, .. HowToRead];
    private static readonly Parameter[] OneDevice = [.. ManyDevices, Parameter.Device];

    private static readonly Dictionary<string, Route> ByPath = new()
    {
        ["/api/evaluate"] = new WholeRoute(DeviceJobs.Evaluate, [.. OneDevice, Format]),
        ["/api/record"] = new WholeRoute(DeviceJobs.Record, OneDevice),
        ["/api/explain"] = new WholeRoute(DeviceJobs.Explain, [.. OneDevice, Format, Source]),
        ["/api/solve"] = new WholeRoute(DeviceJobs.Solve, [.. OneDevice, Format, Source, For]),
        ["/api/audit"] = new WholeRoute(DeviceJobs.Audit, [.. OneDevice, Format, Cell]),
        ["/api/import"] = new WholeRoute(DeviceJobs.Import, [Name, Parameter.Device, Format, Cell, .. HowToRead]),
        ["/api/replay"] = new WholeRoute(DeviceJobs.Replay, Name, Parameter.Ruleset, AsOf, Format),
        ["/api/batch"] = new WholeRoute(DeviceJobs.Batch, [.. ManyDevices, Format]),
        ["/api/rules/list"] = new WholeRoute(RuleJobs.List, Format) { TakesGet = true },
        ["/api/rules/show"] = new WholeRoute(RuleJobs.Show, Parameter.Ruleset, AsOf, Provision, Format) { TakesGet = true },
        ["/api/rules/check"] = new WholeRoute(RuleJobs.Check, Format),
        ["/api/rules/test"] = new WholeRoute(RuleJobs.Test, Format),
        ["/api/rules/impact"] = new WholeRoute(RuleJobs.Impact, [Name, AsOf, From, To, Format, .. HowToRead]),
        ["/api/view/setup"] = new WholeRoute(SetupView.Answer) { TakesGet = true },
        ["/api/view/reading"] = new WholeRoute(ReadingView.Answer, OneDevice),
        ["/api/view/results"] = new WholeRoute(ResultView.Answer, OneDevice),
        ["/api/view/limits"] = new WholeRoute(LimitView.Answer, [.. OneDevice, Source]),
        ["/api/view/plots"] = new WholeRoute(PlotView.Answer, OneDevice),
        ["/api/view/audit"] = new WholeRoute(AuditView.Answer, [.. OneDevice, Cell]),
        ["/api/view/batch"] = new LineRoute(BatchView.Answer, ManyDevices),
        ["/api/view/provisions"] = new WholeRoute(ProvisionView.Answer, Parameter.Ruleset, AsOf) { TakesGet = true },
        ["/api/view/examples"] = new WholeRoute(ExampleView.Answer),
        ["/api/view/impact"] = new WholeRoute(ImpactView.Answer, [Name, AsOf, From, To, .. HowToRead]),
    };

    public static IEnumerable<string> Paths => ByPath.Keys;

    public static Route? Find(string? path) => ByPath.GetValueOrDefault(path ?? "");
}

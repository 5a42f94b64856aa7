using RfRules.Workbench.Api;

namespace RfRules.Workbench.Views;

/// <summary>The examples that fail with the request's packs, and what no example reaches, each with its place.</summary>
internal static class ExampleView
{
    public static Reply Answer(ApiCall call)
    {
        var tests = RuleJobs.TestsOf(call);
        return Reply.Json(
            new { tests.Examples, Failures = tests.Failures.Select(Describe), Unreached = tests.Unreached.Select(Describe) }
        );
    }

    private static object Describe(RuleTestFinding finding) =>
        new { Message = finding.Description, Place = PlaceView.Of(finding.Place) };
}

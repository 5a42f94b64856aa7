using RfRules.Workbench.Api;

namespace RfRules.Workbench.Views;

internal static class PlotView
{
    public static Reply Answer(ApiCall call) => Reply.Json(new { Plots = Plot.Of(call.Decide()) });
}

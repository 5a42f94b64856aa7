using RfRules.Workbench.Api;

namespace RfRules.Workbench.Views;

/// <summary>What the request's packs change for its devices.</summary>
internal static class ImpactView
{
    public static Reply Answer(ApiCall call)
    {
        var impact = RuleJobs.ImpactOf(call);
        return Reply.Json(
            new
            {
                impact.Devices,
                Changed = impact.Changed.Select(Describe),
                Losses = impact.Losses.Select(Describe),
                Invalid = impact.Invalid.Select(item => item.Name),
                Notices = impact.LaterChanges.Union(impact.Notices),
            }
        );
    }

    private static object Describe(AffectedDevice device) =>
        new
        {
            Device = device.Name,
            device.Input,
            device.From,
            device.To,
            FromRatio = RatioView.Of(device.FromRatio),
            ToRatio = RatioView.Of(device.ToRatio),
            Provisions = device.Responsible.Select(change => change.Name),
        };
}

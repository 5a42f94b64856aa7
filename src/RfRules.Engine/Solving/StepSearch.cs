namespace RfRules.Engine.Solving;

/// <summary>The device at one whole step of the range.</summary>
/// <param name="Path">A digest of the branches that the rules took.</param>
internal sealed record Trial(long Step, bool Passes, ulong Path);

/// <summary>The ends of a stretch of steps that pass, in the order of the walk.</summary>
internal sealed record PassingStretch(long First, long Last);

/// <summary>
/// Walks a range of whole steps from its safe end, and finds where passing first stops. Rules have steps, and routes
/// begin and end, so passing need not be one stretch: any two trials that took different branches are bisected.
/// </summary>
internal static class StepSearch
{
    private const int Stretches = 16;

    /// <summary>The first stretch that passes; null if none does.</summary>
    /// <param name="take">Takes all the trials of a round at once, which costs less than one by one.</param>
    public static PassingStretch? Walk(long safe, long furthest, Func<List<long>, List<Trial>> take)
    {
        var trials = new List<Trial>();
        var steps = Enumerable.Range(0, Stretches + 1).Select(i => safe + ((furthest - safe) * i / Stretches)).ToList();
        while (steps.Count > 0)
        {
            trials.AddRange(take(steps));
            trials.Sort((one, other) => Math.Abs(one.Step - safe).CompareTo(Math.Abs(other.Step - safe)));
            DropThoseBeyondTheFirstStop(trials);
            steps = MiddlesBetweenUnlike(trials);
        }

        var passing = trials.FindAll(trial => trial.Passes);
        return passing.Count == 0 ? null : new(passing[0].Step, passing[^1].Step);
    }

    private static void DropThoseBeyondTheFirstStop(List<Trial> trials)
    {
        var firstPass = trials.FindIndex(trial => trial.Passes);
        var stop = firstPass < 0 ? -1 : trials.FindIndex(firstPass, trial => !trial.Passes);
        if (stop >= 0)
        {
            trials.RemoveRange(stop + 1, trials.Count - stop - 1);
        }
    }

    private static List<long> MiddlesBetweenUnlike(List<Trial> trials)
    {
        var middles = new List<long>();
        for (var i = 1; i < trials.Count; i++)
        {
            var from = trials[i - 1];
            var to = trials[i];
            var areAlike = from.Passes == to.Passes && from.Path == to.Path;
            if (!areAlike && Math.Abs(to.Step - from.Step) > 1)
            {
                middles.Add(from.Step + ((to.Step - from.Step) / 2));
            }
        }

        return middles;
    }
}

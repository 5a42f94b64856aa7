namespace RfRules.Engine.Solving;

/// <summary>The device at one whole step of the range.</summary>
/// <param name="Path">A digest of the branches that the rules took.</param>
internal readonly record struct Trial(long Step, bool Passes, ulong Path);

/// <summary>The ends of a stretch of steps that pass, in the order of the walk.</summary>
internal sealed record PassingStretch(long First, long Last);

/// <summary>
/// Walks a range of whole steps from its safe end, and finds where passing first stops. Rules have steps, and routes
/// begin and end, so passing need not be one stretch: any two trials that took different branches are bisected.
/// </summary>
internal sealed class StepSearch
{
    private const int Stretches = 16;

    private readonly Func<long, Trial> take;
    private PassingStretch? passing;
    private bool hasEnded;

    private StepSearch(Func<long, Trial> take) => this.take = take;

    /// <summary>The first stretch that passes; null if none does.</summary>
    public static PassingStretch? Walk(long safe, long furthest, Func<long, Trial> take)
    {
        var search = new StepSearch(take);
        var from = take(safe);
        search.Visit(from);
        for (var i = 1; i <= Stretches && !search.hasEnded; i++)
        {
            var to = take(safe + ((furthest - safe) * i / Stretches));
            search.Cross(from, to);
            from = to;
        }

        return search.passing;
    }

    private void Cross(Trial from, Trial to)
    {
        var areAlike = from.Passes == to.Passes && from.Path == to.Path;
        if (areAlike || Math.Abs(to.Step - from.Step) <= 1)
        {
            Visit(to);
            return;
        }

        var middle = take(from.Step + ((to.Step - from.Step) / 2));
        Cross(from, middle);
        if (!hasEnded)
        {
            Cross(middle, to);
        }
    }

    private void Visit(Trial next)
    {
        if (next.Passes)
        {
            passing = new(passing?.First ?? next.Step, next.Step);
        }
        else
        {
            hasEnded = passing is not null;
        }
    }
}

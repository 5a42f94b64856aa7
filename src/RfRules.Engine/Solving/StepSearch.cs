namespace RfRules.Engine.Solving;

/// <summary>
/// Walks a range of whole steps from its safe end, and finds where passing first stops. Rules have steps, and routes
/// begin and end, so passing need not be one stretch: any two trials that took different branches are bisected.
/// </summary>
internal sealed class StepSearch(Func<long, (bool Passes, ulong Path)> trial)
{
    private const int Stretches = 16;

    private bool ended;

    /// <summary>The ends of the first stretch that passes; null if none does.</summary>
    public (long First, long Last)? Passing { get; private set; }

    public StepSearch Walk(long safe, long bold)
    {
        var from = Take(safe);
        Visit(from);
        for (var i = 1; i <= Stretches && !ended; i++)
        {
            var to = Take(safe + ((bold - safe) * i / Stretches));
            Cross(from, to);
            from = to;
        }

        return this;
    }

    private Trial Take(long step)
    {
        var (passes, path) = trial(step);
        return new(step, passes, path);
    }

    private void Cross(Trial from, Trial to)
    {
        if ((from.Passes, from.Path) == (to.Passes, to.Path) || Math.Abs(to.Step - from.Step) <= 1)
        {
            Visit(to);
            return;
        }

        var middle = Take(from.Step + ((to.Step - from.Step) / 2));
        Cross(from, middle);
        if (!ended)
        {
            Cross(middle, to);
        }
    }

    private void Visit(Trial next)
    {
        ended = !next.Passes && Passing is not null;
        Passing = next.Passes ? (Passing?.First ?? next.Step, next.Step) : Passing;
    }

    private readonly record struct Trial(long Step, bool Passes, ulong Path);
}

namespace RfRules.Engine.Findings;

/// <summary>Which verdicts and bases occur among some conclusions, as a bit for each.</summary>
internal readonly record struct Outcomes(int Verdicts, int Bases)
{
    public Outcomes With(Conclusion conclusion) =>
        With(new Outcomes(Bit((int)conclusion.Verdict), conclusion.Basis is { } basis ? Bit((int)basis) : 0));

    public Outcomes With(Outcomes other) => new(Verdicts | other.Verdicts, Bases | other.Bases);

    public bool Include(Verdict? verdict) => verdict is { } sought && (Verdicts & Bit((int)sought)) != 0;

    public bool Include(Basis basis) => (Bases & Bit((int)basis)) != 0;

    private static int Bit(int index) => 1 << index;
}

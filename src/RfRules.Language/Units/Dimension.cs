namespace RfRules.Language.Units;

/// <summary>The exponents of watts, metres, seconds, kilograms and volts, which are the base units of every value.</summary>
internal readonly record struct Dimension(int Watts = 0, int Metres = 0, int Seconds = 0, int Kilograms = 0, int Volts = 0)
{
    public static Dimension None => default;

    public static Dimension Power => new(Watts: 1);

    public static Dimension Length => new(Metres: 1);

    public static Dimension Frequency => new(Seconds: -1);

    public static Dimension Time => new(Seconds: 1);

    public static Dimension Density => new(Watts: 1, Metres: -2);

    public static Dimension Absorption => new(Watts: 1, Kilograms: -1);

    public static Dimension ElectricField => new(Volts: 1, Metres: -1);

    public static Dimension MagneticField => new(Watts: 1, Volts: -1, Metres: -1);

    private int[] Exponents => [Watts, Metres, Seconds, Kilograms, Volts];

    public static Dimension operator *(Dimension a, Dimension b) =>
        new(a.Watts + b.Watts, a.Metres + b.Metres, a.Seconds + b.Seconds, a.Kilograms + b.Kilograms, a.Volts + b.Volts);

    public static Dimension operator /(Dimension a, Dimension b) =>
        new(a.Watts - b.Watts, a.Metres - b.Metres, a.Seconds - b.Seconds, a.Kilograms - b.Kilograms, a.Volts - b.Volts);

    /// <summary>Null where an exponent would not be a small whole number.</summary>
    public Dimension? Raise(double power)
    {
        var raised = Array.ConvertAll(Exponents, exponent => exponent * power);
        return Array.TrueForAll(raised, exponent => double.IsInteger(exponent) && (power == -1 || Math.Abs(exponent) < 100))
            ? new Dimension((int)raised[0], (int)raised[1], (int)raised[2], (int)raised[3], (int)raised[4])
            : null;
    }

    /// <summary>Such as <c>W*m^-1</c>.</summary>
    public string BaseSymbol =>
        string.Join(
            "*",
            Exponents
                .Zip(["W", "m", "s", "kg", "V"])
                .Where(part => part.First != 0)
                .Select(part => part.First == 1 ? part.Second : FormattableString.Invariant($"{part.Second}^{part.First}"))
        );

    /// <summary>With its article, to stand in a message: "a power".</summary>
    public override string ToString() =>
        this switch
        {
            _ when this == None => "a plain number",
            _ when this == Power => "a power",
            _ when this == Length => "a length",
            _ when this == Frequency => "a frequency",
            _ when this == Time => "a time",
            _ when this == Density => "a power density",
            _ when this == Absorption => "a SAR",
            _ when this == ElectricField => "an electric field",
            _ when this == MagneticField => "a magnetic field",
            _ => $"a quantity in {BaseSymbol}",
        };
}

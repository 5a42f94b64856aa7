namespace RfRules.Engine.Auditing.Filings;

/// <summary>The ways in which a row's duty cycles, losses and corrections may have been applied.</summary>
internal static class Factors
{
    private const int MostFactors = 4;

    /// <summary>Every choice among them, from all of the plain ones to none.</summary>
    public static List<List<Figure>> Choices(List<Figure> factors)
    {
        List<List<Figure>> choices =
        [
            [],
        ];
        foreach (var factor in factors.Where(factor => factor.Value != 1).Take(MostFactors))
        {
            var with = choices
                .Where(choice => !choice.Exists(other => other.Column == factor.Column))
                .Select(choice => choice.Append(factor).ToList())
                .ToList();
            choices = factor.Has(Traits.Doubtful | Traits.Elsewhere) ? [.. choices, .. with] : [.. with, .. choices];
        }

        return choices;
    }

    public static double Product(IEnumerable<Figure> factors) =>
        factors.Aggregate(1.0, (product, factor) => product * factor.Value);

    public static List<double> Products(List<Figure> factors) => Choices(factors).ConvertAll(Product);
}

using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>A decision as <c>rfrules evaluate</c> prints it.</summary>
public static class Report
{
    /// <summary>For people. Its wording and layout may change between releases.</summary>
    public static string Text(Decision decision)
    {
        ArgumentNullException.ThrowIfNull(decision);
        return DecisionText.Render(decision, Palette.None);
    }

    /// <summary>For programs. Later releases add keys, and rename none.</summary>
    public static string Json(Decision decision)
    {
        ArgumentNullException.ThrowIfNull(decision);
        return JsonText.Indented(DecisionJson.Of(decision));
    }
}

namespace RfRules.Workbench.Views;

/// <param name="Text">As the tool prints it.</param>
internal sealed record PlaceView(string Text, string File, string? Sheet, int? Page, int Line, int Column)
{
    public static PlaceView? Of(Place? place) =>
        place is null ? null : new(place.ToString(), place.File, place.Sheet, place.Page, place.Line, place.Column);
}

internal sealed record ProblemView(string Code, string Message, string? Hint, PlaceView? Place)
{
    private const int MostListed = 200;

    public static List<ProblemView> ListOf(IEnumerable<Diagnostic> diagnostics) => [.. diagnostics.Take(MostListed).Select(Of)];

    private static ProblemView Of(Diagnostic found) => new(found.Code, found.Message, found.Hint, PlaceView.Of(found.Place));
}

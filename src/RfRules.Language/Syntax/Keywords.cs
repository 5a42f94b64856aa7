namespace RfRules.Language.Syntax;

/// <summary>The words that open a clause, and the one that may open a declaration.</summary>
internal static class Keywords
{
    /// <summary>A row of a table or a grid has no keyword.</summary>
    public const string Row = "";

    public const string Advise = "advise";
    public const string Allow = "allow";
    public const string Also = "also";
    public const string Apart = "apart";
    public const string AppliesWhen = "applies when";
    public const string Assume = "assume";
    public const string At = "at";
    public const string Band = "band";
    public const string Bounded = "bounded";
    public const string By = "by";
    public const string CarriesEarlierFigures = "carries earlier figures";
    public const string Checked = "checked";
    public const string CitedAs = "cited as";
    public const string Cite = "cite";
    public const string ClearsWhen = "clears when";
    public const string Columns = "columns";
    public const string Conclude = "conclude";
    public const string Copies = "copies";
    public const string Default = "default";
    public const string Edition = "edition";
    public const string Effective = "effective";
    public const string Example = "example";
    public const string Expect = "expect";
    public const string Fallback = "fallback";
    public const string For = "for";
    public const string ForEach = "for each";
    public const string Given = "given";
    public const string Ignoring = "ignoring";
    public const string Inclusive = "inclusive";
    public const string JudgedInParts = "judged in parts";
    public const string List = "list";
    public const string ListedIn = "listed in";
    public const string Mark = "mark";
    public const string Margin = "margin";
    public const string MeasuredWhen = "measured when";
    public const string NamesUnreadFacts = "names unread facts";
    public const string Observed = "observed";
    public const string OnDevice = "on device";
    public const string OneOf = "one of";
    public const string Otherwise = "otherwise";
    public const string Phrase = "phrase";
    public const string Plus = "plus";
    public const string Preferred = "preferred";
    public const string PrintedAs = "printed as";
    public const string Range = "range";
    public const string Reading = "reading";
    public const string Replace = "replace";
    public const string ReportedAs = "reported as";
    public const string Require = "require";
    public const string RequiredWith = "required with";
    public const string RoundsUp = "rounds up";
    public const string Rows = "rows";
    public const string Say = "say";
    public const string ScalesBy = "scales by";
    public const string Shown = "shown";
    public const string SkipsRounding = "skips rounding";
    public const string Solve = "solve";
    public const string SolvedInPlaceOf = "solved in place of";
    public const string Source = "source";
    public const string Spell = "spell";
    public const string Sums = "sums";
    public const string Take = "take";
    public const string Together = "together";
    public const string Under = "under";
    public const string Unit = "unit";
    public const string Unpinned = "unpinned";
    public const string Until = "until";
    public const string Use = "use";
    public const string Warn = "warn";
    public const string When = "when";
    public const string Where = "where";

    /// <summary>Whether a declaration may have several clauses with this keyword.</summary>
    public static bool MayRepeat(string keyword) =>
        keyword is Row or Use or Edition or Also or Preferred or Inclusive or Ignoring or Spell or Mark or Cite or Reading or
            Example or Unpinned or Where or AppliesWhen or ClearsWhen or Require or Say or Warn or Assume or Take or
            Given or Source or Together or Expect or CitedAs or PrintedAs or Phrase or Band;
}

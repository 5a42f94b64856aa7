using RfRules.Language.Diagnostics;
using RfRules.Language.Text;
using Sprache;

namespace RfRules.Language.Syntax;

/// <summary>Sprache's input, able to jump over a whole word and to remember what its combinators forget.</summary>
internal sealed class Cursor(Cursor.Progress progress, int position) : IInput
{
    public Progress State => progress;

    public string Source => progress.File.Text;

    public char Current => Source[position];

    public bool AtEnd => position >= progress.End;

    public int Position => position;

    // Places come from spans, so Sprache's own are never shown.
    public int Line => 0;

    public int Column => position;

    public IDictionary<object, object> Memos => field ??= new Dictionary<object, object>();

    /// <summary>Where the next word starts, past spaces, line ends and comments.</summary>
    public int Next
    {
        get
        {
            if (progress.SkippedFrom != position)
            {
                progress.SkippedFrom = position;
                progress.SkippedTo = Skip();
            }

            return progress.SkippedTo;
        }
    }

    public ReadOnlySpan<char> Ahead => Source.AsSpan(Next, progress.End - Next);

    public bool NextStartsLine => Next == progress.End || Source.AsSpan(position, Next - position).ContainsAny('\n', '\r');

    public IInput Advance() => new Cursor(progress, position + 1);

    public Cursor Past(int length) => new(progress, Next + length);

    public Span SpanTo(IInput end) => new(progress.File, Math.Min(Next, end.Position), end.Position);

    public IResult<T> Expected<T>(string what)
    {
        if (Next > progress.Furthest)
        {
            progress.Furthest = Next;
            progress.FurthestAfter = position;
            progress.Expected.Clear();
        }

        if (Next == progress.Furthest)
        {
            progress.Expected.Add(what);
        }

        return Result.Failure<T>(this, what, []);
    }

    public bool Equals(IInput? other) => other?.Position == position;

    public override bool Equals(object? obj) => Equals(obj as IInput);

    public override int GetHashCode() => position;

    private int Skip()
    {
        var inComment = false;
        for (var next = position; next < progress.End; next++)
        {
            var character = Source[next];
            if (character is '#' or '\n' or '\r')
            {
                inComment = character == '#';
            }
            else if (!inComment && !char.IsWhiteSpace(character))
            {
                return next;
            }
        }

        return progress.End;
    }

    /// <summary>What all the cursors over one declaration share.</summary>
    internal sealed class Progress(SourceText file, int end)
    {
        public SourceText File => file;

        public int End => end;

        /// <summary>The furthest offset at which any parser failed: the real place of an error.</summary>
        public int Furthest { get; set; } = -1;

        /// <summary>The end of the last good word before that.</summary>
        public int FurthestAfter { get; set; }

        public List<string> Expected { get; } = [];

        public int Depth { get; set; }

        /// <summary>The last run of space that was skipped is remembered, since many parsers try the same place.</summary>
        public int SkippedFrom { get; set; } = -1;

        public int SkippedTo { get; set; }
    }
}

/// <summary>Ends the parsing of a declaration at once, where trying other readings would only hide the cause.</summary>
internal sealed class SyntaxRefusal(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public Diagnostic Diagnostic => diagnostic;
}

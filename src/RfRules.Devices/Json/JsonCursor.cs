using System.Buffers;
using Newtonsoft.Json;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Devices.Json;

/// <summary>A line, from 1, and how many of its characters have been read.</summary>
internal readonly record struct Mark(int Line, int Position);

/// <summary>Newtonsoft's tokens with their places, and its faults in a user's terms.</summary>
internal sealed class JsonCursor(SourceText source) : IDisposable
{
    private readonly JsonTextReader reader = new(new StringReader(source.Text))
    {
        DateParseHandling = DateParseHandling.None,
        MaxDepth = null,
        SupportMultipleContent = true,
        ArrayPool = Buffers.Shared,
    };

    private readonly Dictionary<string, Mark>?[] keysByDepth = new Dictionary<string, Mark>?[InputLimits.JsonDepth];

    private string? lastKey;

    public JsonToken Token => reader.TokenType;

    public bool IsAtListOrObject => Token is JsonToken.StartArray or JsonToken.StartObject;

    /// <summary>Where the present token ends.</summary>
    public Mark Mark => new(Math.Max(1, reader.LineNumber), reader.LinePosition);

    public bool TryAdvance()
    {
        try
        {
            while (reader.Read())
            {
                if (Token == JsonToken.PropertyName)
                {
                    lastKey = Text();
                }

                if (reader.Depth >= InputLimits.JsonDepth)
                {
                    throw new RfRulesException(
                        DeviceErrors.PastLimit(Place(), $"the JSON is nested more than {InputLimits.JsonDepth} deep")
                    );
                }

                if (Token is JsonToken.StartConstructor or JsonToken.Undefined)
                {
                    throw Malformed("a value is missing");
                }

                if (Token != JsonToken.Comment)
                {
                    return true;
                }
            }

            return false;
        }
        catch (JsonException fault)
        {
            var what = fault.Message.Split(". Path '")[0].TrimEnd('.');
            var isCutOff =
                what.StartsWith("Unterminated", StringComparison.Ordinal)
                || what.StartsWith("Unexpected end", StringComparison.Ordinal);
            throw isCutOff ? CutOff() : Malformed(char.ToLowerInvariant(what[0]) + what[1..]);
        }
    }

    public JsonToken Advance() => TryAdvance() ? Token : throw CutOff();

    /// <summary>An empty record for the keys of the object that starts here. The next at this depth takes it over.</summary>
    public Dictionary<string, Mark> KeysOfThisObject()
    {
        var keys = keysByDepth[reader.Depth] ??= new(7);
        keys.Clear();
        return keys;
    }

    /// <summary>Passes over the present value, with all that it holds.</summary>
    public void Skip()
    {
        var open = IsAtListOrObject ? 1 : 0;
        while (open > 0)
        {
            open += Advance() switch
            {
                JsonToken.StartArray or JsonToken.StartObject => 1,
                JsonToken.EndArray or JsonToken.EndObject => -1,
                _ => 0,
            };
        }
    }

    /// <summary>A number comes as typed: Newtonsoft would drop the zero of 0.60, and take 010 for eight.</summary>
    public string Text()
    {
        if (Token is not (JsonToken.Integer or JsonToken.Float))
        {
            return reader.Value switch
            {
                string text => text,
                bool flag => flag ? "true" : "false",
                _ => "",
            };
        }

        var end = Offset(Mark);
        var start = end;
        while (start > 0 && (char.IsAsciiLetterOrDigit(source.Text[start - 1]) || source.Text[start - 1] is '.' or '-' or '+'))
        {
            start--;
        }

        return source.Text[start..end];
    }

    /// <param name="length">The length of the token's text, without its quotes.</param>
    public Place Place(int length = 1) => At(Mark, Math.Max(1, length + (Token == JsonToken.String ? 2 : 0)));

    public Place KeyPlace(Mark mark, string key) => At(new(mark.Line, mark.Position - 1), key.Length + 2);

    public void Dispose() => reader.Close();

    private int Offset(Mark mark)
    {
        var lineStart = mark.Line == 1 ? 0 : source.LineStarts[Math.Min(mark.Line, source.LineStarts.Length) - 1];
        return Math.Min(source.Text.Length, lineStart + mark.Position);
    }

    private Place At(Mark end, int length) =>
        new(source.Path, source.FirstLine + end.Line - 1, Math.Max(1, end.Position - length + 1))
        {
            Source = source,
            Length = length,
        };

    private string Near => lastKey is null ? "" : $", after the key {Prose.Quote(lastKey)}";

    private RfRulesException CutOff() =>
        new(
            DeviceErrors.Malformed(
                At(Mark, 1),
                $"the JSON is cut off{Near}",
                "close each quote and bracket, or copy the file again"
            )
        );

    private RfRulesException Malformed(string what) =>
        new(
            DeviceErrors.Malformed(
                At(new(Mark.Line, Mark.Position + 1), 1),
                $"this is not JSON{Near}: {what}",
                "look for a missing comma or quote; a value with a unit goes in quotes"
            )
        );

    private sealed class Buffers : IArrayPool<char>
    {
        public static readonly Buffers Shared = new();

        public char[] Rent(int minimumLength) => ArrayPool<char>.Shared.Rent(minimumLength);

        public void Return(char[]? array) => ArrayPool<char>.Shared.Return(array ?? []);
    }
}

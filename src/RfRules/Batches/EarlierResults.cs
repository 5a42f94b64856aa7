using System.Text.RegularExpressions;
using RfRules.Language.Text;
using RfRules.Reports.Batches;
using RfRules.Reports.Sheets;

namespace RfRules.Library;

/// <summary>Tells by its content a file that a batch wrote, so that it is not taken for devices.</summary>
internal static partial class EarlierResults
{
    private const int BytesLookedAt = 1024;

    /// <summary>False for a file that cannot be read, which its reader will report.</summary>
    public static bool AreIn(string path)
    {
        try
        {
            // A pipe has no length, and a look would use it up.
            if (new FileInfo(path) is not { Exists: true, Length: > 0 })
            {
                return false;
            }

            using var file = TextFile.Open(path);
            return file.CanSeek && AreIn(file);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or InvalidDataException)
        {
            return false;
        }
    }

    private static bool AreIn(FileStream file)
    {
        var opening = Opening(file);
        if (opening.StartsWith("PK", StringComparison.Ordinal))
        {
            return XlsxPackage.IsAsWritten(file, WorkbookWriter.Mark);
        }

        return opening.ReplaceLineEndings("\n").StartsWith(LineWriter.CsvHeader, StringComparison.Ordinal)
            || IsJsonResult(opening);
    }

    // Most files of a large folder are devices, which need no regular expression to be told.
    private static bool IsJsonResult(string opening) =>
        opening.Contains("\"format\"", StringComparison.Ordinal) && BatchOrImpactJson().IsMatch(opening);

    private static string Opening(FileStream file)
    {
        Span<byte> bytes = stackalloc byte[BytesLookedAt];
        var length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return System.Text.Encoding.UTF8.GetString(bytes[..length]).TrimStart('\uFEFF');
    }

    [GeneratedRegex("""\A(\{"format":1,"device":"([^"\\]|\\.)*","(ruleset|verdict)":|\{\s+"format": 1,\s+"from":)""")]
    private static partial Regex BatchOrImpactJson();
}

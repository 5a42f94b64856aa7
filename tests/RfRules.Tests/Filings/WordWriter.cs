using System.IO.Compression;
using System.Security;

namespace RfRules.Tests.Filings;

/// <summary>Writes a draft as a DOCX file.</summary>
internal static class WordWriter
{
    public static byte[] Write(string draft) =>
        Package(
            string.Concat(Draft.Blocks(draft).Select(block => block.Rows is null ? Paragraph(block.Line) : Table(block.Rows)))
        );

    public static byte[] Package(string body, string prologue = "")
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            using var part = new StreamWriter(zip.CreateEntry("word/document.xml").Open());
            part.Write($"{prologue}<w:document xmlns:w='http://schemas.openxmlformats.org/wordprocessingml/2006/main'>");
            part.Write($"<w:body>{body}</w:body></w:document>");
        }

        return bytes.ToArray();
    }

    private static string Paragraph(string text)
    {
        if (text == Draft.PageBreak)
        {
            return "<w:p><w:r><w:br w:type='page'/></w:r></w:p>";
        }

        var runs = SecurityElement
            .Escape(text)
            .Replace("\t", "</w:t><w:tab/><w:t>")
            .Replace("²", "</w:t></w:r><w:r><w:rPr><w:vertAlign w:val='superscript'/></w:rPr><w:t>2</w:t></w:r><w:r><w:t>");
        return $"<w:p><w:r><w:t>{runs}</w:t></w:r></w:p>";
    }

    private static string Table(List<string[]> rows) =>
        $"<w:tbl>{string.Concat(rows.Select(row => $"<w:tr>{string.Concat(row.Select((_, column) => Cell(row, column)))}</w:tr>"))}</w:tbl>";

    private static string Cell(string[] row, int column)
    {
        var span = $"<w:gridSpan w:val='{Draft.Span(row, column)}'/>";
        return row[column] switch
        {
            Draft.JoinsLeft => "",
            Draft.JoinsAbove => $"<w:tc><w:tcPr>{span}<w:vMerge/></w:tcPr><w:p/></w:tc>",
            _ => $"<w:tc><w:tcPr>{span}<w:vMerge w:val='restart'/></w:tcPr>{Paragraph(row[column])}</w:tc>",
        };
    }
}

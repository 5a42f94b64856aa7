using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Graphics.Operations.SpecialGraphicsState;
using UglyToad.PdfPig.Writer;

namespace RfRules.Tests.Filings;

[Flags]
public enum PdfStyle
{
    Ruled = 0,
    Unruled = 1,
    Framed = 2,
    Watermarked = 4,
    RunningHead = 8,
    Sideways = 16,
}

/// <summary>Sets a draft as Word would: rules as thin rectangles, shaded headers, raised squares, and words that wrap.</summary>
internal sealed class PdfWriter
{
    private const double Size = 7;
    private const double Leading = 9;
    private const double Left = 40;
    private const double Width = 760;
    private const double Top = 535;
    private const double Bottom = 60;

    private static readonly byte[] FontFile = File.ReadAllBytes("src/RfRules.Reports/Fonts/DejaVuSans.ttf");

    private readonly PdfDocumentBuilder pdf = new();
    private readonly PdfDocumentBuilder.AddedFont font;
    private readonly PdfStyle style;
    private PdfPageBuilder page;
    private double y;

    private PdfWriter(PdfStyle style)
    {
        this.style = style;
        font = pdf.AddTrueTypeFont(FontFile);
        NewPage();
    }

    public static byte[] Write(string draft, PdfStyle style = PdfStyle.Ruled)
    {
        var writer = new PdfWriter(style);
        foreach (var block in Draft.Blocks(draft))
        {
            if (block.Rows is null)
            {
                writer.Paragraph(block.Line);
            }
            else
            {
                writer.Table(block.Rows);
            }
        }

        return writer.pdf.Build();
    }

    private void NewPage()
    {
        var isSideways = style.HasFlag(PdfStyle.Sideways);
        page = isSideways ? pdf.AddPage(595, 842) : pdf.AddPage(842, 595);
        y = Top;
        if (isSideways)
        {
            page.CurrentStream.Operations.Add(new ModifyCurrentTransformationMatrix([0, 1, -1, 0, 595, 0]));
        }

        if (style.HasFlag(PdfStyle.Framed))
        {
            page.DrawRectangle(new(Left, 45), Width, 520, 0.5);
            page.DrawLine(new(Left, 548), new(Left + Width, 548), 0.5);
            page.DrawLine(new(400, 548), new(400, 565), 0.5);
        }

        if (style.HasFlag(PdfStyle.RunningHead))
        {
            Text("Example Laboratory", Left + 5, 553);
            Text("Report No. 2041-7", 405, 553);
            Text($"Page {page.PageNumber} of this report", 380, 30);
        }

        if (style.HasFlag(PdfStyle.Watermarked))
        {
            page.CurrentStream.Operations.Add(Push.Value);
            page.CurrentStream.Operations.Add(new ModifyCurrentTransformationMatrix([0.87, 0.5, -0.5, 0.87, 250, 330]));
            page.AddText("DRAFT 1", 90, new(0, 0), font);
            page.CurrentStream.Operations.Add(Pop.Value);
        }
    }

    private double Measure(string text) =>
        text.Length == 0 ? 0 : page.MeasureText(text, Size, PdfPoint.Origin, font)[^1].EndBaseLine.X;

    private void Text(string text, double x, double baseline)
    {
        var parts = text.Split('²');
        for (var index = 0; index < parts.Length; index++)
        {
            if (index > 0)
            {
                x = page.AddText("2", 0.65 * Size, new(x, baseline + (0.4 * Size)), font)[^1].EndBaseLine.X;
            }

            if (parts[index].Length > 0)
            {
                x = page.AddText(parts[index], Size, new(x, baseline), font)[^1].EndBaseLine.X;
            }
        }
    }

    private List<string> Wrap(string text, double width)
    {
        List<string> lines = [""];
        foreach (var word in text.Split(' '))
        {
            if (lines[^1].Length > 0 && Measure(lines[^1] + word) > width)
            {
                lines.Add("");
            }

            foreach (var letter in word)
            {
                if (!lines[^1].Contains(' ') && Measure(lines[^1] + letter) > width)
                {
                    lines.Add("");
                }

                lines[^1] += letter;
            }

            lines[^1] += " ";
        }

        return lines;
    }

    private void Paragraph(string text)
    {
        if (text == Draft.PageBreak)
        {
            NewPage();
            return;
        }

        foreach (var line in Wrap(text, 480))
        {
            if (y < Bottom)
            {
                NewPage();
            }

            var parts = line.Split('\t');
            for (var index = 0; index < parts.Length; index++)
            {
                Text(parts[index], Left + 5 + (index == 0 ? 0 : 230 + (80 * index)), y - Size);
            }

            y -= Leading;
        }

        y -= Leading / 2;
    }

    private void Table(List<string[]> rows)
    {
        var width = Width / rows[0].Length;
        for (var row = 0; row < rows.Count; row++)
        {
            if (y < Bottom + (4 * Leading))
            {
                Rule(Left, y, Width, 0.5);
                NewPage();
                if (row > 0)
                {
                    Row(rows[0], width, isHeader: true);
                }
            }

            Row(rows[row], width, isHeader: row == 0);
        }

        Rule(Left, y, Width, 0.5);
        y -= 2 * Leading;
    }

    private void Row(string[] cells, double width, bool isHeader)
    {
        double Span(int column) => width * Draft.Span(cells, column);
        var lines = cells
            .Select((cell, column) => Wrap(cell is Draft.JoinsLeft or Draft.JoinsAbove ? "" : cell, Span(column) - 11))
            .ToList();
        var height = (lines.Max(cell => cell.Count) * Leading) + 4;
        for (var column = 0; column < cells.Length; column += Draft.Span(cells, column))
        {
            var x = Left + (column * width);
            if (isHeader)
            {
                page.SetTextAndFillColor(217, 217, 217);
                Rule(x + 1, y - height, Span(column) - 2, height - 3);
                Rule(x + 1, y - 6, Span(column) - 2, 1.5);
                page.ResetColor();
            }

            if (cells[column] != Draft.JoinsAbove)
            {
                Rule(x, y, Span(column), 0.5);
            }

            Rule(x, y - height, 0.5, height);
            for (var line = 0; line < lines[column].Count; line++)
            {
                var text = lines[column][line];
                Text(text, x + ((Span(column) - Measure(text.TrimEnd())) / 2), y - 2 - Size - (line * Leading));
            }
        }

        Rule(Left + Width, y - height, 0.5, height);
        y -= height;
    }

    private void Rule(double x, double bottom, double width, double height)
    {
        if (!style.HasFlag(PdfStyle.Unruled))
        {
            var operations = page.CurrentStream.Operations;
            operations.Add(new UglyToad.PdfPig.Graphics.Operations.PathConstruction.AppendRectangle(x, bottom, width, height));
            operations.Add(UglyToad.PdfPig.Graphics.Operations.PathPainting.FillPathNonZeroWinding.Value);
        }
    }
}

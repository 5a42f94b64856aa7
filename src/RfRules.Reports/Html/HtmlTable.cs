using System.Globalization;
using RfRules.Language;
using RfRules.Reports.Documents;
using RfRules.Reports.Explaining;
using static RfRules.Reports.Markup;

namespace RfRules.Reports.Html;

/// <summary>A table as HTML, with its filters, and its figures that open to show their derivations.</summary>
internal sealed class HtmlTable(TableBlock table, TextWriter html)
{
    private const string Hint = " <span class=\"hint\">Open an underlined figure to see how it was derived.</span>";

    public void Write()
    {
        if (table.FilterColumn is { } filtered)
        {
            WriteFilters(filtered);
        }

        html.Write(table.Headers.Count == 0 ? "<div class=\"wide\"><table class=\"facts\">\n" : "<div class=\"wide\"><table>\n");
        if (table.Caption is not null)
        {
            var opens = table.Rows.SelectMany(row => row.Cells).Any(cell => cell.Derivation is not null);
            html.Write($"<caption>{Escape(table.Caption)}{(opens ? Hint : "")}</caption>\n");
        }

        if (table.Headers.Count > 0)
        {
            html.Write($"<thead><tr>{string.Concat(table.Headers.Select(HeaderCell))}</tr></thead>\n");
        }

        html.Write("<tbody>\n");
        foreach (var row in table.Rows)
        {
            html.Write(row.IsMarked ? "<tr class=\"marked\">" : "<tr>");
            html.Write(string.Concat(row.Cells.Select(BodyCell)));
            html.Write("</tr>\n");
        }

        html.Write("</tbody>\n</table></div>\n");
    }

    private static string ClassAttribute(params string?[] names)
    {
        var present = string.Join(' ', names.OfType<string>());
        return present.Length == 0 ? "" : $" class=\"{present}\"";
    }

    private static string OrderAttribute(TableCell cell) =>
        cell.Order is { } key && double.IsFinite(key) ? $" data-order=\"{key.ToString("R", CultureInfo.InvariantCulture)}\"" : "";

    private static string Content(TableCell cell)
    {
        var text = Escape(cell.Text);
        if (cell.Derivation is null || cell.Text.Length == 0)
        {
            return text;
        }

        var derivation = $"<ul class=\"derivation\" tabindex=\"0\">{Tree(cell.Derivation())}</ul>";
        return $"<details name=\"figure\"><summary>{text}</summary>{derivation}</details>";
    }

    private static string Tree(Node node)
    {
        var lines = string.Concat(node.Lines.Select(line => $"<br>{Escape(line)}"));
        var children = node.Children.Count == 0 ? "" : $"<ul>{string.Concat(node.Children.Select(Tree))}</ul>";
        return $"<li><b>{Escape(node.Headline)}</b>{lines}{children}</li>";
    }

    private void WriteFilters(int column)
    {
        var choices = table.Rows.Select(row => row.Cells[column].Text).Distinct().Order(StringComparer.Ordinal);
        html.Write(FormattableString.Invariant($"<div class=\"filters\" data-column=\"{column}\">"));
        html.Write("<label>Filter <input type=\"search\"></label>\n");
        html.Write($"<label>{Escape(table.Header(column))} <select><option value=\"\">all</option>");
        foreach (var choice in choices)
        {
            html.Write($"<option>{Escape(choice)}</option>");
        }

        html.Write("</select></label> <output></output></div>\n");
    }

    private string HeaderCell(ColumnHeader header)
    {
        var text = Escape(header.Text);
        var content = table.FilterColumn is null ? text : $"<button type=\"button\">{text}</button>";
        var classes = header.IsRight ? " class=\"number\"" : "";
        return $"<th scope=\"col\"{classes}>{content}</th>";
    }

    private string BodyCell(TableCell cell, int column)
    {
        var tag = table.IsLabel(column) ? "th" : "td";
        var classes = ClassAttribute(table.IsRight(column) ? "number" : null, cell.Tone?.Word(), cell.IsStrong ? "strong" : null);
        return $"<{tag}{classes}{OrderAttribute(cell)}>{Content(cell)}</{tag}>";
    }
}

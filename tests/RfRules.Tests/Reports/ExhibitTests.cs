using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using DocumentFormat.OpenXml.Wordprocessing;
using Newtonsoft.Json.Linq;
using UglyToad.PdfPig;

namespace RfRules.Tests.Reports;

public class ExhibitTests
{
    public const string Hostile = "<script>alert(1)</script> & \"{0}\" ]]> =1+1";

    private static readonly string[] Markets =
    [
        "--ruleset",
        "fcc",
        "--ruleset",
        "fcc-d01",
        "--ruleset",
        "ised",
        "--ruleset",
        "eu",
    ];

    public static TheoryData<string, string, string[]> Figures =>
        new()
        {
            { "uhf-handset", "fcc-mpe", ["Pass:", "0.327833", "27.99 mW", "0.27342", "at least 50 cm"] },
            { "nfc-ble-reader", "fcc-mpe", ["Pass:", "0.00054996", "0.97893", "180 / f²", "λ/2π"] },
            { "gsm-tracker", "fcc-d04", ["exempt", "0.593244", "1531.1", "2716.2", "47 CFR 1.1307(b)(3)(i)(C)"] },
            { "lte-module", "fcc-mpe", ["Fail:", "1.00646", "0.993904", "8.64 dBi", "What must change"] },
            { "nfc-48-modules", "fcc-mpe", ["Pass:", "1.55418e-7", "3.1697e-9", "dBµV/m"] },
        };

    /// <summary>Forty sources with long and awkward names.</summary>
    public static string Crowd()
    {
        var random = new RandomDevices(13);
        var sources = Enumerable
            .Range(1, 40)
            .Select(number => random.Source(number % 4 == 0 ? $"{new string('W', 90)}{number}" : $"{Hostile} {number}"))
            .ToList();
        return new JObject
        {
            ["device"] = Hostile,
            ["fccId"] = new string('X', 400),
            ["notes"] = string.Concat(Enumerable.Repeat("A long note. ", 900)),
            ["sources"] = new JArray(sources),
        }.ToString();
    }

    [Theory]
    [MemberData(nameof(Figures))]
    public void The_figures_can_be_read_back_out_of_the_PDF_and_the_DOCX(string example, string ruleset, string[] figures)
    {
        byte[] Exhibit(string format) =>
            Run("evaluate", $"examples/{example}.json", "--ruleset", ruleset, "--format", format).Bytes;
        var hash = Convert.ToHexStringLower(
            System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes($"examples/{example}.json"))
        );

        var (pdf, docx) = (PdfText(Exhibit("pdf")), DocxText(Exhibit("docx")));

        Assert.All(
            figures.Append(hash),
            figure => Assert.True(pdf.Contains(figure.Replace(" ", "")) && docx.Contains(figure), figure)
        );
    }

    [Fact]
    public void The_PDF_numbers_its_pages_repeats_its_headers_and_keeps_within_its_margins()
    {
        using var pdf = PdfDocument.Open(Pipe(Crowd(), "evaluate", "-", "--format", "pdf").Bytes);

        var pages = pdf.GetPages().ToList();
        Assert.All(pages, page => Assert.Contains($"Page{page.Number}of{pages.Count}", page.Text.Replace(" ", "")));
        Assert.All(
            pages.SelectMany(page => page.Letters),
            letter =>
                Assert.True(
                    letter.EndBaseLine.X < 541
                        && letter.StartBaseLine.X > 54
                        && letter.StartBaseLine.Y > 25
                        && letter.FontName.Contains("DejaVu"),
                    letter.ToString()
                )
        );
        Assert.InRange(pages.Count(page => page.Text.Replace(" ", "").Contains("SourceVerdictWhy")), 2, pages.Count);
        Assert.Contains(Hostile.Replace(" ", ""), pages[0].Text.Replace(" ", ""));
    }

    [Fact]
    public void A_name_that_the_font_lacks_brings_a_warning_and_no_boxes()
    {
        const string Device = "{'device': '无线 Žilina µ', 'sources': [{'name': 'A', 'frequency': '1 GHz', 'power': '1 mW'}]}";

        var pdf = Pipe(Device, "evaluate", "-", "--format", "pdf");

        Assert.Contains("cannot show \"无线\"", pdf.Error);
        Assert.Contains("[U+65E0][U+7EBF]Žilinaµ", PdfText(pdf.Bytes));
        Assert.Contains("无线 Žilina µ", DocxText(Pipe(Device, "evaluate", "-", "--format", "docx").Bytes));
    }

    [Fact]
    public void The_DOCX_has_real_styles_a_part_for_each_market_and_the_users_text_as_text()
    {
        var bytes = Pipe(Crowd().Replace("alert(1)", "\\u0001"), ["evaluate", "-", "--format", "docx", .. Markets]).Bytes;

        using var package = WordprocessingDocument.Open(new MemoryStream(bytes), isEditable: false);
        var body = package.MainDocumentPart.Document.Body;
        var styles = package
            .MainDocumentPart.StyleDefinitionsPart.Styles.Elements<Style>()
            .Select(style => style.StyleId.Value)
            .ToList();
        Assert.Contains(Hostile.Replace("alert(1)", "\uFFFD"), DocxText(bytes));
        Assert.All(
            body.Descendants<Paragraph>(),
            paragraph => Assert.Contains(paragraph.ParagraphProperties.ParagraphStyleId.Val.Value, styles)
        );
        Assert.Equal(
            4,
            body.Elements<Paragraph>()
                .Count(paragraph =>
                    paragraph.ParagraphProperties.ParagraphStyleId.Val == "Heading1" && paragraph.InnerText.StartsWith("Part ")
                )
        );
        Assert.NotEmpty(body.Descendants<TableHeader>());
        Assert.NotEmpty(package.MainDocumentPart.ImageParts);
    }

    [Fact]
    public void Any_device_gets_an_exhibit_that_tells_its_verdict_and_what_that_rests_on()
    {
        var random = new RandomDevices(14);
        for (var i = 0; i < 60; i++)
        {
            var (device, ruleset) = (random.Device(3), Markets[(2 * (i % 4)) + 1]);
            ((JObject)device["sources"][0]).Remove(
                random.Pick("gain", "frequency", "separation", "power", "", "", "", "", "", "")
            );
            var result = Evaluate(device.ToString(), ruleset);

            var html = Pipe(device.ToString(), "evaluate", "-", "--ruleset", ruleset, "--format", "html").Out;

            Assert.Equal(result.Verdict(), Regex.Match(html, "class=\"callout ([a-z-]+)\"").Groups[1].Value);
            Assert.Equal(result["unverified"].Any(), html.Contains("This verdict rests on"));
            Assert.Equal(result.Verdict() == "pass", html.Contains("<blockquote>"));
        }
    }

    [Fact]
    public void The_exhibit_quotes_the_rule_files_that_were_used()
    {
        using var scratch = new Scratch();

        var html = Run(
            "evaluate",
            "examples/gsm-tracker.json",
            "--rules",
            scratch.Rules("fcc/d04.rules", "19.2 * R^2", "12.5 * R^2"),
            "--format",
            "html"
        ).Out;

        Assert.Contains("<td class=\"strong\">12.5 × R²</td>", html);
    }

    // Hashes and line numbers change with every edit of a rule file, and are checked elsewhere.
    [Fact]
    public Task The_HTML_is_one_file() =>
        Verify(
            Regex.Replace(
                Run("evaluate", "examples/ble-wearable.json", "--format", "html").Out,
                @"[0-9a-f]{64}|(?<=\.rules:)\d+",
                "#"
            ),
            "html"
        );

    private static string PdfText(byte[] bytes)
    {
        using var pdf = PdfDocument.Open(bytes);
        return string.Concat(pdf.GetPages().Select(page => page.Text)).Replace(" ", "");
    }

    private static string DocxText(byte[] bytes)
    {
        using var package = WordprocessingDocument.Open(new MemoryStream(bytes), isEditable: false);
        Assert.Empty(
            new OpenXmlValidator(FileFormatVersions.Office2019)
                .Validate(package)
                .Select(error => $"{error.Path.XPath}: {error.Description}")
        );
        return string.Join(
            "\n",
            package.MainDocumentPart.Document.Descendants<Paragraph>().Select(paragraph => paragraph.InnerText)
        );
    }
}

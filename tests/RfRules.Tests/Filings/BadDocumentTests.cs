using System.IO.Compression;
using System.Text;
using RfRules.Devices.Documents;

namespace RfRules.Tests.Filings;

public class BadDocumentTests
{
    private const string Words =
        "BT /F1 10 Tf 50 700 Td (The words of a report, enough of them to make more than a stamp.) Tj ET";

    [Fact]
    public void The_smallest_PDF_of_these_tests_is_read() => Assert.Single(DocumentReader.Read("a.pdf", Pdf(Words)).Blocks);

    [Theory]
    [InlineData("")]
    [InlineData("3 Tr " + Words)]
    public void A_picture_is_a_scan_even_with_guessed_text_under_it(string text) =>
        Assert.Equal("RF810", Refusal("a.pdf", Pdf($"q 500 0 0 700 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q {text}")).Code);

    [Fact]
    public void A_locked_PDF_says_so()
    {
        var key = new string('A', 64);
        var trailer = $"/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{key}> /U <{key}> >> /ID [<{key}> <{key}>]";
        Assert.Equal("RF811", Refusal("a.pdf", Pdf(Words, trailer: trailer)).Code);
    }

    [Fact]
    public Task Each_refusal_names_its_cure()
    {
        Diagnostic[] refusals =
        [
            DocumentErrors.Scan("a.pdf"),
            DocumentErrors.Locked("a.pdf"),
            DocumentErrors.NoAssessment("a.pdf", unreadPages: 2),
        ];
        return Verify(new RfRulesException(refusals).Message);
    }

    [Fact]
    public void A_file_that_is_cut_off_is_refused()
    {
        Assert.Contains("cut off", Refusal("a.pdf", Pdf(Words)[..^20]).Message);
        Assert.Contains("cut off", Refusal("a.docx", WordWriter.Write("Some words.")[..^20]).Message);
        Assert.Contains("cut off", Refusal("a.pdf", []).Message);
    }

    [Fact]
    public void A_stream_that_unpacks_past_the_limit_is_refused()
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            var spaces = Encoding.ASCII.GetBytes(new string(' ', 1 << 20));
            for (var mebibyte = 0; mebibyte < 300; mebibyte++)
            {
                zlib.Write(spaces);
            }
        }

        Assert.Contains(
            "unpacks to more",
            Refusal("a.pdf", Pdf(Encoding.Latin1.GetString(packed.ToArray()), "/Filter /FlateDecode")).Message
        );
    }

    [Fact]
    public void Endless_nesting_is_refused()
    {
        var body = string.Concat(Enumerable.Repeat("<w:sdt>", 100_000)) + string.Concat(Enumerable.Repeat("</w:sdt>", 100_000));
        Assert.Equal("RF703", Refusal("a.docx", WordWriter.Package(body)).Code);
        Assert.Equal("RF702", Refusal("a.pdf", Pdf(Words, trailer: "/Deep " + new string('[', 100_000))).Code);
    }

    [Fact]
    public void An_entity_is_never_expanded() =>
        Assert.Equal(
            "RF702",
            Refusal("a.docx", WordWriter.Package("<w:p><w:r><w:t>&a;</w:t></w:r></w:p>", "<!DOCTYPE d [<!ENTITY a 'x'>]>")).Code
        );

    [Fact]
    public void A_reading_that_outlasts_its_time_is_refused() =>
        Assert.Contains(
            "was not read in",
            Assert.Throws<RfRulesException>(() => DocumentReader.Read("a.pdf", Pdf(Words), TimeSpan.Zero)).Message
        );

    /// <summary>One page that shows these operators.</summary>
    internal static byte[] Pdf(string content, string filter = "", string trailer = "")
    {
        string[] objects =
        [
            "<< /Type /Catalog /Pages 2 0 R >>",
            "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
            "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> >>",
            $"<< /Length {content.Length} {filter} >>\nstream\n{content}\nendstream",
            "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>",
        ];
        var body = "%PDF-1.4\n";
        var index = "xref\n0 6\n0000000000 65535 f \n";
        for (var number = 1; number <= objects.Length; number++)
        {
            index += $"{body.Length:D10} 00000 n \n";
            body += $"{number} 0 obj\n{objects[number - 1]}\nendobj\n";
        }

        return Encoding.Latin1.GetBytes(
            $"{body}{index}trailer\n<< /Size 6 /Root 1 0 R {trailer} >>\nstartxref\n{body.Length}\n%%EOF\n"
        );
    }

    private static Diagnostic Refusal(string name, byte[] bytes) =>
        Assert.Single(Assert.Throws<RfRulesException>(() => DocumentReader.Read(name, bytes)).Diagnostics);
}

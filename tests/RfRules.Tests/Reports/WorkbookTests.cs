using System.Text;
using ExcelDataReader;
using RfRules.Reports.Sheets;

namespace RfRules.Tests.Reports;

public sealed class WorkbookTests
{
    [Theory]
    [InlineData("ANT_x2450_B")]
    [InlineData("ANT_x0041_B")]
    [InlineData("_x2450_x5800_")]
    [InlineData("_x005F_")]
    [InlineData("ANT_x00")]
    [InlineData("<c r=\"A1\"> & co")]
    public void A_name_is_read_back_from_a_workbook_as_it_was_typed(string name)
    {
        using var file = new MemoryStream();
        using (var book = new XlsxWriter())
        {
            var addRow = book.AddSheet("Names", ("name", 20));
            addRow(XlsxWriter.Row(name));
            book.Save(file);
        }

        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(file.ToArray()));
        reader.Read();
        reader.Read();

        Assert.Equal(name, reader.GetString(0));
    }
}

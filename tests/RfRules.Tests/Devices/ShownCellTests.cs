namespace RfRules.Tests.Devices;

/// <summary>
/// Each file shows two sources of 2 W and 3 dBi at 20 cm, which sum to 1.58778. Each also has a struck-out duty, a struck-out digit,
/// a raised footnote mark and a merged power. The workbooks take their unit from a conditional format, and hide a value under the merge.
/// </summary>
public sealed class ShownCellTests
{
    private const double Sum = 1.58778;

    [Theory]
    [InlineData("styled.xlsx")]
    [InlineData("styled.xls")]
    [InlineData("styled.ods")]
    public void A_workbook_is_read_as_a_person_sees_it(string name) =>
        AssertClose(
            Sum,
            Run("evaluate", $"{Repository.Tests}/Data/{name}", "--ruleset", "fcc-mpe", "--format", "json").Json["ratio"]
        );

    [Fact]
    public void A_page_is_read_as_a_person_sees_it()
    {
        const string Page = """
            <html><style>.old { text-decoration: line-through }</style><p>Report &amp; results</p><table>
            <tr><th>name<th>frequency<br>(MHz)<th>power<th>gain (dBi)<th>separation (cm)<th>duty
            <tr><td>A<td>2437<td rowspan=2>2&nbsp;W<td><s>1</s>3<td>20<sup>1</sup><td class="old">0.1
            <tr><td>B<td>2437<td>3<td>20</table>
            """;

        AssertClose(Sum, Evaluate(Page, "fcc-mpe")["ratio"]);
    }
}

using System.Text;

namespace Quintum.Tests;

/// <summary>The least .xlsx that holds one worksheet, whose XML a test may then spoil.</summary>
internal static class Workbooks
{
    public const string Sheet = $"""
        <worksheet xmlns="{Main}"><dimension ref="A1:C3"/><cols><col min="1" max="3" width="9"/></cols><sheetData>
        <row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c><c r="C1" t="inlineStr"><is><t>birth_1</t></is></c></row>
        <row r="2"><c r="A2"><v>900</v></c><c r="B2"><v>1200</v></c><c r="C2" s="0"><v>1180</v></c></row>
        <row r="3"><c r="A3"><v>910</v></c><c r="B3"><v>1200</v></c></row>
        </sheetData></worksheet>
        """;

    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private const string Book = $"""
        <workbook xmlns="{Main}" xmlns:r="{Links}"><sheets><sheet name="Women" sheetId="1" r:id="rId1"/></sheets></workbook>
        """;

    private const string BookLinks = $"""
        <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
        <Relationship Id="rId1" Type="{Links}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>
        """;

    private const string Strings = $"""<sst xmlns="{Main}"><si><t>born</t></si><si><t>interview</t></si></sst>""";

    public static byte[] Of(byte[] sheet) =>
        Archives.Zip(
            ("xl/workbook.xml", Encoding.UTF8.GetBytes(Book)),
            ("xl/_rels/workbook.xml.rels", Encoding.UTF8.GetBytes(BookLinks)),
            ("xl/sharedStrings.xml", Encoding.UTF8.GetBytes(Strings)),
            ("xl/worksheets/sheet1.xml", sheet)
        );
}

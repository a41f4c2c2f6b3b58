using System.Text;

namespace Quintum.Tests;

/// <summary>Writes small .dta files of any release and byte order, also ones that Stata itself would refuse to write.</summary>
internal sealed class StataWriter(int release = 118, bool bigEndian = false)
{
    private readonly List<(string Name, string Type, object[] Values, string Format, (int Code, byte[] Text)[] Labels)> _columns = [];
    private readonly List<byte> _bytes = [];

    private int NameWidth =>
        release == 108 ? 9
        : release < 118 ? 33
        : 129;

    private bool IsWide => release is 119 or 121;

    /// <summary>The type is byte, int, long, float, double, str (20 bytes), strL or alias.</summary>
    public StataWriter Column(string name, string type, object[] values, string format = "%9.0g", params (int Code, byte[] Text)[] labels)
    {
        _columns.Add((name, type, values, format, labels));
        return this;
    }

    public byte[] ToBytes(long? claimedRows = null)
    {
        _bytes.Clear();
        int rows = _columns[0].Values.Length;
        Header(claimedRows ?? rows);
        Tagged("variable_types", () => _columns.ForEach(column => Number(TypeCode(column.Type), release < 117 ? 1 : 2)));
        Tagged("varnames", () => _columns.ForEach(column => Text(column.Name, NameWidth)));
        Tagged("sortlist", () => Text("", (_columns.Count + 1) * (IsWide ? 4 : 2)));
        Tagged("formats", () => _columns.ForEach(column =>
                Text(
                    column.Format,
                    release <= 113 ? 12
                        : release < 118 ? 49
                        : 57
                )
            ));
        Tagged("value_label_names", () => _columns.ForEach(column => Text(column.Labels.Length > 0 ? column.Name : "", NameWidth)));
        Tagged("variable_labels", () => _columns.ForEach(column => Text($"About {column.Name}", release < 118 ? 81 : 321)));
        Tagged("characteristics", ExpansionFields);
        var cells = (
            from row in Enumerable.Range(0, rows)
            from column in _columns.Index()
            select (Row: row + 1, Variable: column.Index + 1, column.Item.Type, Value: column.Item.Values[row])
        ).ToList();
        Tagged("data", () => cells.ForEach(cell => Cell(cell.Type, cell.Value, cell.Variable, cell.Row)));
        Tagged("strls", () =>
            cells.FindAll(cell => cell.Type == "strL").ForEach(cell => LongString((string)cell.Value, cell.Variable, cell.Row))
        );
        Tagged("value_labels", () =>
            _columns.FindAll(column => column.Labels.Length > 0).ForEach(column => Tagged("lbl", () => Labels(column.Name, column.Labels)))
        );
        Text(release < 117 ? "" : "</stata_dta>");
        return [.. _bytes];
    }

    private int TypeCode(string type)
    {
        int number = Array.IndexOf(["byte", "int", "long", "float", "double", "alias"], type);
        if (number < 0)
            return type == "strL" ? 32768 : 20 + (release <= 110 ? 127 : 0);
        return release switch
        {
            <= 110 => type[0],
            < 117 => 251 + number,
            _ => 65530 - number,
        };
    }

    /// <summary>One note, and the empty field that ends the list.</summary>
    private void ExpansionFields()
    {
        if (release >= 117)
            return;
        int lengthBytes = release == 108 ? 2 : 4;
        Number(1, 1);
        Number(4, lengthBytes);
        Text("note");
        Text("", 1 + lengthBytes);
    }

    private void Header(long rows)
    {
        if (release < 117)
        {
            _bytes.AddRange([(byte)release, (byte)(bigEndian ? 1 : 2), 1, 0]);
            Number(_columns.Count, 2);
            Number(rows, 4);
            Text("", 81 + 18);
            return;
        }
        Text($"<stata_dta><header><release>{release}</release><byteorder>{(bigEndian ? "MSF" : "LSF")}</byteorder>");
        Tagged("K", () => Number(_columns.Count, IsWide ? 4 : 2));
        Tagged("N", () => Number(rows, release == 117 ? 4 : 8));
        Tagged("label", () => Number(0, release == 117 ? 1 : 2));
        Tagged("timestamp", () => Number(0, 1));
        Text("</header>");
        Tagged("map", () => Text("", 14 * 8));
    }

    private void Cell(string type, object value, int variable, int row)
    {
        if (type == "str")
        {
            Text((string)value, 20);
        }
        else if (type == "strL")
        {
            int variableBytes = release switch
            {
                117 => 4,
                118 or 120 => 2,
                _ => 3,
            };
            Number(variable, variableBytes);
            Number(row, 8 - variableBytes);
        }
        else if (type != "alias")
        {
            double number = Convert.ToDouble(value, CultureInfo.InvariantCulture);
            Number(
                type == "double" ? BitConverter.DoubleToInt64Bits(number)
                    : type == "float" ? BitConverter.SingleToInt32Bits((float)number)
                    : (long)number,
                type switch
                {
                    "byte" => 1,
                    "int" => 2,
                    "double" => 8,
                    _ => 4,
                }
            );
        }
    }

    private void LongString(string text, int variable, int row)
    {
        Text("GSO");
        Number(variable, 4);
        Number(row, release == 117 ? 4 : 8);
        Number(130, 1);
        Number(Encoding.UTF8.GetByteCount(text) + 1, 4);
        Text(text + "\0");
    }

    private void Labels(string name, (int Code, byte[] Text)[] labels)
    {
        int length = labels.Sum(label => label.Text.Length + 1);
        int offset = 0;
        Number(8 + (8 * labels.Length) + length, 4);
        Text(name, NameWidth + 3);
        int[] numbers =
        [
            labels.Length,
            length,
            .. labels.Select(label => (offset += label.Text.Length + 1) - label.Text.Length - 1),
            .. labels.Select(label => label.Code),
        ];
        Array.ForEach(numbers, number => Number(number, 4));
        _bytes.AddRange(labels.SelectMany(label => label.Text.Append((byte)0)));
    }

    private void Tagged(string tag, Action content)
    {
        Text(release < 117 ? "" : $"<{tag}>");
        content();
        Text(release < 117 ? "" : $"</{tag}>");
    }

    private void Text(string text, int width = 0) =>
        _bytes.AddRange([.. Encoding.UTF8.GetBytes(text), .. new byte[Math.Max(0, width - Encoding.UTF8.GetByteCount(text))]]);

    private void Number(long value, int width) =>
        _bytes.AddRange(Enumerable.Range(0, width).Select(i => (byte)(value >> (8 * (bigEndian ? width - 1 - i : i)))));
}

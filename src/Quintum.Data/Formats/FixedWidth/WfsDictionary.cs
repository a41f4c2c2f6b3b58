using System.Text.RegularExpressions;

namespace Quintum.Data.Formats;

/// <summary>
/// A dictionary of the World Fertility Survey, in the columns of punched cards. A line that starts with a letter gives a variable, and
/// those after it that start with a space label its codes. Any other first character marks a comment.
/// </summary>
internal sealed partial class WfsDictionary
{
    /// <summary>Codes have at most four digits; wider fields are identifiers, which may hold letters or spaces.</summary>
    private const int WidestCode = 4;
    private const int ExactDigits = 15;
    private const int MostLabels = 2_000_000;

    private static readonly CardColumns Name = new(1, 6);
    private static readonly CardColumns Start = new(10, 13);
    private static readonly CardColumns Width = new(15, 16);
    private static readonly CardColumns NotApplicable = new(26, 29);
    private static readonly CardColumns Label = new(36, 65);
    private static readonly CardColumns SameLabelsAs = new(67, 72);
    private static readonly CardColumns BeforeCode = new(1, 35);
    private static readonly CardColumns Code = new(36, 39);
    private static readonly CardColumns CodeLabel = new(44, 65);

    private readonly string _name;
    private readonly List<FixedField> _fields = [];
    private readonly Dictionary<string, Dictionary<double, string>> _labelsByVariable = new(StringComparer.OrdinalIgnoreCase);
    private int _line;
    private int _labelsCopied;

    public WfsDictionary(string name, string text)
    {
        _name = name;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            _line++;
            if (VariableName().IsMatch(line) || VariableLine().IsMatch(line))
                ReadVariable(line);
            else if (_fields.Count > 0 && BeforeCode.Of(line).IsEmpty && TryWhole(Code.Of(line), out int code))
                LabelCode(code, CodeLabel.Of(line));
        }
        Layout = new FixedLayout(_fields);
    }

    public FixedLayout Layout { get; }

    public static bool Recognises(string text)
    {
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (VariableLine().IsMatch(line))
                return true;
        }
        return false;
    }

    private static bool TryWhole(ReadOnlySpan<char> text, out int number) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number);

    private void ReadVariable(ReadOnlySpan<char> line)
    {
        string name = Name.Of(line).ToString();
        if (!VariableLine().IsMatch(line) || !TryWhole(Start.Of(line), out int start) || !TryWhole(Width.Of(line), out int width))
            throw Fault($"{name} needs its start in columns 10 to 13 and its length in columns 15 to 16");
        if (start < 1 || width < 1)
            throw Fault($"the place of {name} is impossible");

        var labels = InheritedLabels(SameLabelsAs.Of(line).ToString());
        _labelsByVariable[name] = labels;
        _fields.Add(
            new FixedField(name, Label.Of(line).ToString(), Line: 0, start - 1, width, IsText: width > ExactDigits)
            {
                NotApplicable = ReadNotApplicable(name, NotApplicable.Of(line)),
                MayHoldText = width > WidestCode,
                Labels = labels,
            }
        );
        Limits.CheckColumns(_name, _fields.Count);
    }

    private double ReadNotApplicable(string name, ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
            return double.NaN;
        return TryWhole(text, out int code)
            ? code
            : throw Fault($"the not-applicable code of {name}, in columns 26 to 29, is not a number");
    }

    /// <summary>A copy of an earlier variable's labels, which this one's own then add to or replace.</summary>
    private Dictionary<double, string> InheritedLabels(string earlier)
    {
        if (!_labelsByVariable.TryGetValue(earlier, out var labels))
            return [];
        _labelsCopied += labels.Count;
        return _labelsCopied <= MostLabels ? new(labels) : throw Fault(Invariant($"there are more than {MostLabels:N0} value labels"));
    }

    private void LabelCode(int code, ReadOnlySpan<char> label)
    {
        if (!label.IsEmpty)
            _fields[^1].Labels![code] = label.ToString();
    }

    private BadDataException Fault(string cause) => new($"{_name}, line {_line}: {cause}.");

    /// <summary>A name in columns 1 to 6, a start that ends in column 13, and a length that ends in column 16.</summary>
    [GeneratedRegex(@"^[A-Za-z][\w ]{5}[^0-9]{3}[ 0-9]{3}[0-9] [ 0-9][0-9]( |$)")]
    private static partial Regex VariableLine();

    /// <summary>A name such as V007, whose line must not pass for a comment if it is out of place.</summary>
    [GeneratedRegex("^[A-Za-z][0-9]{3}")]
    private static partial Regex VariableName();

    /// <summary>Columns of a line, counted from 1 and with both ends included.</summary>
    private readonly record struct CardColumns(int First, int Last)
    {
        public ReadOnlySpan<char> Of(ReadOnlySpan<char> line) =>
            line.Length < First ? [] : line[(First - 1)..Math.Min(Last, line.Length)].Trim();
    }
}

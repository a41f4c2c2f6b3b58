namespace Quintum.Data;

/// <summary>
/// A column of small whole numbers, such as ages: by their labels where those are numbers or classes, else by their codes.
/// </summary>
internal sealed class CountColumn
{
    private readonly DataFile _file;
    private readonly Column _column;
    private readonly Dictionary<double, int?> _ofCode = [];
    private readonly Dictionary<string, int?> _ofText = [];

    public CountColumn(NamedColumns names, string name)
    {
        _file = names.File;
        _column = names.Get(name);
        foreach (var (code, label) in _column.Labels ?? new Dictionary<double, string>())
        {
            if (TryRead(label, out int? value))
                _ofCode[code] = value;
        }
    }

    /// <summary>The number that also stands for every higher one, as the label 10+ shows.</summary>
    public int? OpenClass { get; private set; }

    /// <summary>Null where it is missing or not stated.</summary>
    public int? this[int row]
    {
        get
        {
            double code = _column[row];
            if (double.IsNaN(code))
                return _column.TextAt(row).IsEmpty ? null : OfText(row);
            if (_ofCode.Count > 0 && _ofCode.TryGetValue(code, out int? labelled))
                return labelled;
            return code < 0 ? null : (int)Math.Min(code, short.MaxValue);
        }
    }

    private int? OfText(int row)
    {
        if (_ofText.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(_column.TextAt(row), out int? known))
            return known;
        string text = _column.Show(row);
        return TryRead(text, out int? value)
            ? _ofText[text] = value
            : throw _file.Fault(_column, row, $"{Wording.Quote(text)} is not a number, a class such as 15-19 or 10+, or 'not stated'.");
    }

    private bool TryRead(string label, out int? value)
    {
        value = null;
        if (ClassLabel.Parse(label) is not { } known)
            return ClassLabel.IsNotStated(label);
        if (known.Last - known.First > 4)
            throw new BadDataException($"{_file.Name}, column '{_column.Name}': the class {Wording.Quote(label)} is too wide to be used.");
        IsGrouped |= known.Last > known.First;
        OpenClass = known.Last is null ? known.First : OpenClass;
        value = known.First;
        return true;
    }

    /// <summary>Whether a class holds several numbers, as 15-19 does.</summary>
    public bool IsGrouped { get; private set; }
}

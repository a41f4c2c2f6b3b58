using Quintum.Data.Formats;

namespace Quintum.Data.Codes;

/// <summary>
/// A column of small whole numbers, such as ages or numbers of children. It is read by its labels where those are numbers or classes such
/// as 15-19, and otherwise by a codebook.
/// </summary>
internal sealed class CountColumn
{
    public const int NotStated = -1;
    public const int NotAsked = -4;

    /// <summary>Each number is a count. Negative numbers are codes for no answer.</summary>
    public static readonly Codebook Counts = new(
        code =>
            code < 0 ? NotStated
            : double.IsInteger(code) ? (int)Math.Min(code, short.MaxValue)
            : Codebooks.Invalid,
        label =>
            ClassLabel.Parse(label) is { } known ? known.First
            : ClassLabel.IsNotAsked(label) ? NotAsked
            : ClassLabel.IsNotStated(label) ? NotStated
            : null
    );

    /// <summary>Years, whose fractions are dropped.</summary>
    public static readonly Codebook Years = Counts with { OfCode = code => Counts.OfCode(Math.Floor(code)) };

    /// <summary>
    /// Codes from this one up are special, as 97 for "None" is. Their labels are no sign that the other codes were renumbered.
    /// </summary>
    private const int FirstSpecialCode = 90;

    private readonly DataFile _file;
    private readonly Codebook _codes;
    private readonly Func<double, int> _ofUnlabelled;
    private readonly Dictionary<double, int> _ofCode = [];
    private readonly Dictionary<string, int> _ofText = [];

    public CountColumn(NamedColumns names, string name, Codebook codes)
    {
        _file = names.File;
        Column = names.Get(name);
        var labels = Column.Labels ?? new Dictionary<double, string>();

        // If other labels are words, like "No children", the label "3" means three children. If all are numbers, it is an original code
        // that was kept as the level of an R factor.
        bool isInWords = HasCountsInWords(Column);
        _codes = isInWords ? codes with { OfCode = Counts.OfCode } : codes;
        _ofUnlabelled = isInWords && Column.HasText ? Counts.OfCode : codes.OfCode;
        foreach (var (code, label) in labels)
        {
            if (Understand(label) is { } meaning)
                _ofCode[code] = meaning;
            else if (!MayBeItsCode(code, label))
                _ofCode[code] = Codebooks.Invalid;
        }
        if (_ofCode.Any(known => known.Key < FirstSpecialCode && known.Value >= 0 && known.Value != _ofUnlabelled(known.Key)))
        {
            _ofUnlabelled = _ => Codebooks.Invalid;
            names.ReadByLabel(Column.Name);
        }
    }

    public Column Column { get; }

    /// <summary>The classes of several numbers that its labels name, such as 15-19 or 10+, each under its lowest number.</summary>
    public Dictionary<int, ClassLabel> Classes { get; } = [];

    /// <summary>A count, <see cref="NotStated"/> or <see cref="NotAsked"/>. An empty cell is not stated.</summary>
    public int this[int row]
    {
        get
        {
            double code = Column[row];
            int meaning =
                double.IsNaN(code) ? OfText(row)
                : _ofCode.Count > 0 && _ofCode.TryGetValue(code, out int labelled) ? labelled
                : _ofUnlabelled(code);
            return meaning == Codebooks.Invalid ? throw Unreadable(row) : meaning;
        }
    }

    /// <summary>
    /// Whether a column has labels that give counts in words, such as "2 children", or holds such labels in place of its codes.
    /// </summary>
    public static bool HasCountsInWords(Column column)
    {
        const int Searched = 10_000;
        var texts = column.TextRows().Take(Searched).Select(column.Show).Distinct();
        return (column.Labels?.Values ?? texts).Any(text => LabelText.Number(text) is null && ClassLabel.Parse(text) is not null);
    }

    /// <summary>
    /// Whether a code can be trusted though its label is not understood: either the label starts with the same number, or the code is one
    /// that usually stands for none or for no answer.
    /// </summary>
    private static bool MayBeItsCode(double code, string label) =>
        string.Concat(label.Trim().TakeWhile(char.IsAsciiDigit)) is [_, ..] digits
            ? digits == Wording.Number(code)
            : code is <= 0 or >= FirstSpecialCode;

    private int? Understand(string label)
    {
        if (LabelText.Number(label) is null && ClassLabel.Parse(label) is { } known && known.Last != known.First)
            Classes[known.First] = known;
        return _codes.Understand(label);
    }

    private int OfText(int row)
    {
        if (Column.TextAt(row) is not { IsEmpty: false } cell)
            return NotStated;
        if (_ofText.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out int known))
            return known;
        string text = cell.ToString();
        return _ofText[text] = Understand(Column.TextLabels?.GetValueOrDefault(text) ?? text) ?? Understand(text) ?? Codebooks.Invalid;
    }

    private BadDataException Unreadable(int row)
    {
        string shown = Wording.Quote(Column.Labels?.GetValueOrDefault(Column[row]) ?? Column.Show(row));
        return _file.Fault(
            Column,
            row,
            double.IsInteger(Column[row]) && Column.Labels?.ContainsKey(Column[row]) == false
                ? $"the code {shown} has no label, though the other labels show that the codes are not the numbers themselves."
                : Column.Labels?.ContainsKey(Column[row]) == true
                    ? $"the label {shown} of the code {Column.Show(row)} is not understood. Label it as a number, a class such as 15-19 or "
                        + "10+, or 'not stated'."
                : $"{shown} is not a {(double.IsNaN(Column[row]) ? "" : "whole ")}number, a class such as 15-19 or 10+, or 'not stated'."
        );
    }
}

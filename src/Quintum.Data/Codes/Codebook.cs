using System.Collections.Concurrent;
using Quintum.Data.Formats;

namespace Quintum.Data.Codes;

/// <summary>
/// What the codes and labels of one kind of column mean. A label that is understood wins over its code, because R and Stata renumber codes
/// when they convert a variable.
/// </summary>
/// <param name="OfCode">The meaning of one of the programme's own codes.</param>
/// <param name="OfLabel">The meaning of a label; null if it is not understood.</param>
internal sealed record Codebook(Func<double, int> OfCode, Func<string, int?> OfLabel)
{
    /// <summary>The meaning of text that is not understood.</summary>
    public int Unknown { get; init; } = Histories.UnknownAge;

    /// <summary>
    /// The meaning of a label; null if it is not understood. A label that is a number is taken for the code before renumbering.
    /// </summary>
    public int? Understand(string label) => LabelText.Number(label) is { } code ? OfCode(code) : OfLabel(label);
}

/// <summary>A column whose cells are translated by a codebook. It is safe to share between threads.</summary>
internal sealed class CodedColumn
{
    private readonly Codebook _codes;
    private readonly Dictionary<double, int>? _byLabel;
    private readonly ConcurrentDictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _byText =
        new ConcurrentDictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();

    public CodedColumn(NamedColumns names, string name, Codebook codes)
    {
        Column = names.Get(name);
        _codes = codes;
        if (Column.Labels is not { } labels)
            return;

        // One label that contradicts its code shows that no labelled code can be trusted.
        if (labels.Any(pair => codes.Understand(pair.Value) is { } meaning && meaning != codes.OfCode(pair.Key)))
        {
            bool renumbered = labels.Any(pair =>
                codes.Understand(pair.Value) is { } meaning && meaning != codes.Unknown && meaning != codes.OfCode(pair.Key)
            );
            _byLabel = labels.ToDictionary(pair => pair.Key, pair =>
                codes.Understand(pair.Value) ?? (renumbered ? codes.Unknown : codes.OfCode(pair.Key))
            );
            names.ReadByLabel(Column.Name);
        }
    }

    public Column Column { get; }

    /// <summary>The meaning of the cell in a row; null if it is empty.</summary>
    public int? this[int row]
    {
        get
        {
            double code = Column[row];
            if (!double.IsNaN(code))
                return _byLabel is not null && _byLabel.TryGetValue(code, out int meaning) ? meaning : _codes.OfCode(code);
            return Column.TextAt(row) is { IsEmpty: false } text ? OfText(text) : null;
        }
    }

    /// <summary>Whether a cell holds a code that no label explains.</summary>
    public bool IsUnlabelled(int row, double code) => Column[row] == code && _byLabel?.ContainsKey(code) != true;

    private int OfText(ReadOnlySpan<char> cell)
    {
        if (_byText.TryGetValue(cell, out int known))
            return known;
        string text = cell.ToString();
        int? byLabel = Column.TextLabels?.GetValueOrDefault(text) is { } label ? _codes.OfLabel(label) : null;
        return _byText[cell] = byLabel ?? _codes.Understand(text) ?? _codes.Unknown;
    }
}

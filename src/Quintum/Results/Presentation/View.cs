using Quintum.Data;

namespace Quintum.Results;

/// <summary>A result prepared for display: the names of its series (a series is a survey and group), units and withheld values.</summary>
internal sealed class View(Result result, Layout layout, Func<string, string?>? labelOf = null)
{
    private readonly Dictionary<string, MeasureInfo> _measures = layout.Measures.ToDictionary(info => info.Name);
    private readonly bool _severalSurveys = result.Estimates.DistinctBy(row => row.Survey).Skip(1).Any();
    private readonly string?[] _ageHeadings = [.. result.GroupColumns.Select(name => AgeHeading(result, name))];

    public Result Result => result;

    /// <summary>The columns that tell its series apart.</summary>
    public Stub[] SeriesStubs =>
        [
            .. _severalSurveys ? [new Stub("Survey", row => row.Survey)] : Array.Empty<Stub>(),
            .. result.GroupColumns.Select((name, i) => new Stub(_ageHeadings[i] ?? LabelOf(name), row => row.Group[i])),
        ];

    public static bool IsWhole(Estimate row) => row.Group.All(name => name == Estimate.WholeSample);

    public static bool IsTotal(Estimate row) => row.Measure is Measure.Tfr or Measure.Tmfr or Measure.TfrMarriage;

    /// <summary>The heading of a ratio or a total.</summary>
    public static string StepOf(Estimate row) =>
        row.Transition?.ToString()
        ?? row.Measure switch
        {
            Measure.Tfr => "TFR",
            Measure.Tmfr => "TMFR",
            Measure.TfrMarriage => "TFR (union)",
            Measure.Ppr => "Ratio",
            _ => "",
        };

    public static string Format(double value, int decimals) =>
        (Math.Round(value, decimals, MidpointRounding.AwayFromZero) + 0.0).ToString(
            Math.Abs(value) < 1e9 ? $"N{decimals}" : "0.00E0",
            CultureInfo.InvariantCulture
        );

    /// <summary>An error that would round to nothing is given as a bound, since no estimate is exact.</summary>
    public static string FormatError(double error, int decimals) =>
        Math.Pow(10, -decimals) is var least && error < least / 2 ? $"<{Format(least, decimals)}" : Format(error, decimals);

    /// <summary>A variable's label as a heading. Long labels in capitals, as old files have, are put in sentence case.</summary>
    public static string AsHeading(string label) =>
        SafeText.Capitalised(label.Length > 8 && !label.Any(char.IsLower) ? label.ToLowerInvariant() : label);

    public View Titled(string title) => new(result.With(title), layout, labelOf);

    /// <summary>The same result with only some of its rows.</summary>
    public View Only(Func<Estimate, bool> wanted) => new(result.With(rows: [.. result.Estimates.Where(wanted)]), layout, labelOf);

    /// <summary>The same result without its groups.</summary>
    public View Whole() => Only(IsWhole).WithoutFirstGroups(result.GroupColumns.Count);

    /// <summary>The same rows with only their last group column.</summary>
    public View ByLastGroup() => WithoutFirstGroups(result.GroupColumns.Count - 1);

    public Estimate[] Rows(params string[] measures) => [.. result.Estimates.Where(row => measures.Contains(row.Measure))];

    public Estimate[] RatiosAndTotals() => Rows(Measure.Ppr, Measure.Tfr, Measure.Tmfr, Measure.TfrMarriage);

    public string SeriesOf(Estimate row) =>
        string.Join(", ", (_severalSurveys ? [row.Survey] : Array.Empty<string>()).Concat(IsWhole(row) ? row.Group.Take(1) : NamesOf(row)));

    /// <summary>The names of a row's groups. Ages say when they were measured, and a bare code gets its variable's name.</summary>
    public IEnumerable<string> NamesOf(Estimate row) =>
        row.Group.Select(
            (name, i) =>
                _ageHeadings[i] is { } age && name != Estimate.WholeSample
                    ? $"aged {name} at {(age == SpellVariables.AgeLabel ? "spell start" : "interview")}"
                : name.All(char.IsAsciiDigit) ? $"{ShortLabelOf(result.GroupColumns[i])} {name}"
                : name
        );

    public PrintedTable[] Tables() => [.. layout.Tables(this).OfType<PrintedTable>()];

    /// <summary>Null if there is nothing to draw.</summary>
    public Chart? Chart() => Facets.ChartOf(this, result.Title, layout.Panels(this));

    public MeasureInfo InfoOf(string measure) => _measures[measure];

    public string Heading(Estimate row) => InfoOf(row.Measure).Heading;

    public bool Withholds(Estimate row) =>
        (row.Caveats & (Caveats.TooFew | Caveats.UnstableTail)) != 0
        || ((row.Caveats & (Caveats.NotLifetime | Caveats.Selected)) != 0 && InfoOf(row.Measure).IsFamilySize)
        || (row.Caveats.HasFlag(Caveats.AgeTruncated) && row.Earlier is not null)
        || layout.Withholds(result, row);

    /// <summary>Whether a figure can stand in a headline or a sentence. A total that lacks the older women stands only in tables.</summary>
    public bool CanQuote(Estimate row) =>
        row.Value is not null
        && !Withholds(row)
        && !row.IsSelectedByParity
        && !(row.Caveats.HasFlag(Caveats.AgeTruncated) && InfoOf(row.Measure).IsFamilySize);

    /// <summary>The factor that gives the printed unit, and the decimals. Ages are printed in years.</summary>
    public (double Factor, int Decimals) UnitOf(Estimate row)
    {
        var measure = layout.Refine(InfoOf(row.Measure), row);
        return (row is { Measure: Measure.Median, Transition.IsByAge: true } ? 1 / 12.0 : measure.Factor, measure.Decimals);
    }

    public PrintedCell Cell(Estimate row)
    {
        var (factor, decimals) = UnitOf(row);
        var cell = new PrintedCell(row.Caveats.HasFlag(Caveats.TooFew) ? "*" : "–")
        {
            Marks = row.Caveats.HasFlag(Caveats.TooFew) ? "" : CaveatWords.Marks(row.Caveats),
            Flags = Tidy.Flags(row.Caveats),
            Decimals = decimals,
        };
        if (Withholds(row) || row.Value is not { } value)
            return cell;
        string text =
            row.Measure.EndsWith(Measure.PValue, StringComparison.Ordinal) && value < 0.001 ? "<0.001" : Format(factor * value, decimals);
        return cell with
        {
            Text = row.Caveats.HasFlag(Caveats.Few) ? $"({text})" : text,
            Number = factor * value,
            Error = factor * row.StandardError,
            Interval =
                row is { Lower: { } lower, Upper: { } upper } && upper > lower
                    ? $"{Format(factor * lower, decimals)}{(lower < 0 ? " to " : "–")}{Format(factor * upper, decimals)}"
                    : null,
        };
    }

    /// <summary>A heading for age at interview or at the start of a spell, which are easily confused; null for other variables.</summary>
    private static string? AgeHeading(Result result, string variable) =>
        SpellVariables.IsAge(variable) ? SpellVariables.AgeLabel
        : StandardVariables.IsAge(variable) && result.Estimates.All(row => row.Scope is { AgeIsAtInterview: true })
            ? StandardVariables.AgeLabel
        : null;

    private string LabelOf(string variable) => labelOf?.Invoke(variable) is { Length: > 0 } label ? AsHeading(label) : variable;

    private string ShortLabelOf(string variable) => LabelOf(variable) is { Length: <= 12 } label ? label : variable;

    private View WithoutFirstGroups(int count)
    {
        Estimate[] rows = [.. result.Estimates.Select(row => row with { Group = [.. row.Group.Skip(count)] })];
        return new View(result.With(groupColumns: [.. result.GroupColumns.Skip(count)], rows: rows), layout, labelOf);
    }
}

namespace Quintum.Reporting;

/// <summary>A result as a reader meets it: the names of its series, its units, and which values are withheld.</summary>
internal sealed class View(Result result, Func<string, string?>? labelOf = null)
{
    private readonly bool _severalSurveys = result.Estimates.DistinctBy(row => row.Survey).Skip(1).Any();

    public Result Result => result;

    /// <summary>The columns that tell its series apart.</summary>
    public Stub[] SeriesStubs =>
        [
            .. _severalSurveys ? [new Stub("Survey", row => row.Survey)] : Array.Empty<Stub>(),
            .. result.GroupColumns.Select((name, i) => new Stub(LabelOf(name), row => row.Group[i])),
        ];

    public static bool IsWhole(Estimate row) => row.Group.All(name => name == Estimate.WholeSample);

    public static bool IsTotal(Estimate row) => row.Measure is Totals.ByBirth or Totals.Marital or Totals.ByMarriage;

    /// <summary>The heading of a ratio or a total.</summary>
    public static string StepOf(Estimate row) =>
        row.Transition?.ToString()
        ?? row.Measure switch
        {
            Totals.ByBirth => "TFR",
            Totals.Marital => "TMFR",
            Totals.ByMarriage => "TFR (union)",
            "ppr" => "Ratio",
            _ => "",
        };

    public static string Format(double value, int decimals) =>
        (Math.Round(value, decimals, MidpointRounding.AwayFromZero) + 0.0).ToString(
            Math.Abs(value) < 1e9 ? $"N{decimals}" : "0.00E0",
            CultureInfo.InvariantCulture
        );

    /// <summary>The same result with only some of its rows.</summary>
    public View Only(Func<Estimate, bool> wanted) =>
        new(new Result(result.Method, result.Title, result.GroupColumns, [.. result.Estimates.Where(wanted)], result.Notes), labelOf);

    /// <summary>The same result without its groups.</summary>
    public View Whole() =>
        new(
            new Result(
                result.Method,
                result.Title,
                [],
                [.. result.Estimates.Where(IsWhole).Select(row => row with { Group = [] })],
                result.Notes
            )
        );

    public Estimate[] Rows(params string[] measures) => [.. result.Estimates.Where(row => measures.Contains(row.Measure))];

    public Estimate[] RatiosAndTotals() => Rows("ppr", Totals.ByBirth, Totals.Marital, Totals.ByMarriage);

    public string LabelOf(string variable) =>
        labelOf?.Invoke(variable) is { Length: > 0 } label
            ? Plain.Capitalised(label.Length > 8 && !label.Any(char.IsLower) ? label.ToLowerInvariant() : label)
            : variable;

    public string SeriesOf(Estimate row) =>
        string.Join(", ", (_severalSurveys ? [row.Survey] : Array.Empty<string>()).Concat(IsWhole(row) ? row.Group.Take(1) : NamesOf(row)));

    /// <summary>A group without a label is named by its variable too, since a bare code would read as a figure.</summary>
    public IEnumerable<string> NamesOf(Estimate row) =>
        row.Group.Zip(result.GroupColumns, (name, variable) =>
            name.All(char.IsAsciiDigit) ? $"{(LabelOf(variable) is { Length: <= 12 } label ? label : variable)} {name}" : name
        );

    /// <summary>A synthetic total is too high once the sample has lost its older women; the model makes up for them.</summary>
    public bool Withholds(Estimate row) =>
        (row.Caveats & (Caveats.TooFew | Caveats.UnstableTail)) != 0
        || ((row.Caveats & (Caveats.NotLifetime | Caveats.Selected)) != 0 && IsNumberOfChildren(row))
        || (result.Method == Method.SyntheticTrend && IsTotal(row) && row.Caveats.HasFlag(Caveats.AgeTruncated));

    /// <summary>The factor that gives the printed unit, and the decimals.</summary>
    public (double Factor, int Decimals) UnitOf(Estimate row) =>
        row.Measure switch
        {
            "median" when row.Transition is { IsByAge: true } => (1 / 12.0, 1),
            "asfr" => (1000, 0),
            "stopped" or StoppingChain.NeverMarried or "open_60" => (100, 1),
            "change" => row.At switch
            {
                "pr1" => (1, 1),
                "pr2" => (1, 2),
                _ => (100, 1),
            },
            "hazard" or "actuarial_hazard" or "q" or "intercept" or "slope" => (1, 4),
            "knot" or "mean" or "sd" or "observed_mean" or "observed_sd" or "overall_mean" => (
                1,
                row.Transition is null && result.Method == Method.Hazard ? 3
                : row.Transition is null ? 2
                : 1
            ),
            "ppr"
            or "ippr"
            or "progressed"
            or "progression"
            or "share"
            or "r_squared"
            or "loo_rmse"
            or "log_likelihood"
            or "wald_p_value"
            or "proportionality_p_value" => (1, 3),
            "median"
            or "trimean"
            or "pr1"
            or "percent_difference"
            or "closed_mean"
            or "open_mean"
            or "stopped_mean"
            or "expected"
            or "at_risk"
            or "censored"
            or "lx"
            or "dx"
            or "L"
            or "T" => (1, 1),
            "events" => (1, result.Method == Method.Cox ? 0 : 1),
            "closed_square" or "stopped_square" or "observed" or "spells" => (1, 0),
            _ => (1, result.Method == Method.Quality ? 0 : 2),
        };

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
            row.Measure.EndsWith("p_value", StringComparison.Ordinal) && value < 0.001 ? "<0.001" : Format(factor * value, decimals);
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

    /// <summary>Whether it is a total, or is read as one or as a part of one.</summary>
    private static bool IsNumberOfChildren(Estimate row) =>
        IsTotal(row)
        || row.Measure is "pr1" or "pr2" or "observed_tfr" or "percent_difference" or "difference" or "contribution" or "ex"
        || row.Measure is "T" or "stopped" or "change";
}

using Quintum.Data;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>A printed matrix of the women who entered a parity in each year, by the year of their next birth.</summary>
internal sealed class EntryMatrix
{
    public const string Entry = "entry_year";
    private const double CutShort = 0.8;
    private readonly Table _table;
    private readonly YearRange _years;
    private readonly Dictionary<int, (double Women, double[] Events)> _cohorts = [];
    private readonly List<string> _notes;

    public EntryMatrix(Table table)
    {
        _table = table;
        _notes = [.. table.Notes];
        int[] years = YearsOf(table);
        _ = table.IndexOf(Entry);
        if (years.Length == 0)
            throw new BadDataException($"{table.Name}: the header row has no columns of events headed by their year, such as 2001.");
        _years = new YearRange(years.Min(), years.Max());
        foreach (var row in table.Rows)
            Read(row);
    }

    public static TableLayout LayoutOf(Table table) =>
        new("women by year of entry and of next birth", [Entry], ["women", .. YearsOf(table).Select(year => Wording.Number(year))])
        {
            Roles = [Entry, "women"],
        };

    public Result Estimate(TrendOptions options)
    {
        Transition? transition = options.Transitions is [var named] ? named : null;
        int longest = options.HorizonOf(transition ?? Transition.From(1)) / 12;
        int firstWhole = _cohorts.Keys.Min() + longest;
        if (options.Years is null && firstWhole > _years.Last)
            throw new BadDataException(
                $"{_table.Name}: no year has the {longest + 1} entry years before it that a ratio needs. Give a shorter `Horizon`, or "
                    + "`Years` for ratios with gaps."
            );
        var years = options.Years ?? new YearRange(Math.Max(firstWhole, _years.First), _years.Last);
        Require.That(years.First >= _years.First && years.Last <= _years.Last, $"`Years`: {_table.Name} has events for {_years} only.");

        double EventsIn(int year) => _cohorts.Values.Sum(cohort => cohort.Events[year - _years.First]);
        bool cutShort = _years.Count > 1 && EventsIn(_years.Last) < CutShort * EventsIn(_years.Last - 1);
        if (cutShort)
        {
            double share = EventsIn(_years.Last) / EventsIn(_years.Last - 1);
            _notes.Add(
                Invariant($"{_years.Last} has only {100 * share:0}% of the events of the year before. ")
                    + "The fieldwork probably cut it short, so its ratio is too low and shows no real fall."
            );
        }

        Estimate[] ratios =
        [
            .. options
                .PeriodsIn(years)
                .Select(period =>
                    Ratio(period, longest).Flagged(Caveats.PartialSample, cutShort && period.Last == _years.Last) with
                    {
                        Transition = transition,
                    }
                ),
        ];
        var smoothed = Enumerable
            .Range(0, ratios.Length - options.Smooth + 1)
            .Select(first => ratios[first..(first + options.Smooth)])
            .Select(span =>
                SyntheticTrend.Smoothed(span) with
                {
                    Value = span.All(row => row.Value is not null) ? span.Average(row => row.Value) : null,
                }
            );
        return new Result(
            Method.SyntheticTrend,
            SyntheticTrend.TitleOf(options),
            [],
            [.. smoothed],
            [.. options.NotesOnUnusedOptions(), .. _notes]
        );
    }

    private static int[] YearsOf(Table table) =>
        [
            .. table
                .Columns.Select(name => int.TryParse(name, CultureInfo.InvariantCulture, out int year) ? year : 0)
                .Where(year => year is >= 1700 and <= 2300),
        ];

    private Estimate Ratio(YearRange period, int longest)
    {
        var table = new RiskTables([longest + 1]);
        var cells = new double[table.Cells];
        double spells = 0;
        foreach (var (entry, (women, events)) in _cohorts)
        {
            for (int year = Math.Max(entry, period.First); year <= Math.Min(period.Last, entry + longest); year++)
            {
                double waiting = women - Vectors.Sum(events.AsSpan(0, year - _years.First));
                spells += year == Math.Max(entry, period.First) ? waiting : 0;
                table.AddRisk(cells, 0, year - entry, year - entry, waiting);
                table.AddEvent(cells, 0, year - entry, events[year - _years.First]);
            }
        }
        table.Finish(cells);
        return (_table.Row with { Period = period.ToString() })
            .Counting(spells)
            .Flagged(Caveats.Gap, table.HasGap(cells, 0, 0, int.MaxValue))
            .Flagged(Caveats.Thin, new Thinness(table, cells, cells).IsThin(0))
            .Of(Measure.Ppr, spells > 0 ? table.Ratio(cells, 0) : double.NaN);
    }

    private void Read(TableRow row)
    {
        double entry = row.Number(Entry);
        double women = row.NonNegative("women");
        double sum = 0;
        if (!double.IsInteger(entry) || entry < _years.First || entry > _years.Last)
            throw row.Fault(Entry, $"{row.Text(Entry)} is not one of the years {_years} that have a column of events");
        var events = new double[_years.Count];
        for (int year = _years.First; year <= _years.Last; year++)
        {
            string column = Wording.Number(year);
            double count = events[year - _years.First] =
                year < entry && row.OptionalText(column) is null or "-" ? 0 : row.NonNegative(column);
            if ((sum += count) > women * (1 + 1e-9))
                throw row.Fault(column, Invariant($"the events so far add up to {sum}, which is more than the {women} women"));
            if (year < entry && count > 0)
                _notes.Add(
                    $"Row {row.Line}, column '{column}': {Wording.Count((long)Math.Ceiling(count), "event")} before the year of entry, "
                        + $"{entry}; those women are never at risk."
                );
        }
        if (!_cohorts.TryAdd((int)entry, (women, events)))
            throw row.Fault(Entry, $"{row.Text(Entry)} is listed twice");
    }
}

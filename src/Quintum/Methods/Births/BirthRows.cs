using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>Rows of the median interval, the sex ratio and each interval band's share, for each transition and for all births.</summary>
internal sealed class BirthRows
{
    private const int Median = 0;
    // The share of intervals below the full sample's median; its error gives the median's confidence interval.
    private const int ShareAtMedian = 1;
    private const int SexRatio = 2;
    private const int FirstBand = 3;
    private readonly BirthTally _tally;
    private readonly BirthOptions _options;
    private readonly int[] _edges;
    private readonly double[] _total;
    private readonly double[][] _curves;
    private readonly double[] _medians;

    public BirthRows(BirthTally tally, BirthOptions options)
    {
        _tally = tally;
        _options = options;
        _edges = [0, .. options.Bands, BirthTally.Longest + 1];
        _total = tally.Total();
        _curves = Array.ConvertAll(Keys.Upto(Slots), slot =>
            CurveOf(BirthTally.Of(_total, slot), new double[BirthTally.Longest + 2]).ToArray()
        );
        _medians = Array.ConvertAll(_curves, curve => Reaches(curve, 0.5));
    }

    public Estimator Estimator => new(new Statistic(_tally, Slots * Width, Compute), All);

    private int Slots => _tally.Transitions.Length + 1;

    private int Width => FirstBand + _edges.Length - 1;

    private IEnumerable<Estimate> All(EstimateSet found)
    {
        var group = _tally.Domain.Row.Without(Caveats.Selected).Flagged(_options.Period.CaveatsFor(_tally.Domain)) with
        {
            Period = _options.Period.Label,
        };
        var ofTransitions = _tally.Transitions.SelectMany((transition, slot) => RowsOf(group.For(transition), slot, found));
        return _options.Transitions.Count > 0 ? ofTransitions : ofTransitions.Concat(RowsOf(group, Slots - 1, found));
    }

    /// <summary>The share of intervals that are shorter than each number of months.</summary>
    private static Span<double> CurveOf(ReadOnlySpan<double> slotCells, Span<double> curve)
    {
        curve[0] = 0;
        slotCells[..(BirthTally.Longest + 1)].CopyTo(curve[1..]);
        Vectors.Cumulate(curve);
        Vectors.Divide(curve, curve[^1]);
        return curve;
    }

    private static double Reaches(ReadOnlySpan<double> curve, double share) =>
        double.IsNaN(curve[^1]) ? double.NaN : Curves.Reaches(curve[..^1], share);

    private IEnumerable<Estimate> RowsOf(Estimate row, int slot, EstimateSet found)
    {
        int first = slot * Width;
        if (row.Transition != Transition.FirstBirth)
        {
            var ofIntervals = row.Counting(BirthTally.Of(_total, slot)[BirthTally.WithInterval]);
            for (int band = 0; band < _edges.Length - 1; band++)
            {
                string name = band == _edges.Length - 2 ? $"{_edges[band]}+" : $"{_edges[band]}-{_edges[band + 1] - 1}";
                yield return ofIntervals.Of(Measure.Share, found[first + FirstBand + band], Scale.Proportion, name);
            }
            var median = ofIntervals.Of(Measure.Median, found[first + Median], Scale.NonNegative);
            yield return Curves.WithWoodruffInterval(median, found.Errors[first + ShareAtMedian], share => Reaches(_curves[slot], share));
        }
        if (_tally.Domain.Survey.Histories.Sex is not null)
            yield return row.Counting(BirthTally.Of(_total, slot)[BirthTally.WithSex])
                .Of(Measure.SexRatio, found[first + SexRatio], Scale.Logarithmic);
    }

    private void Compute(ReadOnlySpan<double> cells, Span<double> values)
    {
        Span<double> buffer = stackalloc double[BirthTally.Longest + 2];
        for (int slot = 0; slot < Slots; slot++)
        {
            var slotCells = BirthTally.Of(cells, slot);
            var curve = CurveOf(slotCells, buffer);
            var summaries = values.Slice(slot * Width, Width);
            double median = _medians[slot];
            summaries[Median] = Reaches(curve, 0.5);
            summaries[ShareAtMedian] = median >= 0 ? double.Lerp(curve[(int)median], curve[(int)median + 1], median % 1) : double.NaN;
            summaries[SexRatio] = 100 * slotCells[BirthTally.Boys] / slotCells[BirthTally.Girls];
            for (int band = 0; band < _edges.Length - 1; band++)
                summaries[FirstBand + band] = curve[_edges[band + 1]] - curve[_edges[band]];
        }
    }
}

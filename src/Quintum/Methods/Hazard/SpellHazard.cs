using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>
/// The piecewise hazard model of one transition in a survey. A spell of t completed months is taken to last t + 0.5. The knots come from
/// the full sample, and stay fixed in the jackknife replicates.
/// </summary>
internal sealed class SpellHazard
{
    private static readonly string[] Summaries = [Measure.Ppr, Measure.ObservedMean, Measure.ObservedSd, Measure.Mean, Measure.Sd];
    private readonly HazardTally _tally;
    private readonly HazardOptions _options;
    private readonly int _slot;
    private readonly int _horizon;
    private readonly double _dead;
    private readonly double[] _knots;
    private readonly int[] _entryAges;

    public SpellHazard(HazardTally tally, double[] total, int slot, HazardOptions options)
    {
        var transition = tally.Plan.Transitions[slot];
        _tally = tally;
        _options = options;
        _slot = slot;
        _horizon = tally.Plan.Horizons[slot];
        _dead = transition.Order > 0 ? 12 * options.DeadYears : 0;
        _entryAges = transition.IsByAge || options.RatiosOnly ? [] : HazardOptions.EntryAges;
        _knots = options.KnotsFor(
            [.. tally.Closed(total, slot).ToArray().Select((weight, month) => new Bin(month, month + 1, weight))],
            _dead
        );
        Require.That(
            options.Knots.All(knot => knot + _dead < _horizon),
            $"`Knots` must lie before the horizon of {_horizon} months, less any dead time."
        );
        double early = Vectors.Sum(tally.Closed(total, slot)[..MonthAfter(_dead)]);
        if (early > 0)
            tally.Domain.Notes.Add(
                Invariant($"{transition}: {100 * early / Vectors.Sum(tally.Closed(total, slot)):0.0}% of closed intervals end within the ")
                    + "dead time, and count in no hazard."
            );
    }

    /// <summary>The values are the summaries, each hazard, and the progression by age at entry.</summary>
    public int Count => Summaries.Length + Pieces + _entryAges.Length;

    private int Pieces => _knots.Length + 1;

    public void Compute(ReadOnlySpan<double> cells, Span<double> values)
    {
        var hazards = values.Slice(Summaries.Length, Pieces);
        for (int piece = 0; piece < Pieces; piece++)
            hazards[piece] =
                _options.Hazards.Count == Pieces ? _options.Hazards[piece]
                : EventsAndExposure(cells, piece) is (var events, > 0 and var exposure) ? events / exposure
                : 0;

        var model = new PiecewiseHazard(_dead, _knots, hazards);
        values[0] = Math.Clamp(model.MeanProgression(_tally.TimeLeft(cells, _slot)), 0, 1);
        if (_options.RatiosOnly)
            return;

        var closed = _tally.Closed(cells, _slot);
        double weight = 0;
        double sum = 0;
        double squares = 0;
        for (int month = 0; month < closed.Length; month++)
        {
            weight += closed[month];
            sum += closed[month] * (month + 0.5);
            squares += closed[month] * (month + 0.5) * (month + 0.5);
        }
        values[1] = sum / weight;
        values[2] = Math.Sqrt(Math.Max(0, (squares / weight) - (sum / weight * sum / weight)));
        (values[3], values[4]) = model.Moments(_options.ClosedOnly ? double.PositiveInfinity : _horizon);
        for (int i = 0; i < _entryAges.Length; i++)
            values[Summaries.Length + Pieces + i] = 1 - model.Survival(Math.Min(_horizon, 12 * (HazardOptions.LastAge - _entryAges[i])));
    }

    public IEnumerable<Estimate> Rows(double[] cells, Func<int, Figure> figureOf)
    {
        var row = _tally.Domain.Row.For(_tally.Plan.Transitions[_slot]).Counting(_tally.Spells(cells, _slot));
        bool[] empty =
        [
            .. Enumerable
                .Range(0, Pieces)
                .Select(piece => _options.Hazards.Count != Pieces && !(EventsAndExposure(cells, piece).Exposure > 0)),
        ];
        bool unusable = row.N == 0 || (_options.Hazards.Count > 0 && _options.Hazards.Count != Pieces);
        var summary = row.Flagged(Caveats.Gap, empty.Contains(true) || _tally.Ended(cells, _slot)[^2..] is [0, 0]);
        Figure At(int value) => unusable ? Figure.None : figureOf(value);
        return
        [
            .. _knots.Select((knot, i) => row.Of(Measure.Knot, knot, Scale.Any, i + 1)),
            .. empty.Select(
                (none, piece) =>
                    row.Flagged(Caveats.Gap, none)
                        .Of(Measure.Hazard, none ? Figure.None : At(Summaries.Length + piece), Scale.NonNegative, piece + 1)
            ),
            .. Summaries
                .Take(_options.RatiosOnly ? 1 : Summaries.Length)
                .Select((measure, i) => (i is 1 or 2 ? row : summary).Of(measure, At(i), i == 0 ? Scale.Proportion : Scale.NonNegative)),
            .. _entryAges.Select((age, i) => summary.Of(Measure.Progression, At(Summaries.Length + Pieces + i), Scale.Proportion, age)),
        ];
    }

    /// <summary>The first month whose midpoint is after a time, so an event exactly on a knot falls in the earlier piece.</summary>
    private int MonthAfter(double time) => Math.Min(_horizon, (int)Math.Floor(time + 0.5));

    private (double Events, double Exposure) EventsAndExposure(ReadOnlySpan<double> cells, int piece)
    {
        double start = _dead + (piece == 0 ? 0 : _knots[piece - 1]);
        double end = piece == _knots.Length ? _horizon : _dead + _knots[piece];
        int first = MonthAfter(start);
        int after = Math.Max(first, MonthAfter(end));
        var ended = _tally.Ended(cells, _slot);
        double exposure = Vectors.Sum(ended[after..]) * Math.Max(0, end - start);
        for (int month = first; month < after; month++)
            exposure += ended[month] * (month + 0.5 - start);
        return (Vectors.Sum(_tally.Closed(cells, _slot)[first..after]), exposure);
    }
}

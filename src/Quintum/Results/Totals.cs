using Quintum.Data;
using Quintum.Sampling;

namespace Quintum.Results;

/// <summary>Total fertility from a chain of ratios: the chance of a first birth times G = 1 + p₁ + p₁p₂ + … to 20 terms.</summary>
internal sealed class Totals
{
    private const int Terms = 20;
    private const double HighestStableTail = 0.8;
    private const double FewestTailBirths = 0.05;
    private const int ShortestLifetimeHorizon = 84;
    private const int YoungestLifetimeAge = 45;

    /// <summary>The share of women that must reach a transition for its flags to pass to a total.</summary>
    private const double LeastReach = 0.05;

    private readonly List<(string Name, int[] Entry)> _totals = [];
    private readonly int _firstInterval;
    private readonly int _pooled;
    private readonly Caveats _caveats;
    private readonly bool _ofWholeLives;

    /// <summary>
    /// Finds which totals the ordered transitions allow. Set <paramref name="ofWholeLives"/> if the ratios come from a cohort followed to
    /// age 50: the pooled ratio p then gives exactly p / (1 − p) further births, with no limit on the terms.
    /// </summary>
    public Totals(Transition[] transitions, SpellOptions options, bool ofWholeLives = false)
    {
        _caveats = CaveatsOf(options);
        _ofWholeLives = ofWholeLives;
        _firstInterval = Array.FindIndex(transitions, t => t.Order == 1);
        _pooled = transitions.Length - 1;
        if (_firstInterval >= 0 && transitions[_pooled].IsPooled && transitions[_pooled].Order == transitions.Length - _firstInterval)
        {
            AddTotal(Measure.Tfr, Transition.FirstBirth);
            AddTotal(Measure.Tmfr, Transition.UnionToFirstBirth);
            AddTotal(Measure.TfrMarriage, Transition.FirstUnion, Transition.UnionToFirstBirth);
        }
        Names = [.. _totals.Select(total => total.Name)];

        void AddTotal(string name, params Transition[] entry)
        {
            if (entry.All(transitions.Contains))
                _totals.Add((name, [.. entry.Select(t => Array.IndexOf(transitions, t))]));
        }
    }

    public Totals(SpellPlan plan)
        : this(plan.Transitions, plan.Options) { }

    public string[] Names { get; }

    public int Count => _totals.Count;

    /// <summary>The flags of anything that sums the chain up as a number of children.</summary>
    public static Caveats CaveatsOf(SpellOptions options) =>
        options.Horizon < ShortestLifetimeHorizon || options.AgeLimit < YoungestLifetimeAge ? Caveats.NotLifetime : Caveats.None;

    /// <summary>The flags of the ratios that at least 5% of women reach, plus age truncation from any ratio in the chain.</summary>
    public static Caveats CaveatsAlong(IEnumerable<Estimate> chain)
    {
        var caveats = Caveats.None;
        double reach = 1.0;
        foreach (var ratio in chain)
        {
            caveats |= reach >= LeastReach ? ratio.Caveats : ratio.Caveats & Caveats.AgeTruncated;
            reach *= ratio.Value ?? 0;
        }
        return caveats;
    }

    /// <summary>Warns, in a sample's notes, if the total through union leaves out births to women who never married.</summary>
    public static void AddNotes(SpellPlan plan, Sample sample)
    {
        if (new Totals(plan).Names.Contains(Measure.TfrMarriage))
            TransitionChoice.NoteUnmarriedBirths(sample, plan.Transitions, $"the total through union ({Measure.TfrMarriage})");
    }

    /// <summary>The further births of a woman who reaches the pooled parity: p + p² + …</summary>
    public double Tail(double pooledRatio)
    {
        if (_ofWholeLives)
            return pooledRatio / (1 - pooledRatio);
        double sum = 0;
        double power = 1;
        for (int term = _pooled - _firstInterval + 1; term < Terms; term++)
            sum += power *= pooledRatio;
        return sum;
    }

    public void Compute(ReadOnlySpan<double> ratios, Span<double> totals)
    {
        if (Count == 0)
            return;
        double perMother = 1;
        double reach = 1;
        for (int slot = _firstInterval; slot < _pooled; slot++)
            perMother += reach *= ratios[slot];
        perMother += reach * Tail(ratios[_pooled]);
        for (int total = 0; total < Count; total++)
        {
            totals[total] = perMother;
            foreach (int slot in _totals[total].Entry)
                totals[total] *= ratios[slot];
        }
    }

    /// <summary>
    /// The rows of the totals, given the row of each ratio. A total takes over the flags of the ratios that matter to it,
    /// and has no value if one of those has spells but no value, or if nobody is at risk of its first step.
    /// </summary>
    public IEnumerable<Estimate> Rows(Estimate row, IReadOnlyList<Estimate> ratios, Func<int, Figure> figureOf)
    {
        const Caveats Inherited = Caveats.TooFew | Caveats.Few | Caveats.Thin | Caveats.Gap | Caveats.OutOfRange | Caveats.NotConverged;
        for (int total = 0; total < Count; total++)
        {
            int[] entry = _totals[total].Entry;
            var caveats = _caveats;
            bool known = entry.All(slot => ratios[slot].Value is not null);
            double reach = 1;
            foreach (int slot in entry.Concat(Enumerable.Range(_firstInterval, _pooled - _firstInterval + 1)))
            {
                var ratio = ratios[slot];
                caveats |= ratio.Caveats & Caveats.AgeTruncated;
                if (Math.Abs(reach) >= LeastReach)
                {
                    caveats |= ratio.Caveats & Inherited;
                    known &= ratio.Value is not null || ratio.N == 0;
                }
                if (slot == _pooled && HasUnstableTail(reach, ratio.Value ?? 0))
                    caveats |= Caveats.UnstableTail;
                reach *= ratio.Value ?? 0;
            }
            yield return row.Flagged(caveats).Of(Names[total], known ? figureOf(total) : Figure.None, Scale.NonNegative);
        }
    }

    private bool HasUnstableTail(double reach, double pooledRatio) =>
        !_ofWholeLives && pooledRatio > HighestStableTail && reach * Tail(pooledRatio) >= FewestTailBirths;
}

using System.Runtime.InteropServices;
using Quintum.Data;

namespace Quintum.Methods;

/// <summary>A stretch of a spell at risk, from one duration to another, both included, over which its covariates stay the same.</summary>
internal readonly record struct Episode(
    double Weight,
    int Pattern,
    short From,
    short To,
    bool Event,
    bool OpensSpell,
    bool IsStandIn,
    int Path
);

/// <summary>A link in a path (a spell's covariate history): the path so far, then the pattern that holds from a duration on.</summary>
internal readonly record struct PathStep(int Before, int Pattern, int From)
{
    public const int NoPath = -1;
}

/// <summary>One transition's spells, split into episodes where a covariate changes. A pattern is a distinct set of values.</summary>
internal sealed class Episodes
{
    private readonly List<Episode> _episodes;
    private readonly int[] _firstOfRun;
    private readonly Dictionary<Traits, int> _patterns = [];
    private readonly Dictionary<PathStep, int>? _paths;

    /// <summary>Caches the pattern and path of each kind of woman; null if any covariate is derived from the birth history.</summary>
    private readonly PatternAndPath?[]? _knownOfKind;

    public Episodes(Domain domain, SpellPlan plan, int slot, CovariateSet covariates, Period? exposure, bool withPaths)
    {
        Domain = domain;
        Transition = plan.Transitions[slot];
        Horizon = plan.Horizons[slot];
        _paths = withPaths ? [] : null;
        _episodes = new List<Episode>(WomenReaching(domain, Transition));
        _firstOfRun = new int[domain.Runs.Length + 1];
        _knownOfKind = covariates.Derived == Derived.None ? new PatternAndPath?[covariates.Kinds] : null;
        var women = domain.Survey.Histories;
        var planOfTransition = plan.Only(slot);
        Span<Spell> batch = stackalloc Spell[SpellPlan.BatchOfSpells];
        for (int run = 0; run < domain.Runs.Length; run++)
        {
            Cancellation.ThrowIfCancellationRequested();
            var ofRun = domain.WomenOf(run);
            for (int next = 0; next < ofRun.Length;)
            {
                foreach (ref readonly var spell in planOfTransition.TakeSpells(domain, ofRun, ref next, batch, exposure))
                {
                    int born = women.Born[spell.Woman];
                    int interview = women.Interview[spell.Woman];
                    var (first, last) = exposure?.MonthsOf(born, interview) ?? (born, interview);
                    Add(spell, covariates, first, last);
                }
            }
            _firstOfRun[run + 1] = _episodes.Count;
        }
        Patterns = [.. _patterns.Keys];
        Paths = [.. _paths?.Keys.AsEnumerable() ?? []];
    }

    public Domain Domain { get; }

    public CancellationToken Cancellation => Domain.Options.Cancellation;

    public Transition Transition { get; }

    public int Horizon { get; }

    public Traits[] Patterns { get; }

    public PathStep[] Paths { get; }

    public ReadOnlySpan<Episode> All => CollectionsMarshal.AsSpan(_episodes);

    public ReadOnlySpan<Episode> OfRun(int run) => All[_firstOfRun[run].._firstOfRun[run + 1]];

    private static int Intern<T>(Dictionary<T, int> known, T key)
        where T : notnull
    {
        ref int id = ref CollectionsMarshal.GetValueRefOrAddDefault(known, key, out bool exists);
        return exists ? id : id = known.Count - 1;
    }

    private static int WomenReaching(Domain domain, Transition transition)
    {
        int[] firstBirth = domain.Survey.Histories.FirstBirth;
        int order = transition.Order;
        int count = 0;
        foreach (int woman in domain.Women)
            count += Branchless.OneIf(firstBirth[woman + 1] - firstBirth[woman] >= order);
        return count;
    }

    private void Add(in Spell spell, CovariateSet covariates, int firstMonth, int lastMonth)
    {
        int from = Branchless.Max(0, firstMonth - spell.Start);
        int to = Branchless.Min(Branchless.Min(spell.Duration, lastMonth - spell.Start), Horizon - 1);
        if (from > to)
            return;
        if (_knownOfKind?[covariates.KindOf(spell.Woman)] is var (pattern, path))
        {
            bool hasEvent = spell.Closed & to == spell.Duration;
            _episodes.Add(new Episode(spell.Weight, pattern, (short)from, (short)to, hasEvent, OpensSpell: true, spell.IsStandIn, path));
            return;
        }
        Cut(spell, covariates, from, to, firstMonth, lastMonth);
        _knownOfKind?[covariates.KindOf(spell.Woman)] = new PatternAndPath(_episodes[^1].Pattern, _episodes[^1].Path);
    }

    private void Cut(in Spell spell, CovariateSet covariates, int from, int to, int firstMonth, int lastMonth)
    {
        var (traits, diedFrom) = covariates.AtStart(spell);
        int opening = _episodes.Count;
        int path = PathStep.NoPath;
        for (int duration = 0, next; duration < Horizon && (duration <= to || _paths is not null); duration = next)
        {
            next = Math.Min(Horizon, duration < diedFrom ? diedFrom : Horizon);
            var now = duration < diedFrom ? traits : traits with { ChildDied = 1 };
            if (covariates.Uses(Derived.Period))
            {
                // Outside the exposure window, use the nearest five-year period inside it, since only those have coefficients.
                int period = Months.Year(Math.Clamp(spell.Start + duration, firstMonth, lastMonth)) / 5 * 5;
                int nextPeriod = Months.Of(period + 5, 1);
                now = now with { Period = (short)period };
                next = nextPeriod > lastMonth ? next : Math.Min(next, nextPeriod - spell.Start);
            }

            int pattern = Intern(_patterns, now);
            int start = Math.Max(from, duration);
            int end = Math.Min(to, next - 1);
            path = _paths is null ? PathStep.NoPath : Intern(_paths, new PathStep(path, pattern, duration));
            if (start <= end)
                _episodes.Add(
                    new Episode(
                        spell.Weight,
                        pattern,
                        (short)start,
                        (short)end,
                        spell.Closed && end == spell.Duration,
                        start == from,
                        spell.IsStandIn,
                        PathStep.NoPath
                    )
                );
        }
        if (_paths is not null)
            _episodes[opening] = _episodes[opening] with { Path = path };
    }

    private readonly record struct PatternAndPath(int Pattern, int Path);
}

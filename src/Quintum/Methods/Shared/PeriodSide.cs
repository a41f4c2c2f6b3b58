namespace Quintum;

/// <summary>The period ratios of one domain in one period, as the input to an estimate that is built on them.</summary>
/// <param name="Part">Its values are the ratios.</param>
/// <param name="Row">The row for estimates that rest on the whole chain.</param>
/// <param name="Ratios">Each ratio's row, without an error.</param>
internal sealed record PeriodSide(Part Part, Estimate Row, Estimate[] Ratios)
{
    /// <summary>Gives the side of each of a sample's domains.</summary>
    public static Func<Domain, PeriodSide> OfEach(Sample sample, SpellPlan plan, Period period)
    {
        var counted = new Lazy<Func<Domain, Counted>>(() => Count(sample, plan, period));
        PeriodSide SideOf(Domain domain) => Shared(domain, plan, period, () => counted.Value(domain));
        var whole = SideOf(sample.Whole);
        return domain => domain == sample.Whole ? whole.Checked(domain, period) : SideOf(domain);
    }

    /// <summary>Groups of whole strata, as regions are, get their replicates together with those of the whole sample.</summary>
    private static Func<Domain, Counted> Count(Sample sample, SpellPlan plan, Period period)
    {
        var tallies = sample.Tallies(domain => new PeriodTally(domain, plan, period));
        static Part RatiosOf(PeriodTally tally) => new(tally, tally.Plan.Count, tally.Ratios);
        var recorded = sample.Nesting() is { } nested
            ? sample.Domains.Zip(RecordedReplicates.Of(nested, [.. sample.Domains.Select(tallies).Select(RatiosOf)])).ToDictionary()
            : null;
        return domain =>
        {
            var tally = tallies(domain);
            var part = RatiosOf(tally);
            double[] ratios = part.Values();
            var side = new PeriodSide(part, tally.GroupRow(), tally.RatioRows(part.Cells, slot => ratios[slot]));
            return new Counted(side, recorded is null ? null : new(recorded[domain]));
        };
    }

    /// <summary>In a full analysis the first method records the replicates of its ratios, and the others take those they need.</summary>
    private static PeriodSide Shared(Domain domain, SpellPlan plan, Period period, Func<Counted> count)
    {
        if (domain.Options is not SpellOptions { Shared: { } shared } options || domain.Openers is not null || domain.Design is null)
            return count().For(plan)!;
        var inputs = (domain.Women, options.By, period, options.Horizon, options.Twins);
        return SharedWork.Once(shared, inputs, () => count().Recording()).For(plan) ?? count().For(plan)!;
    }

    /// <summary>A group may have nobody at risk in the period, but the whole sample must have somebody.</summary>
    private PeriodSide Checked(Domain whole, Period period) =>
        Part.Cells.AsSpan().ContainsAnyExcept(0) ? this : throw period.Empty(whole.Survey);

    /// <summary>A side as it was counted, with its replicates if those are kept.</summary>
    private sealed record Counted(PeriodSide Side, Lazy<RecordedReplicates>? Replicates)
    {
        public Counted Recording() => this with { Replicates = Replicates ?? new(() => RecordedReplicates.Of(Side.Part)) };

        /// <summary>The side of a plan's transitions; null if it lacks any.</summary>
        public PeriodSide? For(SpellPlan plan)
        {
            if (Replicates is null)
                return Side;
            int[] slots = Array.ConvertAll(plan.Transitions, own => Array.FindIndex(Side.Ratios, row => row.Transition == own));
            return slots.Contains(-1) ? null : new(new SomeRatios(Side.Part, slots, Replicates), Side.Row, Side.Ratios.Gather(slots));
        }
    }

    private sealed record SomeRatios(Part All, int[] Slots, Lazy<RecordedReplicates> Replicates)
        : Part(All.Tally, Slots.Length, (cells, values) => Pick(All, Slots, cells, values))
    {
        public override void Visit(Jackknife.Visitor visit) => Replicates.Value.Visit(Slots, visit);

        private static void Pick(Part all, int[] slots, ReadOnlySpan<double> cells, Span<double> values)
        {
            var ratios = new double[all.Count];
            all.Formula(cells, ratios);
            ratios.Gather(slots).CopyTo(values);
        }
    }
}

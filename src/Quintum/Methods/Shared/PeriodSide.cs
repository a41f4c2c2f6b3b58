namespace Quintum;

/// <summary>The period ratios of one domain in one period, as the input to an estimate that is built on them.</summary>
/// <param name="Part">Its values are the ratios.</param>
/// <param name="Row">The row for estimates that rest on the whole chain.</param>
/// <param name="Ratios">Each ratio's row, without an error.</param>
internal sealed record PeriodSide(Part Part, Estimate Row, Estimate[] Ratios)
{
    private const int RecentMonths = 60;

    /// <summary>Gives the side of each of a sample's domains.</summary>
    public static Func<Domain, PeriodSide> OfEach(Sample sample, SpellPlan plan, Period period)
    {
        var tallies = new Lazy<Func<Domain, PeriodTally>>(() => sample.Tallies(domain => new PeriodTally(domain, plan, period)));
        PeriodSide SideOf(Domain domain) => Shared(domain, plan, period, () => Of(tallies.Value(domain)));
        var whole = SideOf(sample.Whole);
        return domain => domain == sample.Whole ? whole.Checked(domain, period) : SideOf(domain);
    }

    private static PeriodSide Of(PeriodTally tally)
    {
        var part = new Part(tally, tally.Plan.Count, tally.Ratios);
        double[] ratios = part.Values();
        return new PeriodSide(part, tally.GroupRow(), tally.RatioRows(part.Cells, slot => ratios[slot]));
    }

    /// <summary>In a full analysis the first method records the replicates of its ratios, and the others take those that they need.</summary>
    private static PeriodSide Shared(Domain domain, SpellPlan plan, Period period, Func<PeriodSide> count)
    {
        if (domain.Options is not SpellOptions { Shared: { } shared } options || domain.Openers is not null || domain.Design is null)
            return count();
        var inputs = (domain.Women, options.By, period, options.Horizon, options.Twins);
        var (all, replicates) = SharedWork.Once(shared, inputs, () =>
        {
            var side = count();
            return (side, new Lazy<RecordedReplicates>(() => new RecordedReplicates(side.Part)));
        });
        int[] slots = Array.ConvertAll(plan.Transitions, own => Array.FindIndex(all.Ratios, row => row.Transition == own));
        return slots.Contains(-1) ? count() : new PeriodSide(new SomeRatios(all.Part, slots, replicates), all.Row, all.Ratios.Gather(slots));
    }

    /// <summary>The checks of the period are made once, on the whole sample.</summary>
    private PeriodSide Checked(Domain whole, Period period)
    {
        if (!Part.Cells.AsSpan().ContainsAnyExcept(0))
            throw period.Empty(whole.Survey);
        if (period.Years is { } years && years.MiddleMonth < whole.Survey.FirstInterview.CenturyMonth - RecentMonths)
            whole.Notes.Add(
                $"So far back as {years} the sample lacks the older women, so high-order ratios and totals are too high. "
                    + "`TrendMethod.Model` corrects for that."
            );
        return this;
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

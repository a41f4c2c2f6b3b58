using Quintum.Data;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>
/// Computes the estimates from counts of women by age and parity. Each age group, and then all ages together, has a block of values:
/// ratios, shares, projected ratios, projected parts (each by parity) and the mean. The share not stated comes last.
/// </summary>
/// <param name="layout">The cells' layout.</param>
/// <param name="options">The options.</param>
/// <param name="total">The cells of the whole domain.</param>
/// <param name="cases">The same, unweighted.</param>
internal sealed class CohortRows(ParityGrid layout, CohortOptions options, double[] total, double[] cases)
{
    /// <summary>An open top class (such as 10+) with at most this share of the women biases a mean or ratio negligibly.</summary>
    public const double NegligibleShare = 0.005;

    private const int Parities = ParityGrid.Parities;
    private readonly int _pooled = Math.Min(options.MaxParity, Math.Max(1, layout.OpenParity ?? int.MaxValue));
    private readonly bool _hasEveryGroup = layout.HasEveryFertileGroup(total);

    public int Count => NotStated + 1;

    private int Steps => _pooled + 1;

    private int Shares => Steps;

    private int Projected => 2 * Steps;

    private int ProjectedParts => 3 * Steps;

    private int Mean => 4 * Steps;

    private int Width => Mean + 1;

    private int NotStated => (layout.Groups + 1) * Width;

    public void Compute(ReadOnlySpan<double> cells, Span<double> values)
    {
        values.Fill(double.NaN);
        if (options.ElBadry && !_hasEveryGroup)
            return;
        double? unknown = options.ElBadry ? values[NotStated] = ShareTrulyUnknown(cells) : null;
        Span<double> women = stackalloc double[Parities];
        Span<double> all = stackalloc double[Parities];
        Span<double> sizes = stackalloc double[layout.Groups];
        for (int group = 0; group < layout.Groups; group++)
        {
            layout.Women(cells, group).CopyTo(women);
            double notStated = layout.NotStated(cells, group);
            women[0] += notStated - (unknown * (notStated + Vectors.Sum(women))) ?? 0;
            sizes[group] = Vectors.Sum(women);
            Vectors.Add(all, women);
            Summarise(women, values.Slice(group * Width, Width));
        }
        Summarise(all, values.Slice(layout.Groups * Width, Width));
        if (options.Project && _hasEveryGroup)
            Project(cells, sizes, values);
    }

    public IEnumerable<Estimate> All(Estimate domain, Func<int, Figure> figureOf)
    {
        int[] present = Array.FindAll(Keys.Upto(layout.Groups), group => layout.Cases(cases, group) > 0);
        Estimate RowOf(string ages, int[] groups) =>
            (domain with { Group = [.. domain.Group, ages] }).Counting(groups.Sum(group => layout.Cases(cases, group)));
        foreach (int group in present)
        {
            var row = RowOf(layout.AgesOf(group).ToString(), [group]);
            foreach (var estimate in Ratios(row, group, figureOf).Concat(Distribution(row, group, [group], figureOf)))
                yield return estimate;
        }

        var ofAll = RowOf(Estimate.WholeSample, present);
        foreach (var estimate in Distribution(ofAll, layout.Groups, present, figureOf))
            yield return estimate;
        if (options.ElBadry)
            yield return Bounded(ofAll, Measure.NotStated, figureOf(NotStated));
    }

    /// <summary>The share of women with at least each number of children.</summary>
    private static void Reaching(ReadOnlySpan<double> women, Span<double> reaching)
    {
        double size = Vectors.Sum(women);
        double beyond = 0;
        for (int parity = Parities - 1; parity >= 0; parity--)
        {
            beyond += women[parity];
            reaching[parity] = beyond / size;
        }
    }

    private static Estimate Bounded(Estimate row, string measure, Figure figure, string? at = null) =>
        row.Flagged(Caveats.OutOfRange, figure.Value is < -1e-12 or > 1 + 1e-12).Of(measure, figure, Scale.Proportion, at);

    /// <summary>
    /// Cumulated fertility of one birth order at the middle of an age group, interpolated on the Gompertz scale between its values at the
    /// group's start and end (Moultrie and Zaba, 2013).
    /// </summary>
    private static double AtMidGroup(double before, double through, double all)
    {
        if (before <= 0 || through >= all)
            return (0.4 * before) + (0.6 * through);
        double Gompit(double sum) => Math.Log(-Math.Log(sum / all));
        return all * Math.Exp(-Math.Exp((0.4 * Gompit(before)) + (0.6 * Gompit(through))));
    }

    /// <summary>El-Badry's intercept: the share not stated that a group without childless women would have.</summary>
    private double ShareTrulyUnknown(ReadOnlySpan<double> cells)
    {
        Span<double> childless = stackalloc double[AgeGroups.Fertile];
        Span<double> notStated = stackalloc double[AgeGroups.Fertile];
        for (int group = 0; group < childless.Length; group++)
        {
            double size = Vectors.Sum(layout.Women(cells, group)) + layout.NotStated(cells, group);
            childless[group] = layout.Women(cells, group)[0] / size;
            notStated[group] = layout.NotStated(cells, group) / size;
        }
        return Line.Fit(childless, notStated).Line.Intercept;
    }

    private void Summarise(ReadOnlySpan<double> women, Span<double> values)
    {
        Span<double> reaching = stackalloc double[Parities];
        Reaching(women, reaching);
        for (int parity = 0; parity <= _pooled; parity++)
        {
            values[parity] = Onward(reaching, parity) / AtRisk(reaching, parity);
            values[Shares + parity] = reaching[parity] - (parity < _pooled ? reaching[parity + 1] : 0);
        }
        values[Mean] = Vectors.Sum(reaching[1..]);
    }

    private double AtRisk(ReadOnlySpan<double> reaching, int parity) =>
        parity < _pooled ? reaching[parity] : Vectors.Sum(reaching[parity..]);

    private double Onward(ReadOnlySpan<double> reaching, int parity) =>
        parity < _pooled ? reaching[parity + 1] : Vectors.Sum(reaching[(parity + 1)..]);

    private void Project(ReadOnlySpan<double> cells, ReadOnlySpan<double> sizes, Span<double> values)
    {
        // Last year's rates of each order, cumulated to the end of each group.
        Span<double> cumulated = stackalloc double[(AgeGroups.Fertile + 1) * Parities];
        for (int group = 0; group < AgeGroups.Fertile; group++)
        {
            var through = cumulated.Slice((group + 1) * Parities, Parities);
            Vectors.AddScaled(cumulated[(group * Parities)..], 5 / sizes[group], layout.RecentBirths(cells, group), through);
        }

        Span<double> reaching = stackalloc double[Parities];
        Span<double> toCome = stackalloc double[Parities];
        for (int group = 1; group < AgeGroups.Fertile - 1; group++)
        {
            double mothers = 0;
            for (int order = Parities - 1; order > 0; order--)
            {
                double all = cumulated[(AgeGroups.Fertile * Parities) + order];
                toCome[order] = all - AtMidGroup(cumulated[(group * Parities) + order], cumulated[((group + 1) * Parities) + order], all);
                mothers += layout.Women(cells, group)[order];
                reaching[order] = (mothers / sizes[group]) + toCome[order];
            }
            reaching[0] = 1;
            for (int parity = 0; parity <= _pooled; parity++)
            {
                values[(group * Width) + Projected + parity] = Onward(reaching, parity) / AtRisk(reaching, parity);
                values[(group * Width) + ProjectedParts + parity] = Onward(toCome, parity) / Onward(reaching, parity);
            }
        }
    }

    /// <summary>Whether too many of these groups' women with at least this many children are in the open top class.</summary>
    private bool IsCutOff(int[] groups, int least)
    {
        double From(int parity) => groups.Sum(group => Vectors.Sum(layout.Women(total, group)[parity..]));
        return layout.OpenParity is { } open && From(open) > NegligibleShare * From(least);
    }

    private IEnumerable<Estimate> Ratios(Estimate row, int group, Func<int, Figure> figureOf)
    {
        double[] women = layout.Women(cases, group).ToArray();
        for (int parity = 0; parity <= _pooled; parity++)
        {
            var step = row.For(parity < _pooled ? Transition.From(parity) : Transition.PooledFrom(parity));
            int first = (group * Width) + parity;
            Figure At(int offset, bool isCutOff) => isCutOff && parity == _pooled ? Figure.None : figureOf(first + offset);
            double reached = women.Skip(parity).Sum();
            if (reached > 0)
                yield return Bounded(step.Counting(reached), Measure.Ppr, At(0, IsCutOff([group], parity)));
            if (!options.Project || group is 0 or >= AgeGroups.Fertile - 1)
                continue;

            // A projection rests on the women of every older group who have reached the parity.
            int[] older = [.. Enumerable.Range(group, AgeGroups.Fertile - group)];
            var projected = step.Counting(older.Sum(other => Vectors.Sum(layout.Women(cases, other)[parity..])))
                .Flagged(row.Caveats & Caveats.Selected);
            yield return Bounded(projected, Measure.ProjectedPpr, At(Projected, IsCutOff(older, parity)));
            yield return projected.Of(Measure.ProjectedPart, At(ProjectedParts, IsCutOff(older, parity)), Scale.Proportion);
        }
    }

    private IEnumerable<Estimate> Distribution(Estimate row, int slot, int[] groups, Func<int, Figure> figureOf)
    {
        for (int parity = 0; parity <= _pooled; parity++)
            yield return Bounded(
                row,
                Measure.Share,
                figureOf((slot * Width) + Shares + parity),
                parity < _pooled ? $"{parity}" : $"{parity}+"
            );
        yield return row.Of(Measure.Mean, IsCutOff(groups, 0) ? Figure.None : figureOf((slot * Width) + Mean), Scale.NonNegative);
    }
}

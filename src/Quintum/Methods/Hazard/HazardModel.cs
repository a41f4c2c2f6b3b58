using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum;

/// <summary>A hazard of the next birth that is constant between knots, after Biswas and Jain.</summary>
public static class HazardModel
{
    private const string Title = "Piecewise constant hazard of the next birth";

    /// <summary>
    /// Each transition's <c>knot</c>s and <c>hazard</c>s, the observed and expected mean and deviation, its <c>ppr</c>, and its
    /// <c>progression</c> by age at entry. <c>B-M</c> and <c>0-1</c> are fitted only on request.
    /// </summary>
    public static Result Estimate(Survey survey, HazardOptions? options = null)
    {
        options ??= new HazardOptions();
        var sample = new Sample(survey, options, followsSpells: true);
        var plan = new SpellPlan(sample, options, transition => !transition.IsByAge || options.Transitions.Count > 0);
        if (options.ClosedOnly)
            sample.Notes.Add("Only closed intervals are used, which overstates progression.");
        HazardTally TallyOf(Domain domain) => new(domain, plan, options.ClosedOnly);
        return sample.Run(Method.Hazard, $"{Title}{options.HorizonWords}, in months", TallyOf, tally =>
        {
            double[] total = tally.Total();
            SpellHazard[] models = [.. plan.Transitions.Select((_, slot) => new SpellHazard(tally, total, slot, options))];
            int next = 0;
            int[] first = [0, .. models.Select(model => next += model.Count)];
            var statistic = new Statistic(tally, next, (cells, values) =>
            {
                for (int slot = 0; slot < models.Length; slot++)
                    models[slot].Compute(cells, values[first[slot]..]);
            });
            return new Estimator(statistic, found =>
                models.SelectMany((model, slot) => model.Rows(total, value => found[first[slot] + value]))
            );
        });
    }

    /// <summary>
    /// The same from closed intervals grouped in the columns <c>from</c>, <c>to</c> and <c>women</c>, with each bin's
    /// <c>actuarial_hazard</c>.
    /// </summary>
    public static Result Estimate(Table table, HazardOptions? options = null)
    {
        options ??= new HazardOptions();
        options.Validate();
        return Bins.Layout.Estimate(table, one => OfBins(one, options));
    }

    private static Result OfBins(Table table, HazardOptions options)
    {
        var bins = Bins.Read(table);
        double year = options.Unit == TimeUnit.Years ? 1 : 12;
        double dead = options.DeadYears * year;
        double women = bins.Sum(bin => bin.Count);
        double[] knots = options.KnotsFor(bins, dead);
        if (options.Hazards.Count > 0 && options.Hazards.Count != knots.Length + 1)
            throw new BadDataException(
                $"{table.Name}: only {Wording.Count(knots.Length, "knot")} can be told from its percentiles. Give them with `Knots`."
            );

        List<string> notes = [.. table.Notes, "A table holds closed intervals only, which overstates progression."];
        if (options.ClosedOnly)
            notes.Add("`ClosedOnly` has no effect on a table.");
        double[] hazards = options.Hazards.Count > 0 ? [.. options.Hazards] : Fit(table, bins, dead, knots, notes);
        var row = table.Row.Counting(women);
        var fitted = row.Flagged(Caveats.NotConverged, hazards.Contains(double.NaN));
        double Progression(double age) => 1 - new PiecewiseHazard(dead, knots, hazards).Survival(year * (HazardOptions.LastAge - age));
        double Mean(Func<double, double> of) =>
            bins.Where(bin => bin.Count > 0).Sum(bin => bin.Count * of((bin.From + bin.To) / 2)) / women;
        double observed = Mean(time => time);
        var (mean, deviation) = new PiecewiseHazard(dead, knots, hazards).Moments(double.PositiveInfinity);
        Estimate[] rows =
        [
            .. knots.Select((knot, i) => row.Of(Measure.Knot, knot, Scale.Any, i + 1)),
            .. hazards.Select((hazard, i) => fitted.Of(Measure.Hazard, hazard, Scale.Any, i + 1)),
            .. options.Ages is { } ages ? [fitted.Of(Measure.Ppr, MeanOverAges(ages, Progression))] : Array.Empty<Estimate>(),
            row.Of(Measure.ObservedMean, observed),
            row.Of(Measure.ObservedSd, Math.Sqrt(Mean(time => Math.Pow(time - observed, 2)))),
            fitted.Of(Measure.Mean, mean),
            fitted.Of(Measure.Sd, deviation),
            .. HazardOptions.EntryAges.Select(age => fitted.Of(Measure.Progression, Progression(age), Scale.Any, age)),
            .. bins.Select(
                (bin, i) =>
                    row.Of(
                        Measure.ActuarialHazard,
                        bin.IsOpen
                            ? double.NaN
                            : bin.Count / (bin.To - bin.From) / (bins.Skip(i).Sum(later => later.Count) - (bin.Count / 2)),
                        at: bin.Label
                    )
            ),
        ];
        if (bins[^1] is { IsOpen: true, Count: > 0 })
            notes.Add("The last bin is open, so there is no observed mean.");
        return new Result(Method.Hazard, $"{Title}, in {(options.Unit == TimeUnit.Years ? "years" : "months")}", [], rows, notes);
    }

    private static double[] Fit(Table table, Bin[] all, double dead, double[] knots, List<string> notes)
    {
        var bins = Array.FindAll(all, bin => bin.To > dead);
        if (!bins.Any(bin => bin.Count > 0))
            throw new BadDataException(
                $"{table.Name}: every interval ends within the dead time. Check `Amenorrhoea`, which is in weeks, and `Unit`."
            );
        if (all.Except(bins).Sum(bin => bin.Count) is > 0 and var early)
            notes.Add(Invariant($"The fit leaves out {early} intervals that end within the dead time."));

        // Each hazard is fitted as the logarithm of its ratio to a rough constant hazard, so that 0 is a good start.
        double typical =
            bins.Sum(bin => bin.Count * (Math.Max(0, bin.From - dead) + (bin.IsOpen ? 1 : (bin.To - bin.From) / 2)))
            / bins.Sum(bin => bin.Count);
        double[] HazardsAt(double[] logs) => Array.ConvertAll(logs, log => Math.Exp(log) / typical);
        string[] names = [.. Enumerable.Range(1, knots.Length + 1).Select(piece => Invariant($"hazard {piece}"))];
        var fit = Fitter.Maximise(
            new BinnedLikelihood(bins, names, logs => time => new PiecewiseHazard(dead, knots, HazardsAt(logs)).Survival(time))
        );
        if (!fit.Converged)
            notes.Add(
                "The fit did not converge: the bins do not determine a finite, positive hazard for every piece. Use fewer `Knots`, with a "
                    + "bin or more between them."
            );
        return fit.Converged ? HazardsAt(fit.Parameters) : [.. fit.Parameters.Select(_ => double.NaN)];
    }

    private static double MeanOverAges(Table ages, Func<double, double> progression)
    {
        var bins = Bins.Read(ages);
        if (bins[^1] is { IsOpen: true, From: < HazardOptions.LastAge })
            throw ages.Rows.First(row => row.OptionalText("to") is null).Fault("to", "an age group needs an end, since its middle is used");
        return bins.Sum(bin => bin.Count * progression((bin.From + bin.To) / 2)) / bins.Sum(bin => bin.Count);
    }
}

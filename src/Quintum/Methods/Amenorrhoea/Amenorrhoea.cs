using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum;

/// <summary>The options of <see cref="Amenorrhoea"/>. A table uses only <see cref="Scale"/>.</summary>
public sealed record AmenorrhoeaOptions : AnalysisOptions
{
    /// <summary>
    /// The core's one default that is a survey programme's name. It must stay here, since programs rely on it for surveys that they
    /// build in memory, which have no programme.
    /// </summary>
    internal const string DefaultDuration = "m6_1";

    /// <summary>Fixes the scale of both components, in the unit of the durations. By default each has its own.</summary>
    public double? Scale { get; init; }

    /// <summary>
    /// The variable with whole months of amenorrhoea after her last birth, coded as in the DHS: 96 if it has not ended, above that if
    /// unknown. Where it has labels, they decide.
    /// </summary>
    public string Duration { get; init; } = DefaultDuration;

    internal override IEnumerable<string> OtherVariables() => [Duration];

    internal override Scope TimeCovered(Survey survey, int[] women) => Scope.AtInterview(survey);

    internal override void Validate()
    {
        base.Validate();
        Require.Between(Scale, 0.001, 1000, "`Scale`");
    }
}

/// <summary>Postpartum amenorrhoea as a mixture of two gamma distributions, after Biswas and Jain.</summary>
public static class Amenorrhoea
{
    /// <summary>
    /// Each component's <c>share</c> and <c>mean</c>, the shorter first, and the <c>overall_mean</c>, in months. Unfinished durations are
    /// censored.
    /// </summary>
    public static Result Estimate(Survey survey, AmenorrhoeaOptions? options = null)
    {
        options ??= new AmenorrhoeaOptions();
        var sample = new Sample(survey, options);
        var durations = survey.Variables.Find(options.Duration)
            ?? throw new BadDataException(
                $"{survey.Name}: it has no variable {Wording.Quote(options.Duration)} with the months of amenorrhoea. Name one with "
                    + "`Duration`, or give a `Table`."
            );
        double[] months = AmenorrhoeaCodes.Read(durations, survey.Name);
        var outcomes = survey.Source.OutcomesBefore?.Invoke(durations.Name);
        if (outcomes is null && sample.Survey.Rounds.Any(round => round.AsksAfterStillbirths))
            sample.Notes.Add(
                $"In this survey {durations.Name} may follow a stillbirth, and the file has no column with the outcome of the pregnancy. "
                    + "Any such duration is taken to follow her last live birth, which makes an unfinished one too long."
            );
        var result = sample.Run(Method.Amenorrhoea, "", domain =>
        {
            var tally = new AmenorrhoeaTally(domain, months, outcomes);
            double[] total = tally.Total();
            double used = total[AmenorrhoeaTally.Used];
            double unusable = total[AmenorrhoeaTally.Unusable];
            double afterLoss = total[AmenorrhoeaTally.AfterLoss];
            int without = domain.Women.Length - (int)(used + unusable + afterLoss);
            if (domain == sample.Whole && used == 0)
                throw new BadDataException($"{survey.Name}: no mother has a usable value of {durations.Name}.");
            if (domain == sample.Whole && without > 0)
                domain.Notes.Add($"Left out {Wording.Women(without)} with no {durations.Name}.");
            if (domain == sample.Whole && afterLoss > 0)
                domain.Notes.Add(
                    $"Left out {Wording.Women((int)afterLoss)} whose {durations.Name} follows a stillbirth, miscarriage or abortion, by "
                        + $"{outcomes!.Column}."
                );
            if (domain == sample.Whole && unusable > 0)
                domain.Notes.Add($"Left out {Wording.Women((int)unusable)} with no birth, or a code for an unknown duration.");

            var mixture = GammaMixture.Fit(AmenorrhoeaTally.BinsOf(total), options.Scale, options.Cancellation);
            var found = mixture.Peak.Converged ? Jackknife.Run(tally, GammaMixture.Values.Length, mixture.Refit()) : null;
            return Rows(domain.Row.Without(Caveats.Selected).Counting(used), mixture, used, value => found![value], domain.Notes);
        });
        return new Result(Method.Amenorrhoea, $"{TitleOf(result.Estimates)}, in months", options.By, result.Estimates, result.Notes);
    }

    /// <summary>
    /// The same from durations grouped in the columns <c>from</c>, <c>to</c> and <c>women</c>, with <c>expected</c> counts and
    /// <c>chi_square</c>.
    /// </summary>
    public static Result Estimate(Table table, AmenorrhoeaOptions? options = null)
    {
        options ??= new AmenorrhoeaOptions();
        options.Validate();
        return Bins.Layout.Estimate(table, one => OfBins(one, options));
    }

    private static Result OfBins(Table table, AmenorrhoeaOptions options)
    {
        var bins = Bins.Read(table);
        var mixture = GammaMixture.Fit(bins, options.Scale, options.Cancellation);
        var values = new double[GammaMixture.Values.Length];
        mixture.Summarise(mixture.Peak.Parameters, values);

        double women = bins.Sum(bin => bin.Count);
        var row = table.Row.Counting(women);
        var survival = mixture.Survival(mixture.Peak.Parameters);
        var fitted = row.Flagged(Caveats.NotConverged, !mixture.Peak.Converged);
        double[] expected = [.. bins.Select(bin => women * bin.Probability(survival))];
        List<string> notes = [.. table.Notes];
        // Durations outside the bins were observed 0 times, so they add their expected count.
        double chiSquare =
            bins.Select((bin, i) => expected[i] > 0 ? Math.Pow(bin.Count - expected[i], 2) / expected[i] : 0).Sum()
            + women
            - expected.Sum();
        Estimate[] rows =
        [
            .. Rows(row, mixture, women, value => values[value], notes),
            fitted.Of(Measure.ChiSquare, chiSquare),
            .. bins.SelectMany(
                (bin, i) =>
                    new[] { row.Of(Measure.Observed, bin.Count, at: bin.Label), fitted.Of(Measure.Expected, expected[i], at: bin.Label) }
            ),
        ];
        return new Result(Method.Amenorrhoea, TitleOf(rows), [], rows, notes);
    }

    private static string TitleOf(IReadOnlyList<Estimate> rows)
    {
        int Fitted(string component) => rows.Count(row => row is { Measure: Measure.Mean, Value: not null } && row.At == component);
        string form =
            Fitted("2") == Fitted("1") ? "a mixture of two gamma distributions"
            : Fitted("2") == 0 ? "one gamma distribution"
            : "one or two gamma distributions";
        return $"Postpartum amenorrhoea as {form}";
    }

    private static Estimate[] Rows(Estimate row, GammaMixture mixture, double women, Func<int, Figure> figureOf, List<string> notes)
    {
        bool converged = mixture.Peak.Converged;
        if (mixture.Form == GammaForm.SharedScale)
            notes.Add("The two components were fitted with one shared scale, since the fit with a scale each does not converge.");
        if (mixture.Form == GammaForm.Single)
            notes.Add("One gamma distribution was fitted, since no mixture of two converges.");
        if (!converged)
            notes.Add(
                mixture.Form == GammaForm.FixedScale
                    ? "The fit did not converge: at this scale the durations do not determine two distinct components. Leave out `Scale`."
                    : "The fit did not converge, even with one gamma distribution: the durations are too few or too alike."
            );
        else if (mixture.HasHigherEdge)
            notes.Add(
                "This is the highest proper peak of the likelihood; it rises further where one component degenerates, which heaped "
                    + "durations cause."
            );
        row = row.Flagged(Caveats.NotConverged, !converged);
        return
        [
            .. GammaMixture.Values.Select(
                (value, i) =>
                    row.Of(
                        value.Measure,
                        converged ? figureOf(i) : Figure.None,
                        value.Measure == Measure.Share ? Scale.Proportion : Scale.NonNegative,
                        value.At
                    )
            ),
            row.Of(Measure.LogLikelihood, women * mixture.Peak.LogLikelihood),
        ];
    }
}

using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum;

/// <summary>The options of <see cref="Cohorts"/>.</summary>
public sealed record CohortOptions : AnalysisOptions
{
    /// <summary>The parity from which transitions and shares are pooled.</summary>
    public int MaxParity { get; init; } = SpellOptions.DefaultMaxParity;

    /// <summary>Counts as childless those women without a stated number whom el-Badry's (1961) correction finds to be so.</summary>
    public bool ElBadry { get; init; }

    /// <summary>Adds the ratios that women of 20 to 44 would end with at the rates of the last year (Brass, 1985).</summary>
    public bool Project { get; init; }

    internal override Scope TimeCovered(Survey survey, int[] women) => Scope.AtInterview(survey);

    internal override void Validate()
    {
        base.Validate();
        Require.Between(MaxParity, 1, Transition.MostParity, "`MaxParity`");
    }
}

/// <summary>
/// Parity progression ratios of age groups, from their numbers of children ever born. It needs no dates, so it serves censuses.
/// </summary>
public static class Cohorts
{
    private const string Title = "Parity progression from children ever born";
    private const double MostNotStated = 0.02;

    /// <summary>
    /// Each age group's <c>ppr</c>, <c>share</c> at each parity and <c>mean</c>. The last group column is <c>age-group</c>.
    /// </summary>
    public static Result Estimate(Survey survey, CohortOptions? options = null)
    {
        options ??= new CohortOptions();
        options = options with
        {
            By = [.. options.By.Where(name => !name.Equals(StandardVariables.AgeGroup, StringComparison.OrdinalIgnoreCase))],
        };
        var sample = new Sample(survey, options);
        if (survey.HasHistories && TransitionChoice.MissingWomen(sample.Survey) is { } reason)
            throw new BadDataException($"{survey.Name}: the shares by number of children cannot be estimated, because {reason}.");

        var women = ParityTally.CountsOf(sample.Survey, options.Project);
        var layout = new ParityGrid(new AgeGroups(women.Age.Max(), women.AgeClasses), women.OpenParity)
        {
            ChecksPlausibility = !survey.HasHistories,
        };
        if (options.Project && women.Recent is null)
            throw new BadDataException($"{survey.Name}: `Project` needs the births of the last year. Name them with `Map` recent=COLUMN.");

        var result = sample.Run(Method.Cohorts, Title, domain =>
        {
            var tally = new ParityTally(domain, women, layout);
            double[] cells = tally.Total();
            var rows = new CohortRows(layout, options, cells, tally.Unweighted());
            if (domain == sample.Whole)
                domain.Notes.AddRange(NotesOn(survey.Name, layout, cells, options, IsOfAllWomen(domain)));
            var found = Jackknife.Run(tally, rows.Count, rows.Compute);
            return rows.All(domain.Row.Flagged(Caveats.Selected, !IsOfAllWomen(domain)), value => found[value]);
        });
        return new Result(Method.Cohorts, Title, [.. options.By, StandardVariables.AgeGroup], result.Estimates, result.Notes);
    }

    /// <summary>
    /// The same from a table of women by age and parity: in the columns <c>age</c>, <c>parity</c>, <c>women</c> and, for a projection, last
    /// year's <c>births</c>; or with a column for each parity or each age group.
    /// </summary>
    public static Result Estimate(Table table, CohortOptions? options = null)
    {
        options ??= new CohortOptions();
        options.Validate();
        var columns = new ParityColumns(table);
        if (options.Project && columns.Births is null)
            throw new BadDataException(
                $"{table.Name}: `Project` needs a column 'births', with last year's births to the women of each row."
            );
        return columns.Layout.Estimate(table, one => Estimate(one, new ParityCounts(one, columns), options));
    }

    private static Result Estimate(Table table, ParityCounts counts, CohortOptions options)
    {
        string[] notes =
        [
            .. table.Notes,
            .. counts.Notes,
            .. NotesOn(table.Name, counts.Layout, counts.Cells, options, counts.IsOfAllWomen),
        ];
        var rows = new CohortRows(counts.Layout, options, counts.Cells, counts.Cells);
        var values = new double[rows.Count];
        rows.Compute(counts.Cells, values);
        var row = table.Row.Flagged(Caveats.Selected, !counts.IsOfAllWomen);
        return new Result(Method.Cohorts, Title, [StandardVariables.AgeGroup], [.. rows.All(row, value => values[value])], notes);
    }

    private static bool IsOfAllWomen(Domain domain) => TransitionChoice.MissingWomen(domain.Survey) is null;

    private static IEnumerable<string> NotesOn(string name, ParityGrid layout, double[] cells, CohortOptions options, bool isOfAllWomen)
    {
        int[] groups = Keys.Upto(layout.Groups);
        if (groups.All(group => layout.Cases(cells, group) == 0))
            throw new BadDataException($"{name}: no woman of 15 or over has a stated number of children.");
        if ((options.ElBadry || options.Project) && !layout.HasEveryFertileGroup(cells))
            throw new BadDataException(
                $"{name}: {(options.ElBadry ? "`ElBadry`" : "`Project`")} needs women in every group of five years from 15 to 49."
            );

        yield return "Below age 40 women are still having children, so their ratios are incomplete.";
        if (layout.TooYoung(cells) is > 0 and var young)
            yield return $"Left out {Wording.Women((long)Math.Round(young))} under 15.";
        if (layout.OpenParity is { } open && groups.Any(group => layout.Women(cells, group)[open] > 0))
            yield return Invariant($"The highest class is {open}+. Where it holds over {100 * CohortRows.NegligibleShare}% of the women ")
                + Invariant($"behind a mean or a pooled ratio, that has no value; elsewhere they count as having {open}.");

        double unknown = groups.Sum(group => layout.NotStated(cells, group));
        double share = unknown / (unknown + groups.Sum(group => Vectors.Sum(layout.Women(cells, group))));
        if (unknown == 0)
        {
            if (options.ElBadry)
                yield return "`ElBadry` has no effect, since every woman has a stated number of children.";
            yield break;
        }
        long implausible = (long)Math.Round(layout.Implausible(cells));
        double cases = layout.CasesNotStated(cells);
        bool isWeighted = Math.Abs(share - (cases / (cases + groups.Sum(group => layout.Cases(cells, group))))) > 1e-9;
        string count =
            Invariant($"{Wording.Women((long)Math.Round(cases))} ({100 * share:0.0}%{(isWeighted ? " by weight" : "")})")
            + " with no stated number of children"
            + (implausible > 0 ? Invariant($", or in {implausible:N0} cases one too high for their age") : "");
        yield return options.ElBadry ? $"Of {count}, all but the share not_stated count as childless." : $"Left out {count}.";
        if (share >= MostNotStated && !options.ElBadry && isOfAllWomen && layout.HasEveryFertileGroup(cells))
            yield return "Enumerators often leave the childless blank, which makes first-birth ratios too high. "
                + "`ElBadry` corrects for that.";
    }
}

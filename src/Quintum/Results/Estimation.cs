using Quintum.Data;
using Quintum.Sampling;

namespace Quintum.Results;

/// <summary>Runs an estimator over a sample or a table, and gathers its rows and notes into a result.</summary>
internal static class Estimation
{
    /// <summary>Estimates for the whole sample and for each group.</summary>
    public static Result Run(this Sample sample, Method method, string title, Func<Domain, IEnumerable<Estimate>> estimate) =>
        Gather(sample, method, title, place => estimate(sample.Domains[place]));

    /// <summary>Estimates from a formula of a tally, for the whole sample and for each group, with errors by the jackknife.</summary>
    public static Result Run<T>(this Sample sample, Method method, string title, Func<Domain, T> tallyOf, Func<T, Estimator> estimatorOf)
        where T : Tally
    {
        var tallies = sample.Tallies(tallyOf);
        if (NestedJackknife.Of(sample) is not { } nested)
            return sample.Run(method, title, domain => RowsOf(estimatorOf(tallies(domain))));
        var estimators = Work.Map(sample.Domains.Count, place => estimatorOf(tallies(sample.Domains[place])));
        var found = nested.Run(Array.ConvertAll(estimators, estimator => estimator.Statistic));
        return Gather(sample, method, title, place => estimators[place].Rows(found[place]));
    }

    /// <summary>The result for a table's one population, or for each population if the table is to be split.</summary>
    public static Result Estimate(this TableLayout layout, Table table, Func<Table, Result> estimate)
    {
        var populations = layout.PopulationsOf(table);
        string[] notes = [.. table.Notes, .. layout.NotesOn(table, populations)];
        if (populations.Each is [var only])
            return estimate(only.WithNotes(notes));
        if (!table.Options.Split)
            throw populations.Undecided();
        return Result.Combine(populations.Each.Select(one => estimate(one.WithNotes([])))).WithNotes(notes);
    }

    /// <summary>Drops the rows that a group of spells cannot have: totals, and transitions such as 1-2 among mothers of two sons.</summary>
    public static IEnumerable<Estimate> Meaningful(this Domain domain, IEnumerable<Estimate> rows)
    {
        if (domain.StartingBirths is null)
            return rows;
        Estimate[] all = [.. rows];
        HashSet<Transition?> held = [.. all.Where(row => row.N > 0).Select(row => row.Transition)];
        return all.Where(row => !View.IsTotal(row) && held.Contains(row.Transition));
    }

    private static IEnumerable<Estimate> RowsOf(Estimator estimator) =>
        estimator.Rows(Jackknife.Run(estimator.Statistic.Tally, estimator.Statistic.Count, estimator.Statistic.Formula));

    private static Result Gather(Sample sample, Method method, string title, Func<int, IEnumerable<Estimate>> rowsAt)
    {
        var rows = sample.Options.InSteps(sample.Domains.Count, place => sample.Domains[place].Meaningful(rowsAt(place)).ToArray());
        Estimate[] all = [.. rows.SelectMany(row => row)];
        return new Result(method, title, sample.GroupColumns, all, [.. sample.AllNotes, .. AgeTruncation.Notes(method, all)]);
    }
}

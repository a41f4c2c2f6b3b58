using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Beliefs;

/// <summary>
/// Chooses a survey's clusters and strata: those that the user named, or that the programme lists for it, or else the first candidates that
/// are filled and vary.
/// </summary>
/// <param name="roles">The candidates, of which it chooses.</param>
/// <param name="rows">Each woman's row; null if every row is a woman.</param>
/// <param name="wasAsked">Whether a woman took part, and so should have a cluster and a stratum.</param>
/// <param name="notes">Takes what a user must know of the choice.</param>
internal sealed class DesignColumns(Roles roles, int[]? rows, Func<int, bool> wasAsked, List<string> notes)
{
    private const double MostMissing = 0.05;

    public double[]? Clusters()
    {
        string[][] choices = roles.Choices(Role.Cluster);
        foreach (var (index, columns) in choices.Index())
        {
            double[] codes = Codes(Role.Cluster, columns);
            string? flaw = FlawOf(columns, codes);
            bool isUseless = EmptyOf(columns) is not null || (flaw is not null && !codes.AsSpan().ContainsAnyExcept(0));
            if (flaw is null || roles.Map[Role.Cluster] is not null || (index == choices.Length - 1 && !isUseless))
            {
                roles.Choose(Role.Cluster, columns);
                return codes;
            }
            notes.Add($"The clusters are not taken from {Show(columns)}, since {flaw}.");
        }
        roles.Choose(Role.Cluster, null);
        return null;
    }

    /// <param name="listed">The strata that the programme lists for the survey.</param>
    /// <param name="code">The survey's code in that list.</param>
    public (double[]? Codes, Belief Belief) Strata(string? listed, string? code)
    {
        if (roles.Map[Role.Stratum] is not null)
            return Chosen(roles.Choices(Role.Stratum).FirstOrDefault(), null, "named with `Map`");

        List<string> passedOver = [];
        string[][] choices = roles.Choices(Role.Stratum);
        bool hasListed = listed is not null && roles.Women.HasAll(listed);
        if (listed is not null && !hasListed)
            passedOver.Add(
                $"the file lacks {listed.Replace("+", " or ", StringComparison.Ordinal)}, which {roles.Programme.Name} lists for {code}"
            );

        string[]? incomplete = null;
        foreach (var (index, columns) in (hasListed ? choices.Prepend(roles.Women.Spellings(listed!)) : choices).DistinctBy(Show).Index())
        {
            double[] codes = Codes(Role.Stratum, columns);
            if (FlawOf(columns, codes) is { } flaw)
            {
                passedOver.Add(flaw);
                incomplete ??= codes.Where(stratum => !double.IsNaN(stratum)).Distinct().Skip(1).Any() ? columns : null;
                continue;
            }

            string evidence =
                passedOver.Count > 0 ? string.Join("; ", passedOver)
                : hasListed && index == 0 ? $"{roles.Programme.Name} lists them for {code}"
                : "the usual column, and it is filled";
            if (passedOver.Count > 0 || (hasListed && !columns.SequenceEqual(roles[Role.Stratum])))
                notes.Add($"The strata are {Show(columns)}, since {evidence}.");
            return Chosen(columns, codes, evidence);
        }

        // Fall back on a partly filled column. Women without a stratum are then left out and counted, which stops the run if they are many.
        if (incomplete is not null)
            return Chosen(incomplete, null, "no column is better filled");
        string why = passedOver.Count > 0 ? string.Join("; ", passedOver) : "the file has no column for them";
        if (roles.Has(Role.Cluster))
            notes.Add($"There are no strata, since {why}. The errors may be somewhat too large; `Map` stratum=COLUMN names them.");
        return Chosen(null, null, why);
    }

    private static string Show(string[] columns) => string.Join(" × ", columns);

    private (double[]?, Belief) Chosen(string[]? columns, double[]? codes, string evidence)
    {
        roles.Choose(Role.Stratum, columns);
        return columns is null
            ? (null, new Belief(Belief.Strata, "none", evidence))
            : (codes ?? Codes(Role.Stratum, columns), new Belief(Belief.Strata, Show(columns), evidence));
    }

    private string? EmptyOf(string[] columns) => columns.FirstOrDefault(name => roles.Women.Get(name).IsEmpty);

    private double[] Codes(Role role, string[] columns) =>
        roles.Map[role] is not null && EmptyOf(columns) is { } empty
            ? throw new BadDataException($"{roles.Women.File.Name}, column '{empty}': it is empty, so it cannot be the {role.Name()}.")
            : ColumnVariables.Codes(columns.Select(name => roles.Women.Get(name)), rows);

    /// <summary>Why some columns cannot give the design; null if they can.</summary>
    private string? FlawOf(string[] columns, double[] codes)
    {
        if (EmptyOf(columns) is { } empty)
            return $"{empty} is empty";
        var everyone = Enumerable.Range(0, codes.Length);
        if (!everyone.Where(wasAsked).Select(woman => codes[woman]).Where(code => !double.IsNaN(code)).Distinct().Skip(1).Any())
            return $"{Show(columns)} is the same for every woman";
        int missing = double.IsNaN(Vectors.Sum(codes)) ? everyone.Count(woman => double.IsNaN(codes[woman]) && wasAsked(woman)) : 0;
        return missing > 0 && missing > MostMissing * everyone.Count(wasAsked)
            ? $"{Show(columns)} is missing for {Wording.Women(missing)}"
            : null;
    }
}

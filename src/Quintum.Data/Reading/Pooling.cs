namespace Quintum.Data.Reading;

/// <summary>Puts the women of several surveys end to end. Each survey keeps its own weights, clusters and strata.</summary>
internal static class Pooling
{
    /// <param name="file">The name for messages.</param>
    /// <param name="surveys">Histories, or censuses.</param>
    public static Respondents Join(string file, IReadOnlyList<Respondents> surveys)
    {
        Respondents joined =
            surveys[0] is Census ? JoinCensuses(file, [.. surveys.Cast<Census>()]) : JoinHistories([.. surveys.Cast<Histories>()]);
        double[] Singly(Respondents women) => Array.ConvertAll(Keys.Upto(women.Count), woman => (double)woman);
        return joined with
        {
            Cluster = surveys.All(women => women.Cluster is null)
                ? null
                : EndToEnd(surveys.Select(women => women.Cluster ?? Singly(women))),
            Stratum = StrataApart(surveys),
        };
    }

    /// <summary>The pool keeps only the detail that all censuses have: its open class of parities is the lowest of theirs.</summary>
    private static Census JoinCensuses(string file, Census[] censuses)
    {
        ClassLabel[] ages = [.. censuses.SelectMany(women => women.AgeClasses).Distinct()];
        if (Array.Exists(ages, one => Array.Exists(ages, other => other != one && other.Overlaps(one))))
            throw new BadDataException(
                $"{file}: its censuses group ages differently, so they cannot be pooled. `ReadEach` gives each on its own."
            );
        return new Census
        {
            Age = EndToEnd(censuses.Select(women => women.Age)),
            Children = EndToEnd(censuses.Select(women => women.Children)),
            Weight = EndToEnd(censuses.Select(women => women.Weight)),
            Recent = Array.TrueForAll(censuses, women => women.Recent is not null)
                ? EndToEnd(censuses.Select(women => women.Recent!))
                : null,
            OpenParity = censuses.Min(women => women.OpenParity),
            AgeClasses = ages,
        };
    }

    private static Histories JoinHistories(IReadOnlyList<Histories> surveys)
    {
        int birthsSoFar = 0;
        var firstBirth = new List<int>(surveys.Sum(women => women.Count) + 1);
        foreach (var women in surveys)
        {
            foreach (int first in women.FirstBirth.AsSpan(0, women.Count))
                firstBirth.Add(birthsSoFar + first);
            birthsSoFar += women.BirthMonth.Length;
        }
        firstBirth.Add(birthsSoFar);

        return new Histories
        {
            Born = EndToEnd(surveys.Select(women => women.Born)),
            Interview = EndToEnd(surveys.Select(women => women.Interview)),
            Weight = EndToEnd(surveys.Select(women => women.Weight)),
            FirstBirth = [.. firstBirth],
            BirthMonth = EndToEnd(surveys.Select(women => women.BirthMonth)),
            Married = Optional(women => women.Married, women => Filled(Months.Unknown, women.Count)),
            HasMarried = Optional(women => women.HasMarried, women => new bool?[women.Count]),
            Sex = Optional(women => women.Sex, women => Filled(Sex.Unknown, women.BirthMonth.Length)),
            AgeAtDeath = Optional(women => women.AgeAtDeath, women => Filled(Histories.UnknownAge, women.BirthMonth.Length)),
            Exact = Optional(women => women.Exact, women => new ExactMonths[women.BirthMonth.Length]),
            DeathNote = surveys.Select(women => women.DeathNote).FirstOrDefault(note => note is not null),
        };

        T[]? Optional<T>(Func<Histories, T[]?> own, Func<Histories, T[]> otherwise) =>
            surveys.All(women => own(women) is null) ? null : EndToEnd(surveys.Select(women => own(women) ?? otherwise(women)));
    }

    /// <summary>Records where each round's women start in the pool.</summary>
    public static SurveyRound[] Join(IEnumerable<SurveyRound> rounds)
    {
        List<SurveyRound> placed = [];
        foreach (var round in rounds)
            placed.Add(round with { FirstWoman = placed.Count == 0 ? 0 : placed[^1].EndOfWomen });
        return [.. placed];
    }

    public static T[] EndToEnd<T>(IEnumerable<T[]> parts)
    {
        T[][] all = [.. parts];
        var joined = GC.AllocateUninitializedArray<T>(all.Sum(part => part.Length));
        int next = 0;
        foreach (var part in all)
        {
            part.CopyTo(joined, next);
            next += part.Length;
        }
        return joined;
    }

    /// <summary>
    /// Each survey's strata get numbers of their own, which keeps its clusters apart too, since those are nested in strata.
    /// </summary>
    private static double[] StrataApart(IReadOnlyList<Respondents> surveys)
    {
        var strata = new double[surveys.Sum(women => women.Count)];
        int woman = 0;
        int used = 0;
        foreach (var women in surveys)
        {
            var (distinct, ranks) = Keys.Rank<double>(women.Count, i => women.Stratum?[i] ?? 0);
            foreach (int rank in ranks)
                strata[woman++] = used + rank;
            used += distinct.Length;
        }
        return strata;
    }

    private static T[] Filled<T>(T value, int count) => [.. Enumerable.Repeat(value, count)];
}

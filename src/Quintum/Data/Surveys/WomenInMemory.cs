namespace Quintum.Data;

/// <summary>Turns <see cref="Woman"/> objects into a survey's flat arrays.</summary>
internal static class WomenInMemory
{
    public static Survey ToSurvey(string name, IReadOnlyList<Woman> women, SurveySource source)
    {
        var all = ToHistories(women);
        var (kept, leftOut) = Screening.Screen(name, all, new Omission[all.Count], i => $"woman {i + 1}", allowInvalid: false);
        var variables = women
            .SelectMany(w => w.Variables?.Keys ?? [])
            .Distinct()
            .ToDictionary(variable => variable, variable =>
                new Variable(variable, "", [.. kept.Select(i => women[i].Variables?.GetValueOrDefault(variable, double.NaN) ?? double.NaN)])
            );
        return new Survey(
            name,
            all.Keep(kept),
            source with { LeftOut = leftOut },
            new VariableStore(name, [.. variables.Keys], variable => variables[variable]),
            i => Wording.Number(kept[i] + 1)
        );
    }

    public static Histories ToHistories(IReadOnlyList<Woman> women)
    {
        Child[] children = [.. women.SelectMany(w => w.Children)];
        int births = 0;
        return new Histories
        {
            Born = [.. women.Select(w => w.Born.CenturyMonth)],
            Interview = [.. women.Select(w => w.Interview.CenturyMonth)],
            Married = women.Any(w => w.Married is not null) ? [.. women.Select(w => w.Married?.CenturyMonth ?? Months.None)] : null,
            Weight = [.. women.Select(w => w.Weight)],
            Cluster = women.Any(w => w.Cluster is not null) ? [.. women.Select(w => w.Cluster ?? double.NaN)] : null,
            Stratum = women.Any(w => w.Stratum is not null) ? [.. women.Select(w => w.Stratum ?? double.NaN)] : null,
            FirstBirth = [0, .. women.Select(w => births += w.Children.Count)],
            BirthMonth = [.. children.Select(c => c.Born.CenturyMonth)],
            Sex = children.Any(c => c.Sex != Sex.Unknown) ? [.. children.Select(c => c.Sex)] : null,
            AgeAtDeath = children.Any(c => c.AgeAtDeath is not null)
                ? [.. children.Select(c => c.AgeAtDeath is { } age ? (short)Math.Clamp(age, 0, short.MaxValue) : Histories.Alive)]
                : null,
        };
    }
}

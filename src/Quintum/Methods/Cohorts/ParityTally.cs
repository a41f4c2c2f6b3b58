using Quintum.Data;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>A domain's women in the cells of a <see cref="ParityGrid"/>.</summary>
internal sealed class ParityTally(Domain domain, Census counts, ParityGrid layout) : Tally(domain)
{
    public override int Cells => layout.Cells;

    /// <summary>What a census would record of a survey's women.</summary>
    public static Census CountsOf(Survey survey, bool needsRecent)
    {
        if (survey.Women is Census census)
            return census;
        var women = survey.Histories;
        var stated = StatedCounts(survey);
        if (needsRecent)
            RateTally.RequireAllBirths(survey, new Period(12, null));
        var counts = new Census
        {
            Weight = women.Weight,
            Age = new byte[women.Count],
            Children = new sbyte[women.Count],
            Recent = new sbyte[women.Count],
        };
        for (int woman = 0; woman < women.Count; woman++)
        {
            counts.Age[woman] = (byte)women.AgeOf(woman);
            counts.Children[woman] =
                stated is null ? (sbyte)women.Births(woman).Length
                : stated[woman] is >= 0 and <= Histories.MostBirths ? (sbyte)stated[woman]
                : Census.NotStated;
            foreach (int birth in women.Births(woman))
                counts.Recent[woman] += (sbyte)(women.Interview[woman] - birth is >= 1 and <= 12 ? 1 : 0);
        }
        return counts;
    }

    /// <summary>The unweighted number of a domain's women at each parity of each age group, in the same cells.</summary>
    public double[] Unweighted()
    {
        var cells = new double[Cells];
        foreach (int woman in Domain.Women)
            layout.Add(cells, counts.Age[woman], counts.Children[woman], 1, 1);
        return cells;
    }

    protected override void Add(ReadOnlySpan<int> women, Span<double> cells)
    {
        var histories = Domain.Survey.Women as Histories;
        foreach (int woman in women)
        {
            int age = counts.Age[woman];
            int children = counts.Children[woman];
            double weight = Domain.Survey.Weights.Values[woman];
            if (Domain.StandInWeight(woman) is > 0 and double childless)
                layout.Add(cells, age, 0, childless, 0);
            if (!layout.Add(cells, age, children, weight, 1) || counts.Recent?[woman] is not (> 0 and var recent))
                continue;

            // A birth in the month of the interview is her latest, but not one of the last year's.
            int latest = children - (histories?.Births(woman).Count(histories.Interview[woman]) ?? 0);
            for (int order = latest; order > Math.Max(0, latest - recent); order--)
                layout.AddRecentBirths(cells, age, order, weight);
        }
    }

    /// <summary>The file's children-ever-born variable, for use when birth histories are truncated; null if they are complete.</summary>
    private static double[]? StatedCounts(Survey survey)
    {
        if (TransitionChoice.MissingBirths(survey) is not { } cause)
            return null;
        return survey.Source.ChildrenEverBorn is { } name
            ? LabelText.Numbers(survey.Variables[name])
            : throw new BadDataException($"{survey.Name}: the numbers of children are unknown, because {cause}.");
    }
}

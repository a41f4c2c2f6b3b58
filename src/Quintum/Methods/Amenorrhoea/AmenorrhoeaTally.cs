using Quintum.Data;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>
/// Women by whole months of amenorrhoea after their last birth: ended, then still going on; then the numbers used, unusable,
/// and left out because their duration follows a pregnancy without a live birth.
/// </summary>
internal sealed class AmenorrhoeaTally(Domain domain, double[] durations, PregnancyOutcomes? outcomes) : Tally(domain)
{
    private const int NotReturned = AmenorrhoeaCodes.NotReturned;

    public const int Used = 2 * NotReturned;
    public const int Unusable = Used + 1;
    public const int AfterLoss = Unusable + 1;

    public override int Cells => AfterLoss + 1;

    public static Bin[] BinsOf(double[] cells) =>
        [
            .. cells
                .Take(Used)
                .Select(
                    (weight, i) => i < NotReturned ? new Bin(i, i + 1, weight) : new Bin(i - NotReturned, double.PositiveInfinity, weight)
                ),
        ];

    protected override void Add(ReadOnlySpan<int> women, Span<double> cells)
    {
        var histories = Domain.Survey.Histories;
        foreach (int woman in women)
        {
            double months = durations[woman];
            if (double.IsNaN(months))
                continue;
            if (outcomes?.IsLoss(woman) == true)
            {
                cells[AfterLoss]++;
                continue;
            }
            if (months is < 0 or > NotReturned || histories.Births(woman) is not [.., int last])
            {
                cells[Unusable]++;
                continue;
            }
            cells[months < NotReturned ? (int)months : NotReturned + Math.Min(NotReturned - 1, histories.Interview[woman] - last)] += Domain
                .Survey
                .Weights
                .Values[woman];
            cells[Used]++;
        }
    }
}

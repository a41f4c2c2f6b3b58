namespace Quintum;

/// <summary>
/// Women and their children ever born at 20–24, 25–29 and 30–34; then mothers, and those with an open interval of 60 months or more.
/// </summary>
internal sealed class OlderPredictors(Domain domain) : Tally(domain)
{
    /// <summary>P₃²/P₂ (Coale and Demeny, 1967), P₄²/P₃, and the share of long open intervals.</summary>
    public static readonly string[] Names = ["p3_squared_over_p2", "p4_squared_over_p3", "open_60"];

    public override int Cells => 8;

    public static void Compute(ReadOnlySpan<double> cells, Span<double> values)
    {
        double p2 = cells[3] / cells[0],
            p3 = cells[4] / cells[1],
            p4 = cells[5] / cells[2];
        (values[0], values[1], values[2]) = (p3 * p3 / p2, p4 * p4 / p3, cells[7] / cells[6]);
    }

    protected override void Add(ReadOnlySpan<int> women, Span<double> cells)
    {
        var histories = Domain.Survey.Histories;
        foreach (int woman in women)
        {
            var births = histories.Births(woman);
            double weight = Domain.Survey.Weights.Values[woman];
            if (((histories.Interview[woman] - histories.Born[woman]) / 60) - 4 is >= 0 and < 3 and int group)
            {
                cells[group] += weight + Domain.StandInWeight(woman);
                cells[3 + group] += weight * births.Length;
            }
            if (births is [.., int last])
            {
                cells[6] += weight;
                cells[7] += histories.Interview[woman] - last >= 60 ? weight : 0;
            }
        }
    }
}

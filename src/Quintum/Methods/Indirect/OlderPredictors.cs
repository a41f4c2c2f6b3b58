using Quintum.Data;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>
/// Counts for the predictors that predate pr1 and pr2: women and children ever born at 20–24, 25–29 and 30–34, and mothers with an open
/// interval of 60 months or more. All are as of the interview, or of the end of the chosen years if that is earlier.
/// </summary>
internal sealed class OlderPredictors(Domain domain, YearRange? years) : Tally(domain)
{
    /// <summary>P₃²/P₂ (Coale and Demeny, 1967), P₄²/P₃, and the share of long open intervals.</summary>
    public static readonly string[] Names = [Measure.P3SquaredOverP2, Measure.P4SquaredOverP3, Measure.Open60];

    private const int AgeGroups = 3;
    private const int Women = 0;
    private const int Children = Women + AgeGroups;
    private const int Cases = Children + AgeGroups;
    private const int Mothers = Cases + AgeGroups;
    private const int LongOpen = Mothers + 1;
    private const int CasesOfMothers = LongOpen + 1;

    public override int Cells => CasesOfMothers + 1;

    public static void Compute(ReadOnlySpan<double> cells, Span<double> values)
    {
        double p2 = cells[Children] / cells[Women];
        double p3 = cells[Children + 1] / cells[Women + 1];
        double p4 = cells[Children + 2] / cells[Women + 2];
        values[0] = p3 * p3 / p2;
        values[1] = p4 * p4 / p3;
        values[2] = cells[LongOpen] / cells[Mothers];
    }

    /// <summary>The row of each predictor, with the flags of the women that it rests on.</summary>
    public Estimate[] Rows(double[] cells)
    {
        var row = Domain.Row with { Period = years?.ToString(), N = Domain.Women.Length };
        var ofLastYear = years is { Last: var last } ? new Period(null, new YearRange(last, last)).CaveatsFor(Domain) : Caveats.None;
        return
        [
            row.Flagged(Estimate.SmallSampleFlag(Math.Min(cells[Cases], cells[Cases + 1]))),
            row.Flagged(Estimate.SmallSampleFlag(Math.Min(cells[Cases + 1], cells[Cases + 2]))),
            row.Flagged(Estimate.SmallSampleFlag(cells[CasesOfMothers]) | (ofLastYear & Caveats.AgeTruncated)),
        ];
    }

    protected override void Add(ReadOnlySpan<int> women, Span<double> cells)
    {
        var histories = Domain.Survey.Histories;
        foreach (int woman in women)
        {
            if (histories.Interview[woman] < years?.FirstMonth)
                continue;
            int now = Math.Min(histories.Interview[woman], years?.LastMonth ?? int.MaxValue);
            var births = histories.Births(woman);
            while (births is [.., int latest] && latest > now)
                births = births[..^1];

            double weight = Domain.Survey.Weights.Values[woman];
            if (((now - histories.Born[woman]) / 60) - 4 is >= 0 and < AgeGroups and int group)
            {
                cells[Women + group] += weight + Domain.StandInWeight(woman);
                cells[Children + group] += weight * births.Length;
                cells[Cases + group]++;
            }
            if (births is [.., int last])
            {
                cells[Mothers] += weight;
                cells[LongOpen] += now - last >= 60 ? weight : 0;
                cells[CasesOfMothers]++;
            }
        }
    }
}

using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>Rows for one group and period. The values are the rates by age, TFR, GFR, mean age, then births and years by age.</summary>
internal sealed class RateRows(RateTally tally, bool inFull)
{
    private readonly int _groups = tally.Groups;

    private int Total => _groups;

    private int General => _groups + 1;

    private int MeanAge => _groups + 2;

    private int FirstBirths => _groups + 3;

    private int FirstYears => FirstBirths + _groups;

    public IEnumerable<Estimate> All()
    {
        var found = Jackknife.Run(tally, inFull ? FirstYears + _groups : Total + 1, Compute);
        var total = tally.TotalRow(found.Cells);
        var group = (tally.Domain.Row with { Period = total.Period }).Flagged(total.Caveats & Caveats.PartialSample);
        for (int i = 0; i < _groups; i++)
        {
            double women = tally.Women(found.Cells)[i];
            int age = RateTally.FirstAge + (i * tally.AgeStep);
            var row = group.Counting(women).Flagged(Caveats.Gap, women == 0) with
            {
                At = tally.AgeStep == 1 ? $"{age}" : $"{age}-{age + 4}",
            };
            yield return row.Of(Measure.Asfr, women > 0 ? found[i] : Figure.None, Scale.NonNegative);
            if (!inFull)
                continue;
            yield return row.Of(Measure.Births, found[FirstBirths + i], Scale.NonNegative);
            yield return row.Of(Measure.WomanYears, found[FirstYears + i], Scale.NonNegative);
            yield return row.Of(Measure.UnweightedWomanYears, tally.UnweightedMonths(found.Cells)[i] / 12);
        }

        yield return total.Of(Measure.Tfr, total.N > 0 ? found[Total] : Figure.None, Scale.NonNegative);
        if (!inFull)
            yield break;
        var general = group.Counting(total.N!.Value)
            .Flagged(total.Caveats & Caveats.AgeTruncated)
            .Flagged(Caveats.Gap, tally.Women(found.Cells)[..tally.GroupsUnder45].Contains(0));
        yield return general.Of(Measure.Gfr, found[General], Scale.NonNegative);
        yield return total.Of(Measure.MeanAgeYears, found[MeanAge], Scale.NonNegative);
        if (tally.Domain.Degrees == 0)
            yield break;
        var (ofTotal, ofGeneral) = SimpleRandomSampleErrors(found);
        yield return total.Of(Measure.Deft, found.Errors[Total] / ofTotal, at: Measure.Tfr);
        yield return general.Of(Measure.Deft, found.Errors[General] / ofGeneral, at: Measure.Gfr);
    }

    private void Compute(ReadOnlySpan<double> cells, Span<double> values)
    {
        values[Total] = tally.Rates(cells, values);
        if (!inFull)
            return;
        double byAge = 0;
        for (int i = 0; i < _groups; i++)
        {
            byAge += (RateTally.FirstAge + ((i + 0.5) * tally.AgeStep)) * values[i];
            values[FirstBirths + i] = tally.Births(cells)[i];
            values[FirstYears + i] = tally.Months(cells)[i] / 12;
        }
        values[General] = tally.AllBirths(cells) / YearsUnder45(cells);
        values[MeanAge] = byAge * tally.AgeStep / values[Total];
    }

    private double YearsUnder45(ReadOnlySpan<double> cells) => Vectors.Sum(tally.Months(cells)[..tally.GroupsUnder45]) / 12;

    /// <summary>The linearised errors that the TFR and GFR would have in a simple random sample of the same size.</summary>
    private (double OfTotal, double OfGeneral) SimpleRandomSampleErrors(EstimateSet found)
    {
        var ofWoman = new double[tally.Cells];
        double weights = 0;
        double totalSquares = 0;
        double generalSquares = 0;
        foreach (int woman in tally.Domain.Women)
        {
            tally.Count([woman], ofWoman);
            double onTotal = 0;
            for (int i = 0; i < _groups; i++)
            {
                double years = found.Values[FirstYears + i];
                onTotal += years > 0
                    ? tally.AgeStep * (tally.Births(ofWoman)[i] - (found.Values[i] * tally.Months(ofWoman)[i] / 12)) / years
                    : 0;
            }
            double onGeneral = (tally.AllBirths(ofWoman) - (found.Values[General] * YearsUnder45(ofWoman))) / YearsUnder45(found.Cells);
            double weight = tally.Domain.Survey.Weights.Values[woman];
            weights += weight;
            totalSquares += onTotal * onTotal / weight;
            generalSquares += onGeneral * onGeneral / weight;
        }
        double scale = weights / (tally.Domain.Women.Length - 1);
        return (Math.Sqrt(scale * totalSquares), Math.Sqrt(scale * generalSquares));
    }
}

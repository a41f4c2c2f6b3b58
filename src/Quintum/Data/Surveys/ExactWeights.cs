namespace Quintum;

/// <summary>
/// The weights rounded to a binary grid, just coarse enough that every sum of them is exact. A tally less a
/// cluster's tally then holds no rounding residue, and the order of adding makes no difference.
/// </summary>
internal sealed class ExactWeights
{
    private readonly double _grid;

    public ExactWeights(Respondents women, bool hasStandIns)
    {
        // No cell can exceed the weight of all spells. Factors of 64 on average are far beyond any real survey.
        int standIns = hasStandIns ? 64 : 0;
        double bound = 0;
        for (int woman = 0; woman < women.Count; woman++)
            bound += women.Weight[woman] * (women.MostUses(woman) + standIns);
        _grid = Math.ScaleB(1, Math.ILogB(bound) - 51);
        Values = new double[women.Count];
        for (int woman = 0; woman < women.Count; woman++)
            Values[woman] = Math.Max(_grid, Round(women.Weight[woman]));
    }

    public double[] Values { get; }

    public double Round(double weight) => Math.Round(weight / _grid) * _grid;
}

namespace Quintum.Data;

/// <summary>
/// The weights rounded to a grid, whose step is a power of two chosen so that every sum of weights is exact in floating point.
/// Subtracting a cluster from a tally then leaves no rounding residue, and the order of adding makes no difference.
/// </summary>
internal sealed class ExactWeights
{
    private readonly double _grid;

    public ExactWeights(Respondents women, bool isEverMarriedSample)
    {
        // No cell exceeds the weight of all spells. In an ever-married sample, allow a generous 64 never-married women for each woman.
        int standIns = isEverMarriedSample ? 64 : 0;
        var pieces = Work.Pieces(women.Count, size: 1 << 16, most: 64);
        double[] bounds = Work.Map(pieces.Length, piece =>
        {
            double bound = 0;
            for (int woman = pieces[piece].From, to = pieces[piece].To; woman < to; woman++)
                bound += women.Weight[woman] * (women.MostTimesInCell(woman) + standIns);
            return bound;
        });
        // A double holds 53 bits, and this keeps the largest sum below 2^52 steps of the grid.
        _grid = Math.ScaleB(1, Math.ILogB(bounds.Sum()) - 51);
        double[] values = Values = GC.AllocateUninitializedArray<double>(women.Count);
        int[] tiny = Work.Map(pieces.Length, piece =>
        {
            int count = 0;
            for (int woman = pieces[piece].From, to = pieces[piece].To; woman < to; woman++)
            {
                values[woman] = Math.Max(_grid, Round(women.Weight[woman]));
                count += Branchless.OneIf(values[woman] < 100 * _grid);
            }
            return count;
        });
        if (tiny.Sum() is > 0 and int all)
            Note =
                $"The weights of {Wording.Women(all)} are so much smaller than the rest that they are rounded, and a group of only such "
                + "women is not estimated reliably. Put all weights on one scale.";
    }

    public double[] Values { get; }

    /// <summary>Null unless some weights are so small beside the rest that rounding could change them by half a per cent.</summary>
    public string? Note { get; }

    public double Round(double weight) => Math.Round(weight / _grid) * _grid;
}

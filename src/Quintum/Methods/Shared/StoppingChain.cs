using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>Turns ratios into the shares who stop at each parity, pr1 (per cent with at most three children) and pr2 (the mean).</summary>
internal sealed class StoppingChain
{
    public const int Top = 7;

    /// <summary>The index of pr1 among the values: the never-married share, the shares at 0 to 7+, pr1 and pr2.</summary>
    public const int Pr1 = Top + 2;
    public const int Pr2 = Top + 3;
    public const int Count = Top + 4;

    private readonly Caveats _ofTotals;
    private readonly int _union;
    private readonly int[] _slotOfParity;

    public StoppingChain(Transition[] transitions, Chain chain, Caveats ofTotals)
    {
        _ofTotals = ofTotals;
        _union = chain == Chain.Marriage ? Array.IndexOf(transitions, Transition.FirstUnion) : -1;
        _slotOfParity =
        [
            Array.IndexOf(transitions, Start(chain)[^1]),
            .. Enumerable
                .Range(1, Top - 1)
                .Select(parity => Array.FindIndex(transitions, t => t.StartsAt(parity)))
                .TakeWhile(slot => slot >= 0),
        ];
    }

    public static Transition[] Start(Chain chain) =>
        chain == Chain.Marriage ? [Transition.FirstUnion, Transition.UnionToFirstBirth] : [Transition.FirstBirth];

    public static Transition[] Transitions(Chain chain, int maxParity) =>
        [.. Start(chain), .. Transition.Standard(maxParity).Where(t => t.Order > 0)];

    /// <summary>The percentage with at most three children, the never-married included.</summary>
    public static double AtMostThree(ReadOnlySpan<double> shares) => 100 * (1 - Vectors.Sum(shares[4..]));

    /// <summary>Σ i × share, with 8 for 7+.</summary>
    public static double MeanChildren(ReadOnlySpan<double> shares) => Vectors.Dot(shares, [0, 1, 2, 3, 4, 5, 6, 8]);

    public void Compute(ReadOnlySpan<double> ratios, Span<double> values)
    {
        var shares = values.Slice(1, Top + 1);
        shares.Clear();
        double reach = _union < 0 ? 1 : ratios[_union];
        values[0] = 1 - reach;
        for (int parity = 0; parity < _slotOfParity.Length; parity++)
        {
            shares[parity] = reach * (1 - ratios[_slotOfParity[parity]]);
            reach *= ratios[_slotOfParity[parity]];
        }
        shares[_slotOfParity.Length] = reach;
        values[Pr1] = _slotOfParity.Length > 3 ? AtMostThree(shares) : double.NaN;
        values[Pr2] = _slotOfParity.Length == Top ? MeanChildren(shares) : double.NaN;
    }

    /// <summary>Each value with its row, which bears the flags of the ratios that it rests on.</summary>
    public IEnumerable<(int Value, Estimate Row, Scale Scale)> Rows(Estimate row, IReadOnlyList<Estimate> ratios)
    {
        Estimate Through(int parity, string measure, string? at = null)
        {
            var steps = _slotOfParity.Take(parity + 1).Prepend(_union).Where(slot => slot >= 0).Select(slot => ratios[slot]);
            return row.Flagged(_ofTotals | Totals.CaveatsAlong(steps)) with { Measure = measure, At = at };
        }

        int top = _slotOfParity.Length;
        if (_union >= 0)
            yield return (0, Through(-1, Measure.NeverMarried), Scale.Proportion);
        for (int parity = 0; parity <= top; parity++)
            yield return (
                1 + parity,
                Through(parity, Measure.Stopped, parity < top ? Wording.Number(parity) : $"{top}+"),
                Scale.Proportion
            );
        yield return (Pr1, Through(3, Measure.Pr1), Scale.Percentage);
        yield return (Pr2, Through(top, Measure.Pr2), Scale.NonNegative);
    }

    /// <summary>Whether anybody is at risk of the first steps, without which the chain says nothing.</summary>
    public bool IsKnown(IReadOnlyList<Estimate> ratios) =>
        ratios[_slotOfParity[0]].Value is not null && (_union < 0 || ratios[_union].Value is not null);
}

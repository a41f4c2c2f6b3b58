using System.Runtime.CompilerServices;

namespace Quintum;

/// <summary>
/// For each transition, and then for all together: children by months since the delivery before; boys and girls; and unweighted counts.
/// </summary>
internal sealed class BirthTally(Domain domain, Transition[] transitions, BirthOptions options) : Tally(domain)
{
    /// <summary>Longer intervals count as this long.</summary>
    public const int Longest = 180;

    public const int Boys = Longest + 1;
    public const int Girls = Boys + 1;
    public const int WithInterval = Girls + 1;
    public const int WithSex = WithInterval + 1;
    private const int Width = WithSex + 1;

    private readonly Period _period = options.Period;
    private readonly int[][] _slotsOfParity = Array.ConvertAll(Keys.Upto(Histories.MostBirths), parity =>
        Array.FindAll(Keys.Upto(transitions.Length), slot => transitions[slot].StartsAt(parity))
    );

    public Transition[] Transitions => transitions;

    public override int Cells => (transitions.Length + 1) * Width;

    public static ReadOnlySpan<double> Of(ReadOnlySpan<double> cells, int slot) => cells.Slice(slot * Width, Width);

    protected override void Add(ReadOnlySpan<int> women, Span<double> cells)
    {
        var histories = Domain.Survey.Histories;
        byte[] deliveryOfBirth = Domain.Survey.DeliveryOfBirth;
        var ofAll = cells[(transitions.Length * Width)..];
        int last = _period.Years?.LastMonth ?? int.MaxValue;
        foreach (int woman in women)
        {
            var births = histories.Births(woman);
            int first = _period.Years?.FirstMonth ?? histories.Interview[woman] - _period.Window!.Value + 1;
            double weight = Domain.Survey.Weights.Values[woman];
            for (int child = births.Length - 1; child >= 0 && births[child] >= first; child--)
            {
                int earlier = child;
                while (earlier > 0 && births[earlier - 1] == births[child])
                    earlier--;
                if (births[child] > last || !Domain.HoldsSpell(woman, earlier))
                    continue;

                int birth = histories.FirstBirth[woman] + child;
                int? interval = earlier == 0 ? null : Branchless.Min(Longest, births[child] - births[earlier - 1]);
                var sex = histories.Sex?[birth] ?? Sex.Unknown;
                foreach (int slot in _slotsOfParity[options.Twins == Twins.Together ? deliveryOfBirth[birth] - 1 : earlier])
                    Add(cells[(slot * Width)..], interval, sex, weight);
                Add(ofAll, interval, sex, weight);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Span<double> cells, int? interval, Sex sex, double weight)
    {
        if (interval is { } months)
        {
            cells[months] += weight;
            cells[WithInterval]++;
        }
        if (sex != Sex.Unknown)
        {
            cells[Boys + Branchless.OneIf(sex != Sex.Male)] += weight;
            cells[WithSex]++;
        }
    }
}

using System.Runtime.InteropServices;

namespace Quintum.Methods;

/// <summary>
/// The weight of one pattern that leaves the risk set after a duration, and the weight of its events there.
/// A late entry is a negative exit at the duration before.
/// </summary>
internal readonly record struct RiskCell(int Pattern, int Duration, double Leaving, double Events);

/// <summary>Episodes summed by covariate pattern and month of duration. These sums are all that the partial likelihood needs.</summary>
internal sealed class RiskCells
{
    private readonly List<RiskCell> _cells = [];

    public RiskCells(Episodes episodes, bool[] inRiskSets)
    {
        int horizon = episodes.Horizon;
        Cancellation = episodes.Cancellation;
        EventWeight = new double[horizon];
        EventCount = new int[horizon];
        // Merging needs an index of every pattern and month, which does not pay if most spells have a pattern of their own.
        int[]? placeOf = (long)inRiskSets.Length * horizon <= 4L * episodes.All.Length ? new int[inRiskSets.Length * horizon] : null;
        void Add(int pattern, int duration, double leaving, double events)
        {
            if (placeOf?[(pattern * horizon) + duration] is > 0 and int place)
            {
                ref var cell = ref CollectionsMarshal.AsSpan(_cells)[place - 1];
                cell = cell with { Leaving = cell.Leaving + leaving, Events = cell.Events + events };
                return;
            }
            _cells.Add(new RiskCell(pattern, duration, leaving, events));
            placeOf?[(pattern * horizon) + duration] = _cells.Count;
        }

        foreach (ref readonly var episode in episodes.All)
        {
            if (!inRiskSets[episode.Pattern])
                continue;
            int events = Branchless.OneIf(episode.Event);
            Add(episode.Pattern, episode.To, episode.Weight, events * episode.Weight);
            if (episode.From > 0)
                Add(episode.Pattern, episode.From - 1, -episode.Weight, 0);
            EventWeight[episode.To] += events * episode.Weight;
            EventCount[episode.To] += events;
            Longest = Branchless.Max(Longest, episode.To);
        }
    }

    public ReadOnlySpan<RiskCell> All => CollectionsMarshal.AsSpan(_cells);

    public CancellationToken Cancellation { get; }

    public double[] EventWeight { get; }

    public int[] EventCount { get; }

    /// <summary>The last duration at which anyone is at risk.</summary>
    public int Longest { get; }
}

using System.Runtime.InteropServices;

namespace Quintum;

/// <summary>A part's values in every replicate, kept so that several estimates can rest on them without counting again.</summary>
internal sealed class RecordedReplicates
{
    private readonly int _count;
    private readonly Block[] _blocks;

    public RecordedReplicates(Part part)
    {
        _count = part.Count;
        _blocks = Array.ConvertAll(part.Tally.Domain.Blocks, _ => new Block([], []));
        part.Visit((block, stratum, cluster, times, values) =>
        {
            _blocks[block].Replicates.Add((stratum, cluster, times));
            _blocks[block].Values.AddRange(values);
        });
    }

    /// <summary>Visits the values at some places, replicate by replicate.</summary>
    public void Visit(int[] places, Jackknife.Visitor visit) =>
        Work.Each(_blocks.Length, block =>
        {
            var values = new double[places.Length];
            var recorded = CollectionsMarshal.AsSpan(_blocks[block].Values);
            foreach (var (stratum, cluster, times) in _blocks[block].Replicates)
            {
                for (int i = 0; i < places.Length; i++)
                    values[i] = recorded[places[i]];
                visit(block, stratum, cluster, times, values);
                recorded = recorded[_count..];
            }
        });

    private sealed record Block(List<(int Stratum, int? Cluster, int Times)> Replicates, List<double> Values);
}

using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>The cells of the jackknife's replicates, for one stratum at a time.</summary>
internal sealed class StratumReplicates(Tally tally) : IDisposable
{
    /// <summary>
    /// In a stratum with more clusters than this, their tallies would overflow the processor's cache, so each is counted when needed.
    /// </summary>
    private const int MostKept = 48;

    private readonly ClusterRun[] _runs = tally.Domain.Runs;
    private readonly AlignedRows _sums = new(3, tally.Cells);
    private readonly AlignedRows _kept = new(MostKept, tally.Cells);
    private int _runCount;
    private double _factor;

    public int FirstRun { get; private set; }

    /// <summary>The stratum's clusters that hold none of the domain.</summary>
    public int EmptyClusters { get; private set; }

    public ReadOnlySpan<double> WithoutEmptyCluster => Inflated;

    private Span<double> InStratum => _sums[0];

    private Span<double> Inflated => _sums[1];

    private Span<double> Replicate => _sums[2];

    private int EndOfRuns => FirstRun + _runCount;

    private bool KeepsTallies => _runCount <= MostKept;

    /// <summary>Tallies the stratum of a run.</summary>
    public void MoveTo(int run)
    {
        int stratum = _runs[run].Stratum;
        FirstRun = run;
        while (FirstRun > 0 && _runs[FirstRun - 1].Stratum == stratum)
            FirstRun--;
        _runCount = tally.Domain.EndOfStratum(run) - FirstRun;

        if (KeepsTallies)
            CountEachCluster();
        else
            CountStratum();

        int size = tally.Domain.ClustersIn(stratum);
        EmptyClusters = size - _runCount;
        _factor = size / (size - 1.0);
    }

    /// <summary>Prepares replicates of <paramref name="total"/>, which must include the stratum, by scaling the stratum up.</summary>
    public void StartFrom(double[] total)
    {
        // Written so, a cell that only the dropped cluster fills comes to 0 + f × x − f × x, which is exactly 0.
        Vectors.AddScaled(total, -1, InStratum, Inflated);
        Vectors.Add(Inflated, InStratum, _factor);
    }

    /// <summary>The cells without the cluster of one of the stratum's runs, valid until the next call.</summary>
    public ReadOnlySpan<double> Without(int run)
    {
        Vectors.AddScaled(Inflated, -_factor, TallyOf(run), Replicate);
        return Replicate;
    }

    public void Dispose()
    {
        _sums.Dispose();
        _kept.Dispose();
    }

    private void CountEachCluster()
    {
        InStratum.Clear();
        for (int run = FirstRun; run < EndOfRuns; run++)
        {
            tally.Count(tally.Domain.WomenOf(run), Kept(run));
            Vectors.Add(InStratum, Kept(run));
        }
    }

    private void CountStratum()
    {
        if (_runCount == _runs.Length)
            tally.Total().CopyTo(InStratum);
        else
            tally.Count(tally.Domain.Women.AsSpan(_runs[FirstRun].From.._runs[EndOfRuns - 1].To), InStratum);
    }

    private Span<double> TallyOf(int run)
    {
        if (KeepsTallies)
            return Kept(run);
        tally.Count(tally.Domain.WomenOf(run), Replicate);
        return Replicate;
    }

    private Span<double> Kept(int run) => _kept[run - FirstRun];
}

using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>How to total <paramref name="Count"/> scores over each cluster of one survey's domain.</summary>
internal sealed record ClusterScores(Domain Domain, int Count, Linearisation.Scorer Sum)
{
    /// <summary>The totals of every cluster, in the order of the domain's runs.</summary>
    public double[][] ByRun()
    {
        double[][] scores = Array.ConvertAll(Domain.Runs, _ => new double[Count]);
        Work.Each(scores.Length, run => Sum(run, scores[run]));
        return scores;
    }
}

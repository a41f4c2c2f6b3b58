using Quintum.Data;

namespace Quintum.Methods;

/// <summary>
/// Finds the covariate levels whose women live in few clusters, as a region's may. A level's sandwich error reflects only the variation
/// among those clusters, so it is too small and tests reject too often, however large the whole sample is.
/// </summary>
internal sealed class LevelClusters
{
    private readonly HashSet<(Covariate, double)> _inFewClusters = [];

    public LevelClusters(Domain domain, IEnumerable<Covariate> covariates)
    {
        foreach (var covariate in covariates.Where(covariate => covariate.IsCategorical && domain.Design is not null))
        {
            if (covariate.Variable is not { } variable)
                continue;
            foreach (var (level, degrees) in DegreesOfLevels(domain, variable).Index())
            {
                if (degrees < Estimate.FewestDegrees)
                    _inFewClusters.Add((covariate, variable.Levels[level]));
            }
        }
    }

    public bool AreFew(Covariate covariate, double code) => _inFewClusters.Contains((covariate, code));

    /// <summary>Each level's degrees of freedom, which are its clusters less its strata, counted only until all have enough.</summary>
    private static int[] DegreesOfLevels(Domain domain, Variable variable)
    {
        var degrees = new int[variable.Levels.Length];
        var lastSeenIn = new ClusterRun?[degrees.Length];
        int[] levelOf = variable.LevelOf;
        for (int run = 0; run < domain.Runs.Length && degrees.Min() < Estimate.FewestDegrees; run++)
        {
            var cluster = domain.Runs[run];
            foreach (int woman in domain.WomenOf(run))
            {
                int level = levelOf[woman];
                if (level < 0 || lastSeenIn[level]?.Cluster == cluster.Cluster)
                    continue;
                degrees[level] += lastSeenIn[level]?.Stratum == cluster.Stratum ? 1 : 0;
                lastSeenIn[level] = cluster;
            }
        }
        return degrees;
    }
}

using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>One transition's model, fitted without any collinear covariates, and notes on what could not be fitted.</summary>
internal sealed class CoxFit
{
    public CoxFit(Episodes episodes, IEnumerable<Covariate> covariates, Ties ties)
    {
        Episodes = episodes;
        List<Covariate> kept = [.. covariates];
        while (true)
        {
            Matrix = new ModelMatrix(episodes, kept);
            Cells = new RiskCells(episodes, Matrix.InRiskSets);
            if (Matrix.Events == 0)
            {
                Notes.AddRange([.. Matrix.Notes, "there are no events, so it is not fitted."]);
                return;
            }

            Likelihood = new PartialLikelihood(episodes, Matrix, Cells, ties);
            Fit = Fitter.Maximise(Likelihood);
            if (Fit.Collinear is not [int term, ..])
                break;
            Notes.Add(CollinearNote(Matrix.Terms[term].Covariate));
            kept.Remove(Matrix.Terms[term].Covariate);
        }

        Notes.AddRange(Matrix.Notes);
        if (Fit.Runaway is { } runaway)
            Notes.Add(
                $"it is not fitted: the coefficient of {Fit.Names[runaway]} has no finite estimate, because it separates early events "
                    + $"from the rest. Leave out {Matrix.Terms[runaway].Covariate.Name}, combine its levels with `WithGroups`, or pool "
                    + "more parities with `MaxParity`."
            );
        else
            Peak = Likelihood.RiskSetsAt(Fit.Parameters);
    }

    public Episodes Episodes { get; }

    public ModelMatrix Matrix { get; }

    public RiskCells Cells { get; }

    /// <summary>Null if there are no events.</summary>
    public PartialLikelihood? Likelihood { get; }

    /// <summary>Null if there are no events.</summary>
    public Fit? Fit { get; }

    /// <summary>The risk sets at the fitted coefficients; null if there is no finite maximum.</summary>
    public RiskSets? Peak { get; }

    public List<string> Notes { get; } = [];

    private string CollinearNote(Covariate covariate)
    {
        var earlier = Matrix.Terms.Select(term => term.Covariate).Distinct().TakeWhile(other => other != covariate);
        string others = Wording.List(earlier.Select(other => other.Name).DefaultIfEmpty("duration"));
        return $"{covariate.Name} is collinear with {others}, and is dropped. Leave one of them out, or list first the one to keep.";
    }
}

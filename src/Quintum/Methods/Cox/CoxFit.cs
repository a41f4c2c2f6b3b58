namespace Quintum;

/// <summary>The maximum of one transition's partial likelihood, or the reason that it has none.</summary>
internal sealed class CoxFit
{
    private const int MostSteps = 40;

    public CoxFit(Episodes episodes, IEnumerable<Covariate> covariates, Ties ties)
    {
        Episodes = episodes;
        List<Covariate> kept = [.. covariates];
        while (true)
        {
            Matrix = new ModelMatrix(episodes, kept);
            Cells = new RiskCells(episodes, Matrix.Used);
            var start = new PartialLikelihood(Cells, Matrix.Rows, new double[Matrix.Terms.Length], ties);
            if (Matrix.Events > 0 && Collinear(start) is { } covariate)
            {
                string others = Wording.List(
                    Matrix
                        .Terms.Select(term => term.Covariate)
                        .Distinct()
                        .TakeWhile(other => other != covariate)
                        .Select(other => other.Name)
                        .DefaultIfEmpty("duration")
                );
                Notes.Add(
                    $"{covariate.Name} is collinear with {others}, and is dropped. Leave one of them out, or list first the one to keep."
                );
                kept.Remove(covariate);
                continue;
            }

            Notes.AddRange(Matrix.Notes);
            if (Matrix.Events == 0)
                Notes.Add("there are no events, so it is not fitted.");
            else
                (Peak, Information) = Climb(start, ties);
            return;
        }
    }

    public Episodes Episodes { get; }

    public ModelMatrix Matrix { get; }

    public RiskCells Cells { get; }

    /// <summary>Null if there is no finite maximum.</summary>
    public PartialLikelihood? Peak { get; }

    public Cholesky? Information { get; }

    public List<string> Notes { get; } = [];

    private Covariate? Collinear(PartialLikelihood start)
    {
        // Measured against the events, since a term that never differs within a risk set has only rounding on its diagonal.
        var information = start.Derivatives(_ => 1).Information;
        double[] scale = Array.ConvertAll(information.Diagonal(), own => Math.Max(own, 1e-3 * Vectors.Sum(Cells.EventWeight)));
        return new Cholesky(information, scale).FirstDependent is { } term ? Matrix.Terms[term].Covariate : null;
    }

    /// <summary>Newton's method. Where the likelihood rises for ever, the steps stay large while the information drains away.</summary>
    private (PartialLikelihood?, Cholesky?) Climb(PartialLikelihood at, Ties ties)
    {
        double[]? initial = null;
        for (int iteration = 0; iteration < MostSteps; iteration++)
        {
            var (score, matrix) = at.Derivatives(_ => 1);
            var information = new Cholesky(matrix, initial ??= matrix.Diagonal());
            if (information.FirstDependent is not null)
                break;
            double[] step = information.Solve(score);
            double[] from = at.Coefficients;
            if (step.All(size => Math.Abs(size) < 1e-9))
                return (at, information);

            double before = at.LogLikelihood;
            double length = Math.Min(1, 3 / step.Max(Math.Abs));
            do at = new PartialLikelihood(Cells, Matrix.Rows, [.. from.Select((value, term) => value + (length * step[term]))], ties);
            while (!(at.LogLikelihood >= before - (1e-11 * Math.Abs(before))) && (length /= 2) > 1e-6);
        }

        var runaway = Matrix.Terms[at.Coefficients.Index().MaxBy(term => Math.Abs(term.Item)).Index];
        Notes.Add(
            $"it is not fitted: the coefficient of {runaway.Name} has no finite estimate, because it "
                + "separates early events from the rest. "
                + $"Leave out {runaway.Covariate.Name}, combine its levels with `WithGroups`, or pool more parities with `MaxParity`."
        );
        return (null, null);
    }
}

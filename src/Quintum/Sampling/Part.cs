namespace Quintum;

/// <summary>A tally with a formula, as one input to an estimate that rests on several.</summary>
internal record Part(Tally Tally, int Count, Formula Formula)
{
    public double[] Cells => Tally.Total();

    public double[] Values()
    {
        var values = new double[Count];
        Formula(Cells, values);
        return values;
    }

    /// <summary>Visits its values in every replicate that differs from the full sample.</summary>
    public virtual void Visit(Jackknife.Visitor visit) => Jackknife.Visit(Tally, Count, Formula, visit);

    /// <summary>A formula of its values, with errors.</summary>
    public Estimated Derive(int count, Formula ofValues)
    {
        double[]?[] rooms = new double[Tally.Domain.Blocks.Length][];
        return Jackknife.Run(Tally.Domain, Values(), count, ofValues, visit =>
            Visit((block, stratum, cluster, times, values) =>
            {
                double[] derived = rooms[block] ??= new double[count];
                ofValues(values, derived);
                visit(block, stratum, cluster, times, derived);
            })
        );
    }
}

using Quintum.Data;

namespace Quintum.Results;

/// <summary>Template rows for a method to fill in: each has the survey, the group and the group's flags, but no value yet.</summary>
internal static class BlankRows
{
    extension(Domain domain)
    {
        public Estimate Row
        {
            get
            {
                var row = new Estimate { Survey = domain.Survey.Name, Group = domain.Group, Scope = domain.Scope }.Lacking(domain.Lacks);
                return domain.Design is null ? row : row.WithDegrees(domain.Degrees);
            }
        }
    }

    extension(Table table)
    {
        public Estimate Row =>
            new() { Survey = table.SurveyName, Scope = table.Condition is null ? null : new Scope { Condition = table.Condition } };
    }

    extension(Period period)
    {
        public Caveats CaveatsFor(Domain domain) => period.CaveatsFor([domain]);

        /// <summary>The flags of an estimate for this period from one group in one or more surveys.</summary>
        public Caveats CaveatsFor(IReadOnlyList<Domain> domains)
        {
            bool isCutShort = period.Years is { } years && domains.All(one => one.Survey.FirstInterview.CenturyMonth <= years.LastMonth);
            return (AgeTruncation.AffectsAll(period, domains) ? Caveats.AgeTruncated : Caveats.None)
                | (isCutShort ? Caveats.PartialSample : Caveats.None);
        }

        /// <summary>A group's row for the ratios of this period and for what is built on them.</summary>
        public Estimate RowOfRatios(Domain domain) =>
            domain.Row.Flagged(period.CaveatsFor(domain)) with
            {
                Period = period.Label,
                N = domain.Women.Length,
                HighOrdersAreTruncated = AgeTruncation.AffectsHighOrders(period, domain),
            };
    }
}

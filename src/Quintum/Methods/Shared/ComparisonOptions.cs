using Quintum.Data;

namespace Quintum;

/// <summary>The options of the methods that compare two dates.</summary>
public record ComparisonOptions : PeriodOptions
{
    /// <summary>Another survey to compare with. Changes are this survey less that one.</summary>
    public Survey? Against { get; init; }

    /// <summary>Calendar years to compare with, in the same survey unless <see cref="Against"/> is given.</summary>
    public YearRange? AgainstYears { get; init; }

    internal bool Compares => Against is not null || AgainstYears is not null;

    internal Period AgainstPeriod => AgainstYears is null ? Period : new Period(null, AgainstYears, MaxAge);

    internal override void Validate()
    {
        base.Validate();
        AgainstYears?.Validate();
        Require.That(Transitions.Count == 0, "`Transitions` does not apply: this method needs the whole chain of ratios.");
    }
}

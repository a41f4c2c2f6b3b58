namespace Quintum;

/// <summary>A measure that a method gives.</summary>
/// <param name="Name">Its value in the <c>measure</c> column.</param>
/// <param name="Unit">The unit of its <c>estimate</c>, from a survey.</param>
/// <param name="Decimals">The decimals that readable tables give it.</param>
public sealed record MeasureInfo(string Name, string Unit, int Decimals)
{
    /// <summary>The multiplier for printed tables, such as 100 to show a share in per cent.</summary>
    internal double Factor { get; init; } = 1;

    internal string Heading { get; init; } = SafeText.Capitalised(Name.Replace('_', ' '));

    /// <summary>Whether it is read as children per woman, and so misleads if it covers only part of a life or selected women.</summary>
    internal bool IsFamilySize { get; init; }

    internal static MeasureInfo Ratio => Share(Measure.Ppr) with { Heading = "Ratio" };

    internal static MeasureInfo Median => Months(Measure.Median);

    internal static MeasureInfo MeanAge => new(Measure.MeanAgeYears, "years", 1) { Heading = "Mean age" };

    internal static MeasureInfo[] Totals => [Children(Measure.Tfr), Children(Measure.Tmfr), Children(Measure.TfrMarriage)];

    internal static MeasureInfo Share(string name) => new(name, "share", 3);

    internal static MeasureInfo Percent(string name) => new(name, "share", 1) { Factor = 100 };

    internal static MeasureInfo Months(string name, int decimals = 1) => new(name, "months", decimals);

    internal static MeasureInfo Children(string name) => new(name, "children per woman", 2) { IsFamilySize = true };

    internal static MeasureInfo Count(string name, int decimals = 0) => new(name, "count", decimals);

    internal static MeasureInfo Number(string name, int decimals = 2) => new(name, "number", decimals);
}

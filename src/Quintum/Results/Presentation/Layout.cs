namespace Quintum.Results;

/// <summary>How one method's results are shown.</summary>
/// <param name="Measures">The measures that they can hold, with their units.</param>
/// <param name="Tables">Gives the printed tables; one without rows is null.</param>
/// <param name="Panels">Gives the panels of the chart.</param>
/// <param name="Refine">Gives the unit of a row, where that depends on more than its measure.</param>
/// <param name="Withholds">Says whether the method has a reason of its own not to print a row's value.</param>
internal sealed record Layout(
    IReadOnlyList<MeasureInfo> Measures,
    Func<View, IEnumerable<PrintedTable?>> Tables,
    Func<View, IEnumerable<Panel>> Panels,
    Func<MeasureInfo, Estimate, MeasureInfo> Refine,
    Func<Result, Estimate, bool> Withholds
);

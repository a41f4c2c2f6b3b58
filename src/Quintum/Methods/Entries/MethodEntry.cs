using Quintum.Data;
using Quintum.Results;

namespace Quintum;

/// <summary>All that a front end needs of a method: what it is for, its options and measures, and how to run it.</summary>
public abstract class MethodEntry
{
    private protected MethodEntry() { }

    /// <summary>The name of its command.</summary>
    public abstract string Name { get; }

    /// <summary>What it gives, in a line.</summary>
    public abstract string Purpose { get; }

    /// <summary>The question that a user brings to it.</summary>
    public abstract string Question { get; }

    /// <summary>Values of its options that show it at work on a simulated survey. A switch has an empty value.</summary>
    public abstract IReadOnlyList<(string Option, string Value)> Example { get; }

    /// <summary>Its options.</summary>
    public abstract IReadOnlyList<MethodOption> Options { get; }

    /// <summary>The measures that its results can hold.</summary>
    public abstract IReadOnlyList<MeasureInfo> Measures { get; }

    /// <summary>Whether it can run on a published table.</summary>
    public virtual bool TakesTable => false;

    /// <summary>The kinds of result that it gives.</summary>
    internal abstract Method[] Results { get; }

    /// <summary>Options that the report and the charts use. A specification can hold them, but no command offers them.</summary>
    internal virtual MethodOption[] UnlistedOptions => [];

    internal abstract AnalysisOptions Defaults { get; }

    internal Layout Layout => new(Measures, Tables, Panels, Refine, Withholds);

    /// <summary>Its options from text, as a user types them: for each option's name, the text of each time that it is given.</summary>
    /// <exception cref="BadCallException">
    /// A name is not one of its options, a value cannot be read, or an option does not suit the input.
    /// </exception>
    public abstract AnalysisOptions Bind(ILookup<string, string> values, IOptionFiles? files = null, bool forTable = false);

    /// <summary>Runs it on one or more surveys, with options from <see cref="Bind"/> or of its own type.</summary>
    public abstract Result Run(IReadOnlyList<Survey> surveys, AnalysisOptions options);

    /// <summary>Runs it on the rows of a table that <see cref="AnalysisOptions.Where"/> selects.</summary>
    public abstract Result Run(Table table, AnalysisOptions options);

    /// <summary>The options with any further rows that its chart needs.</summary>
    public virtual AnalysisOptions ForChart(AnalysisOptions options) => options;

    /// <summary>Whether the options use children's sexes or deaths, so that reading must not skip them.</summary>
    public virtual bool NeedsChildDetails(AnalysisOptions options) => options.RequiredVariables().Any(SpellVariables.IsName);

    /// <summary>Its printed tables, laid out like those of its paper. One without rows is null.</summary>
    internal abstract IEnumerable<PrintedTable?> Tables(View view);

    /// <summary>The panels of its chart.</summary>
    internal abstract IEnumerable<Panel> Panels(View view);

    /// <summary>How a row is printed, where that depends on more than its measure.</summary>
    internal virtual MeasureInfo Refine(MeasureInfo measure, Estimate row) => measure;

    /// <summary>Whether it has a reason of its own to keep a value from readable output.</summary>
    internal virtual bool Withholds(Result result, Estimate row) => false;
}

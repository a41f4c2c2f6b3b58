using Quintum.Methods;
using Quintum.Results;

namespace Quintum;

/// <summary>Every method. The commands, their help and the manual's tables are made from it.</summary>
public static class Catalogue
{
    /// <summary>The methods, in the order in which they are listed to users.</summary>
    public static IReadOnlyList<MethodEntry> Methods { get; } =
    [
        new PprEntry(),
        new IntervalsEntry(),
        new BirthsEntry(),
        new RatesEntry(),
        new CohortsEntry(),
        new TrendEntry(),
        new TempoEntry(),
        new FertilityTableEntry(),
        new MomentsEntry(),
        new StoppingEntry(),
        new IndirectEntry(),
        new HazardEntry(),
        new AmenorrhoeaEntry(),
        new ParityTableEntry(),
        new CoxEntry(),
        new DecomposeEntry(),
    ];

    /// <summary>The options of <see cref="Quintum.FullAnalysis"/>, which runs many methods.</summary>
    public static OptionSet<FullAnalysisOptions> FullAnalysis => FullAnalysisOptions.Set;

    /// <summary>The options of <see cref="SpellList"/>, which estimates nothing.</summary>
    public static OptionSet<SpellOptions> Spells => SharedOptions.OfSpellList;

    /// <summary>The checks of data quality. They have no command of their own, but their results are laid out like a method's.</summary>
    internal static MethodEntry Quality { get; } = new QualityEntry();

    /// <summary>The method with a name, such as <c>ppr</c>; null if there is none.</summary>
    public static MethodEntry? Find(string name) => Methods.FirstOrDefault(entry => entry.Name == name);

    /// <summary>A result in the layout of the method that gave it. <paramref name="labelOf"/> gives the label of a variable.</summary>
    internal static View ViewOf(Result result, Func<string, string?>? labelOf = null) =>
        new(result, EntryOf(result.Method).Layout, labelOf);

    internal static MethodEntry EntryOf(Method method) => Methods.Append(Quality).First(entry => entry.Results.Contains(method));
}

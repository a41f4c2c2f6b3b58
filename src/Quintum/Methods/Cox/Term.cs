namespace Quintum.Methods;

/// <summary>A column of the model matrix, centred and divided by <paramref name="Spread"/> so that one tolerance suits all.</summary>
internal sealed record Term(Covariate Covariate, double? Level, double Centre, double Spread)
{
    /// <summary>The two terms that an interaction term multiplies; null for a main effect.</summary>
    public (Term First, Term Second)? Factors { get; private init; }

    /// <summary>In an interaction, the fewest spells in any of the combinations of levels that it compares.</summary>
    public int FewestSpells { get; private init; }

    /// <summary>The name in <c>at</c>, such as <c>v106=primary</c> or <c>v025#v106=rural#primary</c>.</summary>
    public string Name
    {
        get
        {
            if (Factors is not var (first, second))
                return Covariate.TermName(Level);
            string[] levels =
            [
                .. new[] { first, second }
                    .Where(term => term.Level is not null)
                    .Select(term => term.Covariate.LevelName(term.Level!.Value)),
            ];
            return levels.Length == 0 ? Covariate.Name : $"{Covariate.Name}={string.Join(Covariate.Joint, levels)}";
        }
    }

    /// <summary>Multiplies uncentred values, so that each main effect is the effect where the other covariate is 0.</summary>
    public static Term Product(Covariate interaction, Term first, Term second, int fewestSpells) =>
        new(interaction, null, 0, first.Spread * second.Spread) { Factors = (first, second), FewestSpells = fewestSpells };

    public double Of(Func<Covariate, double> valueOf) => (Raw(valueOf) - Centre) / Spread;

    public double Raw(Func<Covariate, double> valueOf) =>
        Factors is var (first, second) ? first.Raw(valueOf) * second.Raw(valueOf)
        : Level is { } level ? (valueOf(Covariate) == level ? 1 : 0)
        : valueOf(Covariate);
}

namespace Quintum.Data;

/// <summary>
/// Each woman's number of children ever born, apart from her history: as a column states it, or as her births are numbered.
/// </summary>
internal sealed record ChildCounts(string Name, Func<int, double> Stated)
{
    public static ChildCounts? Read(Roles roles, Linkage linkage)
    {
        var women = roles.Women;
        if (roles.Programme.CountsOfChildren.Where(women.Has).FirstOrDefault(name => !women.Get(name).IsEmpty) is { } found)
        {
            var column = women.Numbers(found);
            return new ChildCounts(column.Name, woman => column[linkage.RowOfWoman?[woman] ?? woman]);
        }
        if (linkage.MotherOfRow is not { } mothers || NumberColumns(roles) is not [_, ..] names)
            return null;

        var highest = new double[linkage.Omitted.Length];
        foreach (var numbers in names.Select(name => roles.Children.Numbers(name)))
        {
            for (int row = 0; row < mothers.Length; row++)
            {
                if (mothers[row] >= 0 && numbers[row] > highest[mothers[row]])
                    highest[mothers[row]] = numbers[row];
            }
        }
        return new ChildCounts($"their highest {string.Join(" or ", names)}", woman => highest[woman]);
    }

    /// <summary>The columns that number the births, where no count of children makes them needless.</summary>
    public static string[] NumberColumns(Roles roles) =>
        roles.IsWide || roles.Programme.CountsOfChildren.Any(name => roles.Women.Has(name) && roles.Births is null)
            ? []
            : Array.FindAll(roles.Programme.BirthNumbers, roles.Children.Has);

    public bool FallsShort(Histories women, int woman) =>
        Stated(woman) is var stated && stated > women.Births(woman).Length && stated <= Histories.MostBirths;
}

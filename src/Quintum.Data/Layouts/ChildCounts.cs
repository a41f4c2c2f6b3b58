using Quintum.Data.Codes;

namespace Quintum.Data.Layouts;

/// <summary>
/// Compares each birth history with the woman's number of children ever born, which comes from a column or from her highest birth order.
/// </summary>
/// <param name="Name">What states it.</param>
/// <param name="TooFew">The women whose histories hold fewer births.</param>
/// <param name="TooMany">Those whose histories hold more.</param>
internal sealed record ChildCounts(string Name, int[] TooFew, int[] TooMany)
{
    public static ChildCounts? Read(SurveyRoles roles, Linkage linkage)
    {
        var women = roles.Women;
        if (roles.Programme.CountsOfChildren.Where(women.Has).FirstOrDefault(name => !women.Get(name).IsEmpty) is { } found)
        {
            var column = women.Numbers(found);
            return Compare(column.Name, linkage, woman => column[linkage.RowOfWoman?[woman] ?? woman]);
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
        return Compare($"their highest {string.Join(" or ", names)}", linkage, woman => highest[woman]);
    }

    /// <summary>The columns of birth orders that must be read; none if the file has a count of children that serves instead.</summary>
    public static string[] NumberColumns(SurveyRoles roles) =>
        roles.IsWide || roles.Programme.CountsOfChildren.Any(name => roles.Women.Has(name) && roles.Births is null)
            ? []
            : Array.FindAll(roles.Programme.BirthNumbers, roles.Children.Has);

    private static ChildCounts Compare(string name, Linkage linkage, Func<int, double> stated)
    {
        var births = linkage.Births;
        int[] differing = Work.Where(linkage.Omitted.Length, woman =>
            stated(woman) is <= Histories.MostBirths and var count && count != births.CountOf(woman)
        );
        bool HasTooFew(int woman) => births.CountOf(woman) < stated(woman);
        return new ChildCounts(name, Array.FindAll(differing, HasTooFew), Array.FindAll(differing, woman => !HasTooFew(woman)));
    }
}

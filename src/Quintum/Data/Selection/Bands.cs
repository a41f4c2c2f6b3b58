namespace Quintum.Data;

/// <summary>The points at which a number is cut into levels, written after its name as in <c>v133:1:7:12</c>.</summary>
internal sealed class Bands
{
    private readonly double[] _points;

    private Bands(double[] points) => _points = points;

    /// <summary>The name without any points.</summary>
    public static string VariableOf(string name) => IsCut(name) ? name[..name.IndexOf(':', StringComparison.Ordinal)] : name;

    /// <summary>Null if the name has no points.</summary>
    public static Bands? Parse(string name)
    {
        if (!IsCut(name))
            return null;
        double[] points = [.. name.Split(':').Skip(1).Select(text => LabelText.Number(text)!.Value)];
        Require.That(points.Zip(points.Skip(1)).All(pair => pair.First < pair.Second), $"The points in {Wording.Quote(name)} must rise.");
        return new Bands(points);
    }

    /// <summary>The level of a value: 0 below the first point, 1 from that to below the second, and so on.</summary>
    public double LevelOf(double value)
    {
        if (double.IsNaN(value))
            return value;
        int found = Array.BinarySearch(_points, value);
        return found >= 0 ? found + 1 : ~found;
    }

    public string NameOf(int level) =>
        level == 0 ? Invariant($"under {_points[0]}")
        : level == _points.Length ? Invariant($"{_points[^1]}+")
        : Invariant($"{_points[level - 1]} to under {_points[level]}");

    /// <summary>A variable cut into levels. A code that is labelled as no answer, as 98 and 99 often are, is missing.</summary>
    public Variable Apply(string name, Variable numbers)
    {
        numbers = numbers.AsNumbers ?? numbers;
        Require.That(!numbers.IsText, $"{numbers.Name} holds text, so it cannot be cut at points.");
        HashSet<double> noAnswer = [.. numbers.Labels.Where(code => LabelText.IsNoAnswer(code.Value)).Select(code => code.Key)];
        double[] values = LabelText.Numbers(numbers);
        double[] levels = [.. values.Select((value, row) => noAnswer.Contains(numbers[row]) ? double.NaN : LevelOf(value))];
        var names = Enumerable.Range(0, _points.Length + 1).ToDictionary(level => (double)level, NameOf);
        return new Variable(name, numbers.Label, levels, names) { IsText = true, Origin = numbers.Origin };
    }

    private static bool IsCut(string name) =>
        name.Split(':') is [[_, ..], _, ..] parts && parts.Skip(1).All(text => LabelText.Number(text) is not null);
}

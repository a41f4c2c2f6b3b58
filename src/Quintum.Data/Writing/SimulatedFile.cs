namespace Quintum.Data;

/// <summary>Writes a simulated survey as a file.</summary>
public static class SimulatedFile
{
    /// <summary>
    /// Writes the survey of <see cref="Simulator.Draw"/> as CSV in the DHS women's layout. Its v000 is SIM, so reports call it simulated.
    /// </summary>
    public static void Write(Stream stream, SimulationOptions? options = null)
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        var sample = new SimulatedSample(options ?? new SimulationOptions());
        int room = Math.Max(20, sample.Women.Max(woman => woman.Children.Count));
        IEnumerable<string> Numbered(string stem) => Enumerable.Range(1, room).Select(child => Invariant($"{stem}_{child:00}"));
        WriteLine([
            "caseid",
            "v000",
            "v005",
            "v008",
            "v011",
            "v021",
            "v022",
            "v509",
            .. sample.Variables.Select(v => v.Name),
            .. Numbered("b3"),
            .. Numbered("b4"),
            .. Numbered("b7"),
        ]);

        foreach (var (row, woman) in sample.Women.Index())
        {
            IEnumerable<double?> NewestFirst(Func<Child, double?> value) =>
                woman.Children.Reverse().Select(value).Concat(new double?[room - woman.Children.Count]);
            double?[] numbers =
            [
                Math.Round(woman.Weight * 1e6),
                woman.Interview.CenturyMonth,
                woman.Born.CenturyMonth,
                woman.Cluster,
                woman.Stratum,
                woman.Married?.CenturyMonth,
                .. sample.Variables.Select(v => (double?)v[row]),
                .. NewestFirst(c => c.Born.CenturyMonth),
                .. NewestFirst(c => (int)c.Sex),
                .. NewestFirst(c => c.AgeAtDeath),
            ];
            WriteLine([
                Wording.Number(row + 1),
                SimulatedSample.Country,
                .. numbers.Select(value => value is null or double.NaN ? "" : Wording.Number(value.Value)),
            ]);
        }

        void WriteLine(string[] cells) => writer.Write(string.Join(',', cells) + "\n");
    }
}

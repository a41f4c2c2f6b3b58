namespace Quintum.Tests;

/// <summary>Ways to look at a file as the format readers give it, before any layout.</summary>
internal static class Tables
{
    public static DataFile Open(string name, byte[] bytes) => FileChoice.Only(ByteSource.InMemory(name, bytes), new FormatOptions());

    public static DataFile OpenFixture(string name) => Open(name, File.ReadAllBytes(Places.Fixture(name)));

    public static Column Column(this DataFile file, string name) =>
        file.Read([new Wanted(file.Columns.ToList().FindIndex(column => column.Name == name))])[0];

    /// <summary>A column's cells, such as "900||910".</summary>
    public static string Cells(this DataFile file, string name)
    {
        var column = file.Column(name);
        return string.Join('|', Enumerable.Range(0, column.Count).Select(column.Show));
    }

    public static string AllNotes(this DataFile file) => string.Join('\n', file.Notes.OfType<string>());
}

using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;
using Quintum.Data.Reading;

namespace Quintum.Data;

/// <summary>
/// Reads surveys and printed tables from Stata, SPSS, fixed-width, CSV, Excel and Parquet files, also inside .zip and .gz.
/// </summary>
public static class SurveyFile
{
    private const int MostDescribed = 60;

    /// <summary>
    /// Reads the birth histories and the sample design. Impossible histories are left out and counted in <see cref="Survey.Source"/>.
    /// Several surveys in one file are pooled, each with its own weights, clusters and strata.
    /// </summary>
    /// <exception cref="BadDataException">The file cannot be read, or holds no usable birth histories.</exception>
    /// <exception cref="BadCallException">An option is impossible.</exception>
    public static Survey Read(string path, ReadOptions? options = null) => Assemble(path, options ?? new ReadOptions()).Pooled();

    /// <summary>Reads each survey that a file holds as one of its own, the earliest first.</summary>
    /// <exception cref="BadDataException">The file cannot be read, or holds no usable birth histories.</exception>
    /// <exception cref="BadCallException">An option is impossible.</exception>
    public static IReadOnlyList<Survey> ReadEach(string path, ReadOptions? options = null) =>
        Assemble(path, options ?? new ReadOptions()).Each();

    /// <summary>
    /// Reads a survey from the rest of a stream of up to 1 GB, which is left open. <paramref name="name"/> is a file name: it names the
    /// survey, and its ending helps to tell the format.
    /// </summary>
    /// <exception cref="BadDataException">The data cannot be read, or are no survey.</exception>
    public static Survey Read(Stream stream, string name, ReadOptions? options = null) =>
        Assemble(name, progress => ByteSource.Of(stream, name, progress), options ?? new ReadOptions()).Pooled();

    /// <summary>Reads a small table from the rest of a stream, which is left open. <paramref name="name"/> is a file name.</summary>
    public static Table ReadTable(Stream stream, string name, FormatOptions? options = null) =>
        DiskErrors.Guard(name, () => TableReader.Read(ByteSource.Of(stream, name, null), options ?? new FormatOptions()));

    /// <summary>Reads a small table, such as one printed in a paper or a table of groups.</summary>
    /// <exception cref="BadDataException">The file cannot be read.</exception>
    public static Table ReadTable(string path, FormatOptions? options = null) =>
        DiskErrors.Guard(path, () => TableReader.Read(ByteSource.OnDisk(path), options ?? new FormatOptions()));

    /// <summary>
    /// The variables with some text in their name or label, whether or not the file holds birth histories. If there are few, their values
    /// are read too.
    /// </summary>
    /// <exception cref="BadDataException">The file cannot be read.</exception>
    public static IReadOnlyList<VariableInfo> FindVariables(string path, string text, FormatOptions? options = null) =>
        DiskErrors.Guard<VariableInfo[]>(path, () =>
        {
            var file = FileChoice.Women(ByteSource.OnDisk(path), options ?? new FormatOptions(), RoleMap.Empty);
            Wanted[] found =
            [
                .. file
                    .Columns.Index()
                    .Where(column => VariableInfo.Matches(column.Item.Name, column.Item.Label, text))
                    .Select(column => new Wanted(column.Index)),
            ];
            VariableInfo Bare(Wanted column) => new(file.Columns[column.Index].Name, file.Columns[column.Index].Label, "");
            return found.Length is 0 or > MostDescribed || Array.Exists(found, column => file.Columns[column.Index].IsAlias)
                ? Array.ConvertAll(found, Bare)
                : [.. file.Read(found).Select(column => VariableInfo.Of(ColumnVariables.From(column, null)))];
        });

    /// <summary>
    /// Lists a file's columns, even if its layout is not recognised. Those that are <paramref name="shown"/> have their first filled cells
    /// as their values.
    /// </summary>
    public static IReadOnlyList<VariableInfo> Preview(string path, IReadOnlyList<string> shown, FormatOptions? options = null) =>
        DiskErrors.Guard<VariableInfo[]>(path, () =>
        {
            const int Cells = 5;
            var names = new NamedColumns(FileChoice.Women(ByteSource.OnDisk(path), options ?? new FormatOptions(), RoleMap.Empty));
            names.Fetch([], shown.Where(names.Has));
            string FirstCells(string name)
            {
                var column = names.Get(name, verbatim: true);
                var rows = Enumerable.Range(0, column.Count).Where(row => !column.IsMissing(row)).Take(Cells);
                return string.Join(", ", rows.Select(row => column.Labels?.GetValueOrDefault(column[row]) ?? column.Show(row)));
            }
            return
            [
                .. names.File.Columns.Select(column => new VariableInfo(
                    column.Name,
                    column.Label,
                    shown.Contains(column.Name) ? FirstCells(column.Name) : ""
                )),
            ];
        });

    internal static Survey Read(ByteSource source, ReadOptions options) => Assemble(source, options).Pooled();

    internal static SurveyAssembly Assemble(ByteSource source, ReadOptions options)
    {
        var map = new RoleMap(options.Map) { HasFixedInterview = options.Interview is not null };
        var women = new NamedColumns(FileChoice.Women(source, options, map));
        var programme = map.NamesCensus ? null : Recognition.Find(women, map);
        var births = programme is not null && FileChoice.Births(women, programme, map, options) is { } file ? new NamedColumns(file) : null;
        if (births is null && Recognition.OfCensus(women, map) is { } census)
            return CensusFile.Read(new CensusRoles(census, map, women), options);

        var roles = new SurveyRoles(programme ?? throw Recognition.Unrecognised(women, map), map, women, births);
        return HistoryFile.Read(roles, options);
    }

    private static SurveyAssembly Assemble(string path, ReadOptions options) =>
        Assemble(path, progress => ByteSource.OnDisk(path, progress), options);

    private static SurveyAssembly Assemble(string name, Func<IProgress<long>?, ByteSource> open, ReadOptions options) =>
        ReadWatch.Over(options, progress => DiskErrors.Guard(name, () => Assemble(open(progress), options with { Progress = progress })));
}

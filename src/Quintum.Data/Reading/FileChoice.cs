using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Programmes;

namespace Quintum.Data.Reading;

/// <summary>Picks the table to read where a download holds several: files in a zip, or sheets in a workbook.</summary>
internal static class FileChoice
{
    /// <summary>The endings of data files, in order of preference for a zip that holds one survey in several formats.</summary>
    private static readonly string[] DataExtensions =
    [
        ".DTA",
        ".SAV",
        ".ZSAV",
        ".PARQUET",
        ".DAT",
        ".CSV",
        ".TSV",
        ".XLSX",
        ".XLS",
        ".RAW",
        ".TXT",
        ".POR",
        ".XPT",
        ".SAS7BDAT",
    ];

    /// <summary>Picks the table that looks most like a women's file, or failing that one with a row per birth.</summary>
    public static DataFile Women(ByteSource source, FormatOptions options, RoleMap map)
    {
        var (files, option) = Candidates(source, options);
        if (files.Count == 1)
            return files[0];

        var best = files.GroupBy(file => Recognition.Suitability(new NamedColumns(file), map)).MaxBy(rank => rank.Key)!;
        bool oneSurvey =
            option == "`Member`"
            && best.DistinctBy(file => file.Source.Stem.ToUpperInvariant()).Count() == 1
            && best.DistinctBy(file => file.Source.Extension).Count() == best.Count();
        return best.Count() == 1 || oneSurvey
            ? best.MinBy(file => Array.IndexOf(DataExtensions, file.Source.Extension))!
            : throw Choices(source, best, option);
    }

    /// <summary>The file of births that the user named, or that came in the same zip as a women's file that needs one.</summary>
    public static DataFile? Births(NamedColumns women, SurveyProgramme programme, RoleMap map, ReadOptions options)
    {
        var own = options with { Member = null, Sheet = null, Dictionary = null };
        bool HoldsBirths(DataFile file) => programme.Candidates(Role.Birth, women, map).Any(new NamedColumns(file).HasAll);
        if (options.Births is { } path)
        {
            var source = ByteSource.OnDisk(path, options.Progress);
            var (files, _) = Candidates(source, own);
            return files.Count == 1 ? files[0]
                : files.FindAll(HoldsBirths) is [var only] ? only
                : throw new BadDataException(
                    $"{path}: `Births` needs one table of births, and this holds "
                        + $"{Wording.List(files.Select(file => NameOf(file, source)))}. Save that one on its own."
                );
        }

        var home = women.File.Source;
        if (programme.Finds(Role.Birth, women, map) || !home.IsInArchive)
            return null;
        return
            Openable(home.Neighbours().Select(FileFormats.Unwrap).Where(other => other.Extension == home.Extension), own)
                .FindAll(HoldsBirths)
                is [var found]
            ? found
            : null;
    }

    /// <summary>Picks a printed table: the only one in a file or zip, or the first sheet of a workbook.</summary>
    public static DataFile Only(ByteSource source, FormatOptions options) =>
        Candidates(source, options) is var (files, option) && (files.Count == 1 || option == "`Sheet`")
            ? files[0]
            : throw Choices(source, files, option);

    /// <summary>A note for each option that suits none of the files that were read.</summary>
    public static IEnumerable<string> NotesOnUnusedOptions(IReadOnlyList<DataFile> files, FormatOptions options)
    {
        if (options.Sheet is not null && !files.Any(file => file is ExcelFile))
            yield return "`Sheet` has no effect, since the file is no workbook.";
        if (options.Member is not null && !files.Any(file => file.Source.IsInArchive))
            yield return "`Member` has no effect, since the file is no zip.";
        if (options.Dictionary is not null && !files.Any(file => file is FixedWidthFile))
            yield return "`Dictionary` has no effect, since the file is not one of fixed width.";
        if (options.DecimalMark is not null && files.All(file => file is StataFile or SpssFile or FixedWidthFile))
            yield return "`DecimalMark` has no effect on this format.";
    }

    /// <summary>Opens every table in a download, and names the option with which the user can choose among them.</summary>
    private static (List<DataFile> Files, string Option) Candidates(ByteSource source, FormatOptions options)
    {
        source = FileFormats.Unwrap(source);
        if (FileFormats.Members(source) is not { } members)
        {
            var file = FileFormats.Open(source, options);
            return file is ExcelFile workbook && options.Sheet is null && workbook.SheetNames.Count() > 1
                ? ([.. workbook.SheetNames.Select(sheet => new ExcelFile(source, options with { Sheet = sheet }))], "`Sheet`")
                : ([file], "`Sheet`");
        }

        bool Named(ByteSource member) => member.Name.EndsWith($"/{options.Member?.Replace('\\', '/')}", StringComparison.OrdinalIgnoreCase);
        ByteSource[] data = options.Member is not null
            ? [.. members.Where(Named).Select(FileFormats.Unwrap)]
            :
            [
                .. members
                    .Select(member => member.Extension == ".GZ" ? member.Gunzipped() : member)
                    .Where(member => DataExtensions.Contains(member.Extension)),
            ];
        if (Array.Exists(data, member => member.Extension != ".TXT"))
            data = Array.FindAll(data, member => member.Extension != ".TXT");
        if (data.Length == 0)
        {
            string held = members.Count == 0 ? "It is empty." : $"It holds {Wording.List(members.Select(member => member.FileName))}.";
            throw options.Member is null
                ? new BadDataException(
                    $"{source.Name}: the zip holds no data file that Quintum reads. {held} Download the Stata, SPSS or flat version; "
                        + "unpack any zip inside it."
                )
                : new BadCallException($"`Member`: {source.Name} has no file {Wording.Quote(options.Member)}. {held}");
        }
        return (Openable(data, options) is { Count: > 0 } files ? files : [FileFormats.Open(data[0], options)], "`Member`");
    }

    /// <summary>
    /// Opens the files that can be read. A read-me may have the ending of a data file, so it is skipped; a damaged Stata or SPSS file is
    /// reported.
    /// </summary>
    private static List<DataFile> Openable(IEnumerable<ByteSource> sources, FormatOptions options)
    {
        var files = new List<DataFile>();
        foreach (var source in sources)
        {
            try
            {
                files.Add(FileFormats.Open(source, options));
            }
            catch (BadDataException) when (source.Extension is not (".DTA" or ".SAV" or ".ZSAV")) { }
        }
        return files;
    }

    private static string NameOf(DataFile file, ByteSource download) =>
        file is ExcelFile ? $"{file.Source.FileName} ({file.Format})" : file.Name[download.Name.Length..].TrimStart('/');

    private static BadDataException Choices(ByteSource source, IEnumerable<DataFile> files, string option) =>
        new(
            $"{source.Name}: it holds several tables: {Wording.List(files.Select(file => NameOf(file, source)), 30)}. Choose one "
                + $"with {option}."
        );
}

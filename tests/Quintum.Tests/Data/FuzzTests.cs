using System.Text;
using static Quintum.Tests.Archives;

namespace Quintum.Tests;

/// <summary>
/// Seeded mutations of valid input must give a result or a message. QUINTUM_FUZZ sets the number of inputs for each parser.
/// </summary>
public class FuzzTests
{
    private const long MostBytesAllocated = 256 << 20;
    private static readonly int Inputs = int.Parse(
        Environment.GetEnvironmentVariable("QUINTUM_FUZZ") ?? "400",
        CultureInfo.InvariantCulture
    );
    private static readonly byte[][] Awkward =
    [
        [0],
        [255],
        [127, 255, 255, 255],
        [255, 255, 255, 127],
        [255, 255, 255, 255],
        [0, 0, 0, 128],
        .. "\" , ; \n - . ( ) { 1e308 99999999999 NaN é".Split(' ').Select(Utf8),
    ];

    private static readonly Dictionary<string, (byte[][] Samples, Action<byte[]> Parse)> Parsers = new()
    {
        ["old-stata"] = ([Labelled(108, true), Labelled(110, false), Labelled(111, true), Fixture("old-108.dta")], bytes =>
            ReadAll(Tables.Open("x.dta", bytes))
        ),
        ["alias"] = ([StataTests.Dhs(120).Column("x", "alias", [0, 0, 0]).ToBytes()], bytes =>
            SurveyFile.Read(ByteSource.InMemory("x.dta", bytes), new ReadOptions())
        ),
        ["pspp"] = ([Fixture("long-strings.sav")], bytes => Analyse("x.sav", bytes)),
        ["wfs"] = ([Utf8(DictionaryTests.Wfs)], bytes => Flat(Utf8(DictionaryTests.WfsData), bytes, [])),
        ["ipums"] = ([Utf8(DictionaryTests.Ipums)], bytes => Flat(Utf8(DictionaryTests.IpumsData), bytes, [])),
        ["row-names"] = (
            [
                Utf8("\"born\" \"interview\" \"birth_1\"\n\"1\" 900 1200 1180\n\"2\" 910 1200 NA\n"),
                Utf8("born,interview,birth_1\n1,900,1200,1180\n2,910,1200,NA\n"),
            ],
            bytes => Analyse("x.txt", bytes)
        ),
        ["bzip2"] = ([Fixture("women-bzip2.zip")], bytes => ReadAll(Tables.Open("x.zip", bytes))),
        ["parquet"] = ([Fixture("women.parquet"), Fixture("codecs.parquet"), Fixture("codecs-v2.parquet")], bytes =>
            ReadAll(Tables.Open("x.parquet", bytes))
        ),
        ["zones"] = ([Fixture("zones.parquet")], bytes => ReadAll(Tables.Open("x.parquet", bytes), most: 6)),
        ["xls"] = ([Fixture("women.xls")], bytes => ReadAll(Tables.Open("x.xls", bytes))),
        ["xlsx"] = ([Workbooks.Of(Utf8(Workbooks.Sheet))], bytes => ReadAll(Tables.Open("x.xlsx", bytes))),
        ["worksheet"] = ([Utf8(Workbooks.Sheet)], bytes => ReadAll(Tables.Open("x.xlsx", Workbooks.Of(bytes)))),
        ["stata"] = ([Labelled(114, true), Labelled(117, false), Labelled(119, true), Fixture("women-118.dta")], bytes =>
            Analyse("x.dta", bytes)
        ),
        ["spss"] = ([Fixture("women.sav"), Fixture("women-plain.sav")], bytes => Analyse("x.sav", bytes)),
        ["zsav"] = ([Fixture("women.zsav")], bytes => Analyse("x.zsav", bytes)),
        ["dictionary"] = ([Utf8(FormatTests.Infix), Utf8(FormatTests.Infile)], bytes => Flat(Utf8(FormatTests.Flat), bytes, [])),
        ["do-file"] = ([Utf8(FormatTests.DoFile)], bytes => Flat(Utf8(FormatTests.Flat), Utf8(FormatTests.Infix), bytes)),
        ["fixed-width"] = ([Utf8(FormatTests.Flat)], bytes => Flat(bytes, Utf8(FormatTests.Infix), [])),
        ["csv"] = (
            [
                Fixture("women.csv")[..900].AsSpan(0, Fixture("women.csv")[..900].AsSpan().LastIndexOf((byte)'\n')).ToArray(),
                Utf8(
                    "caseid;v000;v005;v008;v011;v509;v021;v022;v201;awfactt;b3_01;b4_01;b7_01\n1;ET7;1,5;1200;900;1100;1;1;1;120;1180;1;3\n2;ET7;2;1200;800;1000;2;1;0;100;;;\n"
                ),
                Utf8(
                    "id,born,interview,birth,weight\n1,13/02/1975,5 Dec 1999,1995-03,\"1.5\"\n1,13/02/1975,5 Dec "
                        + "1999,1997-03,1.5\n2,01/02/1970,6 Dec 1999,,2\n"
                ),
            ],
            bytes => Analyse("x.csv", bytes)
        ),
        ["archive"] = ([Zip(("a/x.dta", Labelled(114, false)), ("b.txt", [65])), Gzip(Labelled(117, false))], bytes =>
            Analyse("x.zip", bytes)
        ),
        ["date"] = ([Utf8("1995-03-15T10:00:00Z"), Utf8("15 février 1995"), Utf8("03/15/95"), Utf8("1995m3")], bytes =>
            DateText.Parse(Encoding.UTF8.GetString(bytes))
        ),
        ["condition"] = ([Utf8("not (v025=='rural' or v106 in (1, 2)) and v012>=20.5")], bytes =>
            FilterParser.Parse(Encoding.UTF8.GetString(bytes)).Bind(Example.Variables)(0)
        ),
        ["table"] = (
            [
                Utf8(
                    "transition,ppr,closed_mean,closed_square,open_mean,from,to,women,entry_year,2001,2002\n0-1,0.9,30,1000,40,0,1,50,2001,5,9\n1+,0.5,30,1000,40,1,2,30,2002,0,4\n"
                ),
            ],
            AnalyseTable
        ),
    };

    public static TheoryData<string> Names => [.. Parsers.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Mutated_input_gives_a_result_or_a_message(string parser)
    {
        var (samples, parse) = Parsers[parser];
        Array.ForEach(samples, parse);
        List<string> faults = [];
        for (int seed = 0; seed < Inputs; seed++)
        {
            byte[] input = Mutated(samples[seed % samples.Length], new Draws(seed, 0));
            long before = GC.GetAllocatedBytesForCurrentThread();
            if (Record.Exception(() => parse(input)) is { } fault and not QuintumException)
                faults.Add($"seed {seed}: {fault}");
            if (GC.GetAllocatedBytesForCurrentThread() - before > MostBytesAllocated)
                faults.Add($"seed {seed}: runaway memory");
        }
        Assert.True(
            faults.Count == 0,
            $"{faults.Count} faults\n{string.Join('\n', faults.DistinctBy(fault => fault.Split('\n').ElementAtOrDefault(1)).Take(6))}"
        );
    }

    private static byte[] Mutated(byte[] sample, Draws draws)
    {
        List<byte> bytes = [.. sample];
        int Below(int limit) => (int)(draws.Uniform() * limit);
        for (int left = 1 + Below(4); left > 0 && bytes.Count > 0; left--)
        {
            // Headers come first, and hold most of what can go wrong.
            int at = Below(draws.Chance(0.3) ? Math.Min(bytes.Count, 400) : bytes.Count);
            int length = Math.Min(bytes.Count - at, 1 + Below(8));
            byte[] awkward = Awkward[Below(Awkward.Length)];
            (int Removed, byte[] Added) edit = Below(8) switch
            {
                0 => (1, [(byte)Below(256)]),
                1 => (1, [(byte)(bytes[at] ^ (1 << Below(8)))]),
                2 or 3 => (Math.Min(awkward.Length, bytes.Count - at), awkward),
                4 => (0, awkward),
                5 => (length, []),
                6 => (0, [.. bytes.GetRange(at, length)]),
                _ => (draws.Chance(0.2) ? bytes.Count - at : 1, [(byte)('0' + Below(10))]),
            };
            bytes.RemoveRange(at, edit.Removed);
            bytes.InsertRange(at, edit.Added);
        }
        return [.. bytes];
    }

    private static void Analyse(string name, byte[] bytes)
    {
        var source = ByteSource.InMemory(name, bytes);
        ReadAll(FileChoice.Only(source, new FormatOptions()));
        var survey = SurveyFile.Read(source, new ReadOptions { AllowInvalid = true });
        DataQuality.Check(survey);
        PeriodRatios.Estimate(survey, new() { MaxParity = 2, Variance = Variance.None }).ToText();
    }

    private static void AnalyseTable(byte[] bytes)
    {
        var table = TableReader.Read(ByteSource.InMemory("x.csv", bytes), new FormatOptions());
        Func<Result>[] methods =
        [
            () => Stopping.Estimate(table),
            () => ParityTable.Estimate(table),
            () => IntervalMoments.Estimate(table),
            () => HazardModel.Estimate(table, new() { Knots = [1] }),
            () => Trend.Estimate(table, new() { Horizon = 12 }),
        ];
        Assert.All(methods, method =>
            Assert.True(Record.Exception(() => method().ToText()) is null or QuintumException, Encoding.UTF8.GetString(bytes))
        );
    }

    private static void Flat(byte[] data, byte[] dictionary, byte[] doFile) =>
        ReadAll(
            new FixedWidthFile(
                ByteSource.InMemory("x.dat", data),
                ByteSource.InMemory("x.dct", dictionary),
                ByteSource.InMemory("x.do", doFile),
                new FormatOptions()
            )
        );

    private static void ReadAll(DataFile file, int most = 100) =>
        Array.ForEach(file.Read([.. file.Columns.Take(most).Select((_, i) => new Wanted(i))]), column =>
            VariableInfo.Of(ColumnVariables.From(column, null))
        );

    private static byte[] Labelled(int release, bool bigEndian) =>
        StataTests
            .Dhs(release, bigEndian)
            .Column("v025", "byte", [1, 2, 1], labels: [(1, Utf8("urban")), (2, Utf8("rural"))])
            .Column("caseid", release < 117 ? "str" : "strL", ["a", "b", "c"])
            .Column("v005", "double", [1e6, 2e6, 5e5])
            .ToBytes();

    private static byte[] Fixture(string name) => File.ReadAllBytes(Places.Fixture(name));

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}

using System.Text.RegularExpressions;
using Quintum.Data.Formats;

namespace Quintum.Data.Layouts;

/// <summary>The shapes of a date written as text.</summary>
internal enum DateShape
{
    Unreadable,

    /// <summary>Words for an event that has not happened.</summary>
    None,

    /// <summary>Words for a date that is not known.</summary>
    Unknown,

    /// <summary>A year, with a mark or a code for an unknown month.</summary>
    YearOnly,

    /// <summary>The month is beyond doubt: the year comes first, the month has a name, or there is no day.</summary>
    Clear,

    /// <summary>Day and month as numbers before the year, in either order.</summary>
    DayAndMonth,
}

/// <summary>
/// A date that was written as text, split into its year and two other numbers. If its shape is <see cref="DateShape.Clear"/>, those are the
/// month and the day; otherwise they are in the order written. A year under 100 still lacks its century.
/// </summary>
internal readonly partial record struct DateText(DateShape Shape, int Year = 0, int First = 0, int Second = 1)
{
    /// <summary>How each month's name starts in English, French, Spanish, Portuguese and German.</summary>
    private static readonly string[][] MonthNames =
    [
        ["jan", "ene", "jän"],
        ["feb", "fév", "fev"],
        ["mar", "mär", "mrz"],
        ["apr", "avr", "abr"],
        ["may", "mai"],
        ["jun", "juin"],
        ["jul", "juil"],
        ["aug", "aoû", "aou", "ago"],
        ["sep", "set"],
        ["oct", "okt", "out"],
        ["nov"],
        ["dec", "déc", "dic", "dez"],
    ];

    public SurveyCalendar Calendar { get; init; }

    public bool FitsDayFirst => IsDay(First, Second);

    public bool FitsMonthFirst => IsDay(Second, First);

    public static int MonthsInYear(SurveyCalendar calendar) => calendar == SurveyCalendar.Ethiopian ? 13 : 12;

    public static DateText Parse(ReadOnlySpan<char> text, SurveyCalendar calendar = SurveyCalendar.Gregorian)
    {
        // A day that is unknown, and so 0 or a code, does not matter.
        DateText Clear(int year, int month, int day) =>
            new DateText(DateShape.Clear, year, month, day is 0 or >= 97 ? 1 : day) { Calendar = calendar } is { FitsMonthFirst: true } date
                ? date
                : default;

        if (text.Length > 60)
            return default;
        if (
            text is [_, _, _, _, '-', _, _, '-', _, _]
            && Cells.TryWhole(text[..4], out double y)
            && Cells.TryWhole(text[5..7], out double m)
            && Cells.TryWhole(text[8..], out double d)
            && m is >= 1 and <= 13
        )
            return Clear((int)y, (int)m, (int)d);

        string lower = text.ToString().ToLowerInvariant();
        if (NotHappened().IsMatch(lower))
            return new(DateShape.None);
        if (NotKnown().IsMatch(lower))
            return new(DateShape.Unknown);
        if (WithoutMonth().Match(lower) is { Success: true } monthless)
            return new(DateShape.YearOnly, int.Parse(monthless.Groups["year"].ValueSpan, CultureInfo.InvariantCulture));

        var numbers = new List<(int Value, int Digits)>();
        int named = 0;
        foreach (Match part in Part().Matches(TimeOfDay().Replace(lower, "")))
        {
            if (char.IsAsciiDigit(part.Value[0]))
                numbers.Add((part.Length > 4 ? -1 : int.Parse(part.ValueSpan, CultureInfo.InvariantCulture), part.Length));
            else if (MonthNamed(part.Value) is > 0 and int month && named == 0)
                named = month;
            else if (!Filler().IsMatch(part.Value))
                return default;
        }

        return (named, numbers) switch
        {
            (0, [(var year, 4), (var month, <= 2), (var day, <= 2)]) => Clear(year, month, day),
            (0, [(var year, 4), (var month, <= 2)]) => Clear(year, month, 1),
            (0, [(var month, <= 2), (var year, 4)]) => Clear(year, month, 1),
            (0, [(var first, <= 2), (var second, <= 2), (var year, 2 or 4)]) => new DateText(DateShape.DayAndMonth, year, first, second)
            {
                Calendar = calendar,
            }
                is var date
            && (date.FitsDayFirst || date.FitsMonthFirst)
                ? date
                : default,
            ( > 0, [(var year, 2 or 4)]) => Clear(year, named, 1),
            ( > 0, [(var year, 4), (var day, <= 2)]) => Clear(year, named, day),
            ( > 0, [(var day, <= 2), (var year, 2 or 4)]) => Clear(year, named, day),
            _ => default,
        };
    }

    /// <summary>The month from 1 to 12 that a word names, or 0.</summary>
    public static int MonthNamed(string word) =>
        1
        + Array.FindIndex(MonthNames, starts => Array.Exists(starts, start => word.StartsWith(start, StringComparison.OrdinalIgnoreCase)));

    private bool IsDay(int day, int month) =>
        month >= 1
        && month <= MonthsInYear(Calendar)
        && Year is (>= 0 and < 100) or (>= 1000 and < 3000)
        && day >= 1
        && day <= (Calendar == SurveyCalendar.Gregorian ? DateTime.DaysInMonth(Year < 100 ? 2000 + Year : Year, month) : 32);

    [GeneratedRegex(
        @"^((?<year>(1[7-9]|2[0-2])[0-9]{2})[-/.](\?\?|xx|uk|unk|na|00|9[789])([-/.]\S{1,3})?"
            + @"|(\S{1,3}[-/.])?(\?\?|xx|uk|unk|na|00|9[789])[-/.](?<year>(1[7-9]|2[0-2])[0-9]{2}))$"
    )]
    private static partial Regex WithoutMonth();

    [GeneratedRegex(
        @"^(no (first )?(birth|union|marriage)s?|never( married| in union)?|none|niu.*|not in universe|not applicable|inapplicable|-+|–|—)$"
    )]
    private static partial Regex NotHappened();

    [GeneratedRegex(@"^(not stated|not ascertained|missing|unknown|don.t know|dk|inconsistent|refused|\?+)$")]
    private static partial Regex NotKnown();

    [GeneratedRegex(@"(t|,?\s+|(?<=\d{4}):)\d{1,2}:\d{2}.*$")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"[0-9]+|\p{L}+|[^\s/.,\-–']")]
    private static partial Regex Part();

    [GeneratedRegex("^(m|st|nd|rd|th|of|de|er|(mon|tue|wed|thu|fri|sat|sun).*)$")]
    private static partial Regex Filler();
}

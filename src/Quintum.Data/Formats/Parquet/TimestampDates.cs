using NodaTime;
using NodaTime.Text;

namespace Quintum.Data.Formats;

/// <summary>
/// Gives the calendar dates of a column of instants. Midnight on the 1st in Delhi is stored as the evening before in UTC, so the month
/// depends on the zone. The zones are NodaTime's, which are the same on every machine.
/// </summary>
internal sealed class TimestampDates
{
    private const string Remedy = "Save the column as dates, without a time of day.";
    private const int MostHoursAhead = 14;
    private const int MostHoursBehind = 12;

    private readonly string _place;
    private readonly string? _zoneName;
    private readonly DateTimeZone? _zone;
    private int _inDoubt;
    private bool _mayBeLocalMidnights = true;

    /// <param name="place">The file and column, for messages.</param>
    /// <param name="zoneName">The zone that the file names, if any.</param>
    public TimestampDates(string place, string? zoneName)
    {
        _place = place;
        _zoneName = zoneName;
        if (zoneName is null)
            return;
        _zone = Find(zoneName)
            ?? throw new BadDataException(
                $"{place}: its time zone, {Wording.Quote(zoneName)}, is not known, and so nor are its dates. {Remedy}"
            );
    }

    public DateOnly DateOf(DateTime utc)
    {
        if (_zone is not (null or { MinOffset.Seconds: 0, MaxOffset.Seconds: 0 }))
            return Instant.FromDateTimeUtc(DateTime.SpecifyKind(utc, DateTimeKind.Utc)).InZone(_zone).Date.ToDateOnly();

        _mayBeLocalMidnights &= IsQuarterHour(utc);
        if (DependsOnZone(utc))
            _inDoubt++;
        return DateOnly.FromDateTime(utc);
    }

    /// <summary>The note for the user, once every cell has been read. It throws if the dates have clearly lost their time zone.</summary>
    public string? Finish()
    {
        if (_inDoubt == 0 || (_zoneName is not null && !_mayBeLocalMidnights))
            return null;
        string doubt = $"{Wording.Count(_inDoubt, "time")} would fall in another month in another zone";
        if (_zoneName is not null)
            return $"{_place}: the times were read in UTC, as the file says, but look like midnights elsewhere; {doubt}.";
        return _mayBeLocalMidnights
            ? throw new BadDataException(
                $"{_place}: the times look like local midnights stored in UTC, but no zone is named; {doubt}. {Remedy}"
            )
            : $"{_place}: no time zone is named, so the times were read in UTC; {doubt}.";
    }

    /// <summary>
    /// Midnight in UTC is a plain date. A time early on the 1st that falls on a quarter hour is taken for that day's midnight in a zone
    /// behind UTC.
    /// </summary>
    private static bool DependsOnZone(DateTime utc)
    {
        if (utc.TimeOfDay == TimeSpan.Zero)
            return false;
        if (utc.Day == 1)
            return utc.Hour < MostHoursBehind && !IsQuarterHour(utc);
        return utc.Day == DateTime.DaysInMonth(utc.Year, utc.Month) && utc.Hour >= 24 - MostHoursAhead;
    }

    private static bool IsQuarterHour(DateTime time) => time.Ticks % (15 * TimeSpan.TicksPerMinute) == 0;

    private static DateTimeZone? Find(string name)
    {
        var offset = OffsetPattern.GeneralInvariantWithZ.Parse(name);
        if (!offset.Success)
            offset = OffsetPattern.CreateWithInvariantCulture("+HHmm").Parse(name);
        if (offset.Success)
            return DateTimeZone.ForOffset(offset.Value);
        var zones = DateTimeZoneProviders.Tzdb;
        return zones.GetZoneOrNull(name) ?? zones.GetZoneOrNull(name.ToUpperInvariant());
    }
}

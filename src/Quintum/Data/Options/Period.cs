using System.Runtime.CompilerServices;

namespace Quintum.Data;

/// <summary>The months that count for each woman: some before her interview, or calendar years. Never the interview month.</summary>
internal readonly record struct Period(int? Window, YearRange? Years, int? MaxAge = null)
{
    /// <summary>In a series of windows, the months between this one and the interview; else null.</summary>
    public int? Back { get; init; }

    /// <summary>The text of the <c>period</c> column, which a single window lacks.</summary>
    public string? Label => Back is { } back ? $"{back + 1}-{back + Window} months before" : Years?.ToString();

    /// <summary>The months in words.</summary>
    public string Time =>
        (Back is null ? Label : $"the {Label} the interview")
        ?? $"the {(Window is null ? "years" : Window == 1 ? "month" : $"{Window} months")} before the interview";

    public string Description => Time + (MaxAge is { } age ? $", under age {age}" : "");

    public double MiddleMonth(int interview) => Years?.MiddleMonth ?? interview - (Back ?? 0) - ((Window ?? 0) / 2.0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int Last) MonthsOf(int born, int interview)
    {
        interview -= Back.GetValueOrDefault();
        int last = Math.Min(interview - 1, MaxAge is { } age ? born + (12 * age) - 1 : int.MaxValue);
        return Years is { } years
            ? (years.FirstMonth, Math.Min(last, years.LastMonth))
            : (Window is { } window ? interview - window : born, last);
    }

    public void Validate()
    {
        Require.That(Window is null || Years is null, "Give `Window` or `Years`, not both.");
        Require.Between(Window, 1, 600, "`Window`");
        Require.Between(MaxAge, 10, 110, "`MaxAge`");
        Years?.Validate();
    }

    public BadDataException Empty(Survey survey) =>
        new(
            $"{survey.Name}: nobody is at risk in {Description}. Its fieldwork ran from {survey.FirstInterview} to {survey.LastInterview}."
        );
}

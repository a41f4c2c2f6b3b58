namespace Quintum.Sampling;

/// <summary>The range of a quantity, which decides the shape of its interval.</summary>
internal enum Scale
{
    Any,
    NonNegative,
    Proportion,
    Percentage,

    /// <summary>A ratio whose interval is symmetric in its logarithm.</summary>
    Logarithmic,
}

/// <summary>A value with its standard error. NaN stands for none.</summary>
internal readonly record struct Figure(double Value, double Error = double.NaN, Influence? Influence = null)
{
    public static readonly Figure None = new(double.NaN);

    public static implicit operator Figure(double value) => new(value);

    public (double Lower, double Upper) Interval(Scale scale, int degrees)
    {
        double margin = Significance.Margin(degrees) * Error;
        switch (scale)
        {
            case Scale.Percentage:
                var (lower, upper) = new Figure(Value / 100, Error / 100).Interval(Scale.Proportion, degrees);
                return (100 * lower, 100 * upper);
            case Scale.Proportion when Value is > 1e-12 and < 1 - 1e-12 && Error > 0:
                double logit = Math.Log(Value / (1 - Value)),
                    spread = margin / (Value * (1 - Value));
                return (1 / (1 + Math.Exp(spread - logit)), 1 / (1 + Math.Exp(-spread - logit)));
            case Scale.Proportion when Value is >= 0 and <= 1:
                // At 0 and 1 the logit has no value.
                return (Math.Max(0, Value - margin), Math.Min(1, Value + margin));
            case Scale.Logarithmic when Value > 0 && margin < 500 * Value:
                return (Value * Math.Exp(-margin / Value), Value * Math.Exp(margin / Value));
            case Scale.NonNegative or Scale.Logarithmic when Value >= 0:
                return (Math.Max(0, Value - margin), Value + margin);
            default:
                return (Value - margin, Value + margin);
        }
    }
}

namespace Quintum;

/// <summary>The published lines that predict total fertility from stopping.</summary>
public enum Calibration
{
    /// <summary>Fitted to 14 Indian states in 1991.</summary>
    India1991,

    /// <summary>Fitted to 18 Indian states in 2014.</summary>
    India2014,
}

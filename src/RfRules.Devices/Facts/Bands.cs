namespace RfRules.Devices.Facts;

/// <summary>Tells channels from bands, for the sake of reading a table. No limit depends on it.</summary>
internal static class Bands
{
    /// <summary>The ratio of two frequencies past which they are not taken for channels of one band.</summary>
    public const double Widest = 1.25;

    public static bool AreNear(double a, double b) => Math.Max(a, b) <= Widest * Math.Min(a, b);
}

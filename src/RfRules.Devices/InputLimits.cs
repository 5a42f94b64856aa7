namespace RfRules.Devices;

/// <summary>Bounds, far above real use, past which input is refused quickly.</summary>
internal static class InputLimits
{
    /// <summary>A file that is held in memory whole: anything but JSON Lines.</summary>
    public const int FileBytes = 64 << 20;

    public const int JsonDepth = 16;

    public const int Sources = 20_000;

    public const int Groups = 2_000;

    public const int Copies = 1_000_000;

    /// <summary>The characters of one quantity.</summary>
    public const int ValueLength = 500;
}

using System.Security.Cryptography;

namespace RfRules.Language.Text;

internal static class Hashes
{
    /// <summary>As <c>sha256sum</c> prints it.</summary>
    public static string Sha256(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}

using RfRules.Language.Text;

namespace RfRules.Language.Diagnostics;

/// <summary>The wording of problems with a file as a whole, whatever it holds.</summary>
internal static class FileErrors
{
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);
    private const int LockedOnLinux = 11;
    private const int LockedOnMac = 35;

    public static Diagnostic Unreadable(string path, Exception error) =>
        error switch
        {
            _ when Directory.Exists(path) && error is UnauthorizedAccessException => new(
                "RF001",
                new(path),
                "this is a folder, or cannot be opened",
                "name a file that you may read"
            ),
            FileNotFoundException or DirectoryNotFoundException or ArgumentException => new(
                "RF001",
                new(path),
                "there is no such file or folder",
                "check the path"
            ),
            { HResult: SharingViolation or LockViolation or LockedOnLinux or LockedOnMac } => new(
                "RF001",
                new(path),
                "cannot be read: another program has it open",
                "close it in Excel, Word or Acrobat, or read a copy"
            ),
            _ => new(
                "RF001",
                new(path),
                $"cannot be read: {error.Message}",
                "check that you may read it, and that no other program holds it"
            ),
        };

    public static Diagnostic TooLarge(string path, int maxBytes) =>
        new(
            "RF002",
            new(path),
            $"the file is larger than the limit of {Prose.Count(maxBytes >> 20)} MiB",
            "split it into smaller files"
        );
}

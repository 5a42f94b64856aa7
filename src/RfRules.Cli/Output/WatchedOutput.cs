using Microsoft.Win32.SafeHandles;

namespace RfRules.Cli.Output;

/// <summary>Standard output that notices when the reader of its pipe has gone, which .NET's console stream hides.</summary>
/// <remarks>
/// One byte of each long write goes through a file stream, which does report it. The rest goes through the console stream,
/// which alone waits for a full non-blocking pipe, and moves the position that a redirected file shares with other writers.
/// </remarks>
/// <param name="handle">What <paramref name="console"/> writes to. It is left open.</param>
internal sealed class WatchedOutput(Stream console, nint handle) : Stream
{
    // A pipe keeps a write of up to this size in one piece among other writers', so it must not be split.
    private const int LongestAtomicWrite = 4096;

    private const int UnixBrokenPipe = 32;
    private const int WindowsBrokenPipe = unchecked((int)0x8007006D);
    private const int WindowsPipeClosing = unchecked((int)0x800700E8);
    private const int WindowsPipeNotConnected = unchecked((int)0x800700E9);

    private readonly CancellationTokenSource closed = new();
    private FileStream? direct;

    /// <summary>Is cancelled once nothing reads the output any more.</summary>
    public CancellationToken Closed => closed.Token;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        var isFirstSent = buffer.Length > LongestAtomicWrite && TrySendDirectly(buffer[0]);
        if (!closed.IsCancellationRequested)
        {
            console.Write(isFirstSent ? buffer[1..] : buffer);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => console.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        direct?.Dispose();
        closed.Dispose();
        base.Dispose(disposing);
    }

    // Any other fault is left for the console stream to meet, and to wait out or report.
    private bool TrySendDirectly(byte first)
    {
        try
        {
            direct ??= new FileStream(new SafeFileHandle(handle, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (direct.CanSeek)
            {
                return false;
            }

            direct.WriteByte(first);
            return true;
        }
        catch (Exception error) when (Paths.IsWriteFault(error) || error is ArgumentException)
        {
            if (error.HResult is UnixBrokenPipe or WindowsBrokenPipe or WindowsPipeClosing or WindowsPipeNotConnected)
            {
                closed.Cancel();
            }

            return false;
        }
    }
}

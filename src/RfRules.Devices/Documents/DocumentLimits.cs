using System.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Devices.Documents;

/// <summary>Bounds, far above real use, on the reading of one document; and what that reading has used so far.</summary>
internal sealed class DocumentLimits(string file, TimeSpan time)
{
    public const int Pages = 2_000;
    public const int LettersOnPage = 100_000;

    /// <summary>A page with more lines than this is a drawing, and only its longest lines are taken for rules.</summary>
    public const int RulesOnPage = 4_000;

    public const int Characters = 20_000_000;
    public const int Nesting = 100;

    private const int StackBytes = 64 << 20;

    public static readonly TimeSpan UsualTime = TimeSpan.FromSeconds(60);

    private readonly long start = Stopwatch.GetTimestamp();
    private long unpacked;
    private long characters;

    /// <summary>The first reason to stop. It is kept, since a lenient parser may swallow the exception.</summary>
    public RfRulesException? Passed { get; private set; }

    public RfRulesException Past(string what) => Passed ??= new(DeviceErrors.PastLimit(new(file), what));

    public RfRulesException Damaged() => Passed ??= new(DocumentErrors.Damaged(file, "PDF"));

    public RfRulesException TooSlow() => Past($"the document was not read in {Prose.Count((int)time.TotalSeconds)} seconds");

    /// <exception cref="RfRulesException">A limit has been passed.</exception>
    public void Check()
    {
        if (Stopwatch.GetElapsedTime(start) > time)
        {
            throw TooSlow();
        }

        if (Passed is not null)
        {
            throw Passed;
        }
    }

    /// <summary>Does the work on a thread that can be left behind, since a parser cannot be stopped from outside.</summary>
    /// <exception cref="RfRulesException">The time ran out.</exception>
    public T InTime<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        var thread = new Thread(() => task.RunSynchronously(TaskScheduler.Default), StackBytes) { IsBackground = true };
        thread.Start();
        return thread.Join(time) ? task.GetAwaiter().GetResult() : throw TooSlow();
    }

    public void Unpack(long bytes)
    {
        unpacked += bytes;
        if (unpacked > InputLimits.UnpackedBytes)
        {
            throw Past($"the document unpacks to more than {Prose.Count(InputLimits.UnpackedBytes >> 20)} MiB");
        }

        Check();
    }

    public void Read(int count)
    {
        characters += count;
        if (characters > Characters)
        {
            throw Past($"the document has more than {Prose.Count(Characters)} characters");
        }

        Check();
    }
}

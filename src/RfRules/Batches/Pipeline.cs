namespace RfRules.Library;

/// <summary>Works on several threads and gives the results in input order, holding only a few chunks at a time.</summary>
internal static class Pipeline
{
    private const int ChunkSize = 48;
    private const int ChunksPerThread = 4;

    /// <param name="work">Takes a chunk, on any thread.</param>
    public static IEnumerable<TResult> Map<TItem, TResult>(
        IEnumerable<TItem> items,
        int threads,
        Func<TItem[], List<TResult>> work,
        CancellationToken cancellation
    )
    {
        var scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
        var underWay = new Queue<Task<List<TResult>>>();
        using var chunks = items.Chunk(ChunkSize).GetEnumerator();
        while (true)
        {
            while (underWay.Count <= ChunksPerThread * threads && !cancellation.IsCancellationRequested && chunks.MoveNext())
            {
                var chunk = chunks.Current;
                underWay.Enqueue(Task.Factory.StartNew(() => work(chunk), cancellation, TaskCreationOptions.None, scheduler));
            }

            cancellation.ThrowIfCancellationRequested();
            if (!underWay.TryDequeue(out var oldest))
            {
                yield break;
            }

            foreach (var result in oldest.GetAwaiter().GetResult())
            {
                cancellation.ThrowIfCancellationRequested();
                yield return result;
            }
        }
    }
}

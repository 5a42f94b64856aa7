namespace RfRules.Cli.Batching;

/// <summary>Works on all cores and finishes in input order, holding only a few chunks at a time.</summary>
internal static class Pipeline
{
    private const int ChunkSize = 48;

    /// <param name="prepare">Takes a chunk on any thread, and returns what is then run in order on this one.</param>
    public static void Run<T>(IEnumerable<T> items, int threads, Func<T[], IEnumerable<Action>> prepare)
    {
        var scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
        var underWay = new Queue<Task<List<Action>>>();
        void FinishOldest() => underWay.Dequeue().GetAwaiter().GetResult().ForEach(finish => finish());
        foreach (var chunk in items.Chunk(ChunkSize))
        {
            underWay.Enqueue(
                Task.Factory.StartNew(() => prepare(chunk).ToList(), CancellationToken.None, TaskCreationOptions.None, scheduler)
            );
            if (underWay.Count > 4 * threads)
            {
                FinishOldest();
            }
        }

        while (underWay.Count > 0)
        {
            FinishOldest();
        }
    }
}

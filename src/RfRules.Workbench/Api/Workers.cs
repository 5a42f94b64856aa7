namespace RfRules.Workbench.Api;

internal sealed class AllWorkersBusyException : Exception;

/// <summary>Gives each job a thread of its own, so that a long one takes none from the pool that answers the others.</summary>
internal sealed class Workers(int most)
{
    private int busy;

    /// <summary>A job counts until it ends, even if its request has been given up.</summary>
    /// <exception cref="AllWorkersBusyException">Too many jobs are under way.</exception>
    public Task<T> Start<T>(Func<T> job)
    {
        if (Interlocked.Increment(ref busy) > most)
        {
            Interlocked.Decrement(ref busy);
            throw new AllWorkersBusyException();
        }

        return Task.Factory.StartNew(
            () => Run(job), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default
        );
    }

    private T Run<T>(Func<T> job)
    {
        try
        {
            return job();
        }
        finally
        {
            Interlocked.Decrement(ref busy);
        }
    }
}

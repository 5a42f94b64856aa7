using RfRules.Benchmarks;

if (args is ["peer", var name, var input, var output])
{
    Peers.Run(name, input, output);
    return 0;
}

var work = Directory.CreateTempSubdirectory("rfrules-benchmark-").FullName;
try
{
    return new Benchmark(new InstalledTool(work)).Run() ? 0 : 1;
}
finally
{
    Directory.Delete(work, recursive: true);
}

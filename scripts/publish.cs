// Builds rfrules for computers that have no .NET. It runs on any system, and builds for any system:
//   dotnet run scripts/publish.cs -- [SYSTEM...] [--output FOLDER] [--no-archive]
#:property PublishAot=false
#:property Nullable=enable

using System.Diagnostics;
using System.Formats.Tar;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

string[] usualSystems = ["win-x64", "osx-arm64", "osx-x64", "linux-x64"];
var root = RepositoryRoot();
var output = Path.Combine(root, "artifacts");
var makesArchives = true;
var systems = new List<string>();
for (var index = 0; index < args.Length; index++)
{
    switch (args[index])
    {
        case "--output" when index + 1 < args.Length:
            output = Path.GetFullPath(args[++index]);
            break;
        case "--no-archive":
            makesArchives = false;
            break;
        case string system when Regex.IsMatch(system, "^(win|osx|linux)(-[a-z0-9]+)+$"):
            systems.Add(system);
            break;
        default:
            Console.Error.WriteLine("Usage: dotnet run scripts/publish.cs -- [SYSTEM...] [--output FOLDER] [--no-archive]");
            Console.Error.WriteLine($"A system is a .NET runtime identifier. The default is {string.Join(' ', usualSystems)}.");
            return 2;
    }
}

foreach (var system in systems.Count > 0 ? [.. systems] : usualSystems)
{
    var folder = Path.Combine(output, $"rfrules-{system}");
    if (!Publish(root, system, folder))
    {
        Console.Error.WriteLine($"The build for {system} failed.");
        return 1;
    }

    var isWindows = system.StartsWith("win", StringComparison.Ordinal);
    if (!isWindows)
    {
        AddLauncher(Path.Combine(folder, system.StartsWith("osx", StringComparison.Ordinal) ? "workbench.command" : "workbench.sh"));
    }

    Console.WriteLine(folder);
    if (makesArchives)
    {
        Console.WriteLine(isWindows ? Zip(folder) : Tar(folder));
    }
}

return 0;

static string RepositoryRoot([CallerFilePath] string script = "") => Path.GetFullPath(Path.Combine(script, "..", ".."));

static bool Publish(string root, string system, string folder)
{
    // What an earlier build left must not ship.
    if (Directory.Exists(folder))
    {
        Directory.Delete(folder, recursive: true);
    }

    string[] arguments =
    [
        "publish", Path.Combine(root, "src", "RfRules.Cli"), "--runtime", system, "--self-contained", "--output", folder,
        "-p:PublishProfile=Standalone", "--verbosity", "quiet",
    ];
    using var build = Process.Start("dotnet", arguments);
    build.WaitForExit();
    return build.ExitCode == 0;
}

// On macOS and Linux a program cannot tell a file manager from a terminal or a script, so a file of its own opens the workbench.
static void AddLauncher(string path)
{
    File.WriteAllText(path, "#!/bin/sh\nexec \"$(dirname \"$0\")/rfrules\" serve\n");
    if (!OperatingSystem.IsWindows())
    {
        File.SetUnixFileMode(path, ModeOf(path));
    }
}

static UnixFileMode ModeOf(string path)
{
    var readable = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    var isProgram = Path.GetFileNameWithoutExtension(path) is "rfrules" or "workbench";
    return isProgram ? readable | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute : readable;
}

static string Zip(string folder)
{
    var archive = folder + ".zip";
    using var file = File.Create(archive);
    ZipFile.CreateFromDirectory(folder, file, CompressionLevel.Optimal, includeBaseDirectory: true);
    return archive;
}

// Each entry is given its mode, since a file that was built on Windows has none.
static string Tar(string folder)
{
    var archive = folder + ".tar.gz";
    using var tar = new TarWriter(new GZipStream(File.Create(archive), CompressionLevel.Optimal));
    foreach (var path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
    {
        var name = Path.GetRelativePath(Path.Combine(folder, ".."), path).Replace('\\', '/');
        using var content = File.OpenRead(path);
        tar.WriteEntry(new PaxTarEntry(TarEntryType.RegularFile, name) { DataStream = content, Mode = ModeOf(path) });
    }

    return archive;
}

using System.Text.RegularExpressions;
using System.Xml.Linq;
using Newtonsoft.Json.Linq;

namespace RfRules.Tests;

/// <summary>Holds the third-party notices against what the tool is built from.</summary>
public class NoticeTests
{
    private static readonly string Notices = File.ReadAllText("THIRD-PARTY-NOTICES.txt");

    [Fact]
    public void Every_package_that_ships_has_a_notice_with_its_own_licence_and_copyright()
    {
        var packages = ShippedPackages();

        Assert.Contains(packages, package => package.Id == "PdfSharpCore");
        Assert.All(
            packages,
            package =>
            {
                var form = $@"(?m)^Packages: (.*, )?{Regex.Escape(package.Id)}(,.*)?\nLicence: (?<licence>.+)\n(.+\n)+";
                var entry = Regex.Match(Notices, form);
                var licence = entry.Groups["licence"].Value;

                Assert.True(entry.Success, $"Add {package.Id} to THIRD-PARTY-NOTICES.txt.");
                Assert.Equal(package.Licence ?? licence, licence);
                Assert.Contains($"Text of the licence {licence}\n", Notices);
                Assert.Contains(package.Copyright ?? "Source: ", entry.Value);
            }
        );
    }

    [Fact]
    public void Every_font_that_ships_has_a_notice()
    {
        var fonts = Repository.Files("src", "*", SearchOption.AllDirectories).Where(path => Regex.IsMatch(path, @"\.(ttf|otf|woff2?)$"));

        Assert.NotEmpty(fonts);
        Assert.All(fonts, font => Assert.Contains(Path.GetFileName(font), Notices));
        Assert.Contains(File.ReadAllText("src/RfRules.Reports/Fonts/LICENSE-DejaVu.txt"), Notices);
    }

    // What restoring the tool resolved, with all that those packages need in turn. An analyzer has no code for run time.
    private static List<Package> ShippedPackages()
    {
        var assets = JObject.Parse(File.ReadAllText("src/RfRules.Cli/obj/project.assets.json"));
        var cache = (string)assets["project"]["restore"]["packagesPath"];
        var resolved = assets["targets"].Values<JProperty>().SelectMany(target => target.Value.Values<JProperty>());
        var shipped = resolved.Where(library => (string)library.Value["type"] == "package" && HasCode(library.Value));
        return [.. shipped.Select(library => ReadPackage(Path.Combine(cache, (string)assets["libraries"][library.Name]["path"])))];
    }

    private static bool HasCode(JToken library) => (library["runtime"] ?? library["native"] ?? library["runtimeTargets"]) is not null;

    private static Package ReadPackage(string folder)
    {
        var fields = XDocument.Load(Directory.GetFiles(folder, "*.nuspec").Single()).Descendants().ToLookup(field => field.Name.LocalName);
        var licence = fields["license"].FirstOrDefault(field => (string)field.Attribute("type") == "expression");

        // One package has a sentence about its licence in this field.
        var copyright = fields["copyright"].FirstOrDefault(field => Regex.IsMatch(field.Value, "(?i)copyright|©"));
        return new(fields["id"].First().Value, licence?.Value, copyright?.Value);
    }

    /// <summary>Null where the package does not say it.</summary>
    private sealed record Package(string Id, string Licence, string Copyright);
}

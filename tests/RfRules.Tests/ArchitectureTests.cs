using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace RfRules.Tests;

/// <summary>Which project may use which, and see its internals.</summary>
public class ArchitectureTests
{
    private static readonly Assembly Language = typeof(Diagnostic).Assembly;
    private static readonly Assembly Engine = typeof(Ruleset).Assembly;
    private static readonly Assembly Devices = typeof(DeviceFile).Assembly;
    private static readonly Assembly Reports = typeof(Report).Assembly;
    private static readonly Assembly Library = typeof(Evaluation).Assembly;
    private static readonly Assembly Workbench = typeof(WorkbenchServer).Assembly;
    private static readonly Assembly Cli = typeof(RfRules.Cli.Tool).Assembly;

    private static readonly Dictionary<Assembly, Assembly[]> MayUse = new()
    {
        [Language] = [],
        [Engine] = [Language],
        [Devices] = [Language, Engine],
        [Reports] = [Language, Engine],
        [Library] = [Language, Engine, Devices, Reports],
        [Workbench] = [Language, Engine, Devices, Reports, Library],
        [Cli] = [Language, Engine, Devices, Reports, Library, Workbench],
    };

    private static readonly Lazy<ArchUnitNET.Domain.Architecture> Loaded = new(() =>
        new ArchLoader().LoadAssemblies([.. MayUse.Keys]).Build()
    );

    [Fact]
    public void No_type_depends_against_the_arrows()
    {
        foreach (var (user, allowed) in MayUse)
        {
            foreach (var forbidden in MayUse.Keys.Except([user, .. allowed]))
            {
                NeverUses(user, forbidden).Check(Loaded.Value);
            }
        }
    }

    [Fact]
    public void A_dependency_along_an_arrow_is_seen() => Assert.False(NeverUses(Library, Reports).HasNoViolations(Loaded.Value));

    [Fact]
    public void Internals_are_shared_only_along_the_arrows_and_never_with_a_front_end()
    {
        foreach (var owner in MayUse.Keys)
        {
            var users = MayUse.Keys.Where(user => user != Cli && user != Workbench && MayUse[user].Contains(owner));
            var expected = users.Select(user => user.GetName().Name).Append("RfRules.Tests");
            var friends = owner.GetCustomAttributes<InternalsVisibleToAttribute>().Select(friend => friend.AssemblyName);

            Assert.Equal(expected.Order(), friends.Order());
        }
    }

    [Theory]
    [InlineData("RfRules.Workbench", "RfRules")]
    [InlineData("RfRules.Cli", "RfRules", "RfRules.Workbench")]
    public void A_front_end_references_no_stage(string project, params string[] expected)
    {
        var references = XDocument.Load($"src/{project}/{project}.csproj").Descendants("ProjectReference");

        Assert.Equal(
            expected, references.Select(reference => Path.GetFileNameWithoutExtension((string)reference.Attribute("Include")))
        );
    }

    [Fact]
    public void Only_the_command_line_touches_the_console()
    {
        var users = MayUse.Keys.Where(assembly => assembly.GetReferencedAssemblies().Any(used => used.Name == "System.Console"));

        Assert.Equal([Cli], users);
    }

    [Fact]
    public void Whatever_is_public_is_in_one_namespace()
    {
        var types = MayUse.Keys.SelectMany(assembly => assembly.ExportedTypes);

        Assert.Equal(["RfRules"], types.Select(type => type.Namespace).Distinct());
    }

    private static ArchUnitNET.Fluent.IArchRule NeverUses(Assembly user, Assembly used)
    {
        var ours = Types().That().ResideInAssembly(user).And().HaveFullNameContaining("RfRules.");
        var theirs = Types().That().ResideInAssembly(used).And().HaveFullNameContaining("RfRules.");
        return ours.Should().NotDependOnAny(theirs);
    }
}

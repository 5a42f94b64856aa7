using ArchUnitNET.Domain;
using ArchUnitNET.Domain.Dependencies;
using ArchUnitNET.Loader;
using RfRules.Engine.Auditing;
using RfRules.Engine.Exhibiting;
using RfRules.Engine.Revising;
using RfRules.Engine.Solving;
using RfRules.Reports.Exhibits;

namespace RfRules.Tests.Reports;

public sealed class ReportsComputeNothingTests
{
    private static readonly string[] WorkingNamespaces = ["RfRules.Engine.Computing", "RfRules.Engine.Inference"];

    private static readonly System.Type[] Workers = [typeof(Solver), typeof(Auditor), typeof(Linter), typeof(LimitCurves)];

    // A report may read these, but each of their methods decides, compiles or solves.
    private static readonly System.Type[] ReadOnly =
        [typeof(Ruleset), typeof(RuleLibrary), typeof(ExhibitFigures), typeof(DeviceLimits), typeof(CatalogueEntry)];

    private static readonly Architecture Code = new ArchLoader()
        .LoadAssemblies(typeof(Exhibit).Assembly, typeof(Ruleset).Assembly)
        .Build();

    [Fact]
    public void Reports_use_nothing_that_decides_compiles_or_solves()
    {
        var reports = Code.Types.Where(type => type.Assembly.FullName == typeof(Exhibit).Assembly.FullName).ToList();

        Assert.Contains(reports, type => type.FullName == typeof(Exhibit).FullName);
        Assert.Empty(reports.SelectMany(WorkDoneBy));
    }

    [Theory]
    [InlineData(typeof(DeviceLimits), "RfRules.Engine.Solving.Solver")]
    [InlineData(typeof(LimitCurves), "RfRules.Engine.Computing.")]
    [InlineData(typeof(CatalogueEntry), "RfRules.RuleLibrary")]
    [InlineData(typeof(ExhibitFigures), "RfRules.Engine.Exhibiting.DeviceLimits")]
    public void The_same_check_finds_that_work_in_the_engine(System.Type worker, string used)
    {
        var work = WorkDoneBy(Code.Types.Single(type => type.FullName == worker.FullName));

        Assert.Contains(work, found => found.Contains($" uses {used}", StringComparison.Ordinal));
    }

    private static IEnumerable<string> WorkDoneBy(IType type) =>
        type.Dependencies.Where(IsWork).Select(dependency => $"{type.FullName} uses {dependency.Target.FullName}").Distinct();

    private static bool IsWork(ITypeDependency dependency)
    {
        var target = dependency.Target.FullName;
        var callsMethod = dependency is MethodCallDependency { TargetMember: MethodMember { MethodForm: MethodForm.Normal } };
        return WorkingNamespaces.Any(name => target.StartsWith(name + ".", StringComparison.Ordinal))
            || Workers.Any(worker => worker.FullName == target)
            || (callsMethod && ReadOnly.Any(type => type.FullName == target));
    }
}

using RfRules.Workbench;

namespace RfRules.Tests.Workbench;

public class RefusalWordingTests
{
    [Fact]
    public Task Each_refusal_names_its_cure()
    {
        Diagnostic[] refusals =
        [
            WorkbenchErrors.PortInUse(7447),
            WorkbenchErrors.Foreign(),
            WorkbenchErrors.TooLarge(64 << 20),
            WorkbenchErrors.Fault(new InvalidOperationException("no memory")),
        ];
        return Verify(new RfRulesException(refusals).Message);
    }
}

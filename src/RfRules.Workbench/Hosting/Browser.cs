using System.ComponentModel;
using System.Diagnostics;

namespace RfRules.Workbench.Hosting;

internal static class Browser
{
    /// <summary>Where there is no browser, the address that was printed has to do.</summary>
    public static void Open(Uri address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            return;
        }
    }
}

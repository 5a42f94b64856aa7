using System.Net;

namespace RfRules.Workbench;

/// <summary>The wording of every problem with the server, or with a request as such.</summary>
internal static class WorkbenchErrors
{
    public static Diagnostic NoSuchPort() => BadCall($"the port must be from 0 to {IPEndPoint.MaxPort}", "0 picks a free one");

    public static Diagnostic PortInUse(int port) =>
        new("RF905", null, $"port {port} is in use, or is not allowed", "name another with --port; 0 picks a free one");

    public static Diagnostic Foreign() =>
        Refused("this request comes from another site, or names another host", "use the address that 'rfrules serve' printed");

    public static Diagnostic NotFound() => Refused("there is nothing at this address", "docs/workbench.md lists the API");

    public static Diagnostic WrongMethod(string allowed) => Refused("this address does not take that method", $"use {allowed}");

    public static Diagnostic TooLarge(long bytes) =>
        PastLimit($"a request may hold {bytes >> 20} MiB", "send fewer files at once, or use the command line");

    public static Diagnostic TooSlow(TimeSpan time) =>
        PastLimit($"a request may take {time.TotalSeconds:F0} seconds", "send less at once, or use the command line");

    public static Diagnostic Busy(int jobs) => PastLimit($"{jobs} requests are being worked on already", "try again in a moment");

    public static Diagnostic Fault(Exception fault) =>
        new("RF908", null, $"the workbench failed on this request: {fault.Message}", "please report it, with the input");

    public static Diagnostic BrokenBody() =>
        BadCall("the request's body is broken off, or is not the form that it claims to be", "send it again");

    public static Diagnostic NotAmong(string what, string typed, IEnumerable<string> known) =>
        BadCall(
            $"the {what} '{typed}' is not known here",
            Diagnostic.Suggest(typed, known) ?? $"the choices are: {string.Join(", ", known.DefaultIfEmpty("none"))}"
        );

    public static Diagnostic Missing(string parameter) =>
        BadCall($"the parameter '{parameter}' is missing", "add it to the query");

    public static Diagnostic Repeated(string parameter) => BadCall($"the parameter '{parameter}' is given twice", "keep one");

    public static Diagnostic NotADate(string typed) =>
        BadCall($"asOf '{typed}' is not a date", "write it as year-month-day: 2026-12-20");

    public static Diagnostic NoFile() =>
        BadCall("the request holds no file", "send it as the body, or as the part 'file' of a multipart form");

    public static Diagnostic SeveralFiles() => BadCall("the request holds several files", "send one, or use /api/batch");

    public static Diagnostic NoPack() => BadCall("the request holds no pack", "send it as the part 'with' of a multipart form");

    public static Diagnostic NoSuchCell() =>
        BadCall("a parameter 'cell' names no cell of a filed report", "write TABLE,ROW,COLUMN=text, each counted from 0");

    public static Diagnostic RecordWithOptions() =>
        BadCall("a record is read as it was recorded", "leave out the parameters that say how to read a file");

    private static Diagnostic BadCall(string what, string cure) => new("RF901", null, what, cure);

    private static Diagnostic Refused(string what, string cure) => new("RF906", null, what, cure);

    private static Diagnostic PastLimit(string what, string cure) => new("RF907", null, what, cure);
}

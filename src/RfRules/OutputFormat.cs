namespace RfRules;

/// <summary>A form in which a result can be written. All text is UTF-8.</summary>
public enum OutputFormat
{
    /// <summary>For people. Its wording and layout may change between releases.</summary>
    Text,

    /// <summary>For programs. Later releases add keys, and rename none.</summary>
    Json,

    /// <summary>One line of JSON for each device.</summary>
    JsonLines,

    /// <summary>Comma-separated values.</summary>
    Csv,

    /// <summary>An Excel workbook.</summary>
    Xlsx,

    /// <summary>One web page that needs no other file.</summary>
    Html,

    /// <summary>A Word document.</summary>
    Docx,

    /// <summary>A PDF document.</summary>
    Pdf,
}

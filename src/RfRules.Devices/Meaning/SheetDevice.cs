using RfRules.Devices.Drafts;
using RfRules.Devices.Questions;

namespace RfRules.Devices.Meaning;

/// <summary>Devices that may be one: their names differ only in punctuation, or they are worksheets named for radios.</summary>
internal sealed record Relatives(IReadOnlyList<SheetDevice> Devices, bool AreWorksheets)
{
    public bool AreOne(Questionnaire questions)
    {
        var names = Devices.Select(device => device.Name);
        return AreWorksheets
            ? questions.AreOneDevicesSheets(Devices[1].Place, names)
            : questions.AreOneDevice(Devices[1].Place, names);
    }
}

/// <summary>The rows of one device, wherever they stand.</summary>
internal sealed class SheetDevice(string name, Place place)
{
    public string Name => name;

    public Place Place => place;

    public List<DeviceRow> Rows { get; } = [];

    public List<Diagnostic> Errors => field ??= [];

    /// <summary>The sheet gives its name, which is not merely that of its file or its worksheet.</summary>
    public bool IsNamed { get; init; }

    public Relatives? Relatives { get; set; }

    /// <param name="unread">The places of the worksheets that have powers under no known header.</param>
    public DeviceDraft Draft(SheetContext sheet, IReadOnlyList<Place> unread, Questionnaire questions)
    {
        var draft = new DeviceDraft(place, name)
        {
            Name = IsNamed ? new(Keys.Device, name, place) : null,
            Marks = sheet.Marks,
            Questions = questions,
            Redraft = other => Draft(sheet, unread, other),
        };
        var parts = Relatives?.AreOne(questions) == true ? Relatives.Devices : [this];
        draft.Errors.AddRange(parts.SelectMany(part => part.Errors));
        draft.Errors.AddRange(unread.Where(at => questions.HoldsSources(at, at.Sheet ?? "")).Select(DeviceErrors.AboveHeader));
        if (parts.Sum(part => part.Rows.Count) > InputLimits.Sources)
        {
            draft.Sources.AddRange(parts.SelectMany(part => part.Rows).Select(row => new SourceDraft(row.Row.Place)));
            return draft;
        }

        new DeviceDrafter(draft, sheet, questions).Fill(parts.SelectMany(part => part.Rows));
        return draft;
    }
}

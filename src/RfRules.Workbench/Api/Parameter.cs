using System.Text.Json;

namespace RfRules.Workbench.Api;

/// <summary>What a request can say besides its files. Each is spelt as here, with a small first letter.</summary>
internal enum Parameter
{
    Name,
    Ruleset,
    AsOf,
    Format,
    Device,
    Column,
    Set,
    Answer,
    Encoding,
    Cell,
    Source,
    For,
    Provision,
    From,
    To,
}

internal static class ParameterNames
{
    public static string Spelt(this Parameter parameter) => JsonNamingPolicy.CamelCase.ConvertName(parameter.ToString());
}

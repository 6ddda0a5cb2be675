using System.Reflection;
using System.Xml.Linq;

namespace SppModels.Cli.Reports;

/// <summary>The summaries that an editor shows for the libraries' members, from the XML files beside the libraries.</summary>
internal sealed class ApiDocumentation
{
    private readonly Dictionary<string, string> summaries = [];

    public ApiDocumentation(params Assembly[] libraries)
    {
        var paths = libraries.Select(library => Path.ChangeExtension(library.Location, ".xml")).Where(File.Exists);
        foreach (var member in paths.SelectMany(path => XDocument.Load(path).Descendants("member")))
        {
            var words = member
                .Element("summary")
                ?.Value.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries);
            summaries[member.Attribute("name")?.Value ?? ""] = string.Join(' ', words ?? []);
        }
    }

    /// <summary>The summary of a property or a field, or null if it has none.</summary>
    public string? Of(MemberInfo member)
    {
        var kind = member is PropertyInfo ? 'P' : 'F';
        return summaries.GetValueOrDefault($"{kind}:{member.DeclaringType?.FullName}.{member.Name}");
    }

    /// <summary>The summary of the constant with this value in a class of names.</summary>
    public string? OfName(Type names, string value) =>
        Array.Find(names.GetFields(), field => value.Equals(field.GetRawConstantValue())) is { } constant
            ? Of(constant)
            : null;
}

using System.Reflection;
using System.Xml.Linq;

namespace SppModels.Cli.Reports;

/// <summary>
/// The summaries that an editor shows for the libraries' members, from the XML files beside the libraries.
/// </summary>
internal sealed class ApiDocumentation
{
    private readonly Dictionary<string, string> summaries = [];

    public ApiDocumentation(params Assembly[] libraries)
    {
        var paths = libraries.Select(library => Path.ChangeExtension(library.Location, ".xml")).Where(File.Exists);
        foreach (var member in paths.SelectMany(path => XDocument.Load(path).Descendants("member")))
        {
            var name = member.Attribute("name")?.Value ?? "";
            var summary = member.Element("summary")?.Value ?? "";
            summaries[name] = OnOneLine(summary);
        }
    }

    /// <summary>The summary of a property or a field, or null if it has none.</summary>
    public string? Of(MemberInfo member)
    {
        var kind = member is PropertyInfo ? 'P' : 'F';
        return summaries.GetValueOrDefault($"{kind}:{member.DeclaringType?.FullName}.{member.Name}");
    }

    /// <summary>The summary of the constant with this value in a class of names.</summary>
    public string? OfName(Type names, string value)
    {
        var constant = Array.Find(names.GetFields(), field => value.Equals(field.GetRawConstantValue()));
        return constant is null ? null : Of(constant);
    }

    private static string OnOneLine(string text) =>
        string.Join(' ', text.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries));
}

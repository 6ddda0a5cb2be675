using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using static System.FormattableString;

namespace SppModels;

/// <summary>
/// A property of a <see cref="MethodParameters"/> as the command line sees it. The property gives its name, default and
/// range. It is a switch, an enum, a list of names, or a number with a <see cref="RangeAttribute"/>.
/// </summary>
internal sealed class Parameter(PropertyInfo property)
{
    private const string On = "on";
    private const string Off = "off";

    /// <summary>
    /// Either parts the names of a list. The second serves where a comma already parts something else.
    /// </summary>
    private static readonly char[] Separators = [',', '+'];

    public PropertyInfo Property => property;

    /// <summary><c>TenureMin</c> is <c>tenure-min</c>.</summary>
    public string Name { get; } = JsonNamingPolicy.KebabCaseLower.ConvertName(property.Name);

    /// <summary>The values that it takes, in short.</summary>
    public string Values
    {
        get
        {
            if (Choices is { } choices)
                return string.Join(", ", choices.Select(Text));
            if (IsList)
                return "a list of names";
            return Range.Maximum is int.MaxValue
                ? Invariant($"{Range.Minimum} or more")
                : Invariant($"{Range.Minimum} to {Range.Maximum}");
        }
    }

    /// <summary>The same for a message, after "must be".</summary>
    private string Allowed
    {
        get
        {
            if (Choices is not null)
                return $"one of {Values}";
            if (IsList)
                return Values;
            var kind = property.PropertyType == typeof(int) ? "a whole number " : "";
            return Invariant($"{kind}from {Range.Minimum} to {Range.Maximum}");
        }
    }

    /// <summary>The values of a switch or an enum, or null for a number.</summary>
    private object[]? Choices
    {
        get
        {
            if (property.PropertyType == typeof(bool))
                return [true, false];
            return property.PropertyType.IsEnum ? [.. Enum.GetValues(property.PropertyType)] : null;
        }
    }

    private bool IsList => property.PropertyType == typeof(IReadOnlyList<string>);

    private RangeAttribute Range =>
        property.GetCustomAttribute<RangeAttribute>()
        ?? throw new InvalidOperationException($"the number {property.Name} needs a [Range] attribute");

    /// <summary>The parameters of a class, in the order of its properties.</summary>
    public static IEnumerable<Parameter> AllOf(Type type) =>
        type.GetProperties().OrderBy(property => property.MetadataToken).Select(property => new Parameter(property));

    public string TextIn(MethodParameters values) => Text(property.GetValue(values));

    /// <exception cref="InputException">The text is no value of this parameter.</exception>
    public void Set(MethodParameters values, string text) =>
        property.SetValue(values, Parse(text) ?? throw Refusal(text));

    /// <exception cref="InputException">Its value there is not allowed.</exception>
    public void Check(MethodParameters values)
    {
        var value = property.GetValue(values);
        var isAllowed = value is not null && (Choices?.Contains(value) ?? (IsList || Range.IsValid(value)));
        if (!isAllowed)
            throw Refusal(Text(value));
    }

    private static string Text(object? value) =>
        value switch
        {
            bool isOn => isOn ? On : Off,
            IReadOnlyList<string> names => string.Join(',', names),
            _ => Invariant($"{value}").ToLowerInvariant(),
        };

    private object? Parse(string text)
    {
        if (Choices is { } choices)
            return Array.Find(choices, choice => Text(choice) == text);
        if (IsList)
            return text.Split(Separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var culture = CultureInfo.InvariantCulture;
        if (property.PropertyType == typeof(int))
        {
            var isWhole = int.TryParse(text, culture, out var whole);
            return isWhole && Range.IsValid(whole) ? whole : null;
        }
        var isNumber = double.TryParse(text, NumberStyles.Float, culture, out var number);
        return isNumber && Range.IsValid(number) ? number : null;
    }

    private InputException Refusal(string text) => new($"the parameter {Name} must be {Allowed}, not '{text}'");
}

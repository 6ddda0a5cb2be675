namespace SppModels;

/// <summary>
/// A user's values for methods' parameters, as text. Each method reads its own, and none may be left over.
/// </summary>
internal sealed class GivenParameters(IReadOnlyDictionary<string, string> given)
{
    private readonly List<string> known = [];

    /// <summary>Sets the values that the user gave for a method's parameters. The others keep their defaults.</summary>
    /// <exception cref="InputException">A value is not allowed.</exception>
    public void ApplyTo(MethodParameters values)
    {
        // Most runs give none, and so need not wait for reflection.
        if (given.Count == 0)
            return;
        foreach (var parameter in Parameter.AllOf(values.GetType()))
        {
            known.Add(parameter.Name);
            if (given.TryGetValue(parameter.Name, out var text))
                parameter.Set(values, text);
        }
    }

    /// <summary>Fails if a value was given that no method has read.</summary>
    public void RejectUnknown(string method)
    {
        foreach (var name in given.Keys)
        {
            if (known.Contains(name))
                continue;
            var advice = known.Count > 0 ? $"; it has {string.Join(", ", known)}" : "";
            throw new InputException($"{method} has no parameter '{name}'{advice}");
        }
    }
}

namespace SppModels;

/// <summary>
/// A user's values for methods' parameters, typed or as text. Each method reads its own, and none may be left over.
/// </summary>
internal sealed class GivenParameters(IReadOnlyDictionary<string, string> given)
{
    private readonly List<string> known = [];
    private bool wasReadWhole;

    /// <summary>A method's parameters. Those that the user gave no value for have their defaults.</summary>
    /// <exception cref="InputException">A value is not allowed.</exception>
    public T Read<T>()
        where T : MethodParameters, new()
    {
        if (given is T typed)
        {
            foreach (var parameter in Parameter.AllOf(typeof(T)))
                parameter.Check(typed);
            wasReadWhole = true;
            return typed;
        }

        // Most runs give none, and so need not wait for reflection.
        var values = new T();
        if (given.Count == 0)
            return values;
        foreach (var parameter in Parameter.AllOf(typeof(T)))
        {
            known.Add(parameter.Name);
            if (given.TryGetValue(parameter.Name, out var text))
                parameter.Set(values, text);
        }
        return values;
    }

    /// <summary>Fails if a value was given that no method has read.</summary>
    public void RejectUnknown(string method)
    {
        if (wasReadWhole)
            return;
        foreach (var name in given.Keys)
        {
            if (known.Contains(name))
                continue;
            var advice = known.Count > 0 ? $"; it has {string.Join(", ", known)}" : "";
            throw new InputException($"{method} has no parameter '{name}'{advice}");
        }
    }
}

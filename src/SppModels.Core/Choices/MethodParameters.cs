using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace SppModels;

/// <summary>
/// One method's parameters as typed properties, such as <c>new CtsParameters { Patience = 500 }</c>. It is also the
/// dictionary of names and values that the options take, with the names of the command line.
/// </summary>
[SuppressMessage("Naming", "CA1710", Justification = "Users meet it as a set of parameters, and not as a dictionary.")]
[SuppressMessage("Design", "CA1033", Justification = "No type outside can derive from it.")]
public abstract class MethodParameters : IReadOnlyDictionary<string, string>
{
    private protected MethodParameters() { }

    int IReadOnlyCollection<KeyValuePair<string, string>>.Count => AsText.Count;

    IEnumerable<string> IReadOnlyDictionary<string, string>.Keys => AsText.Keys;

    IEnumerable<string> IReadOnlyDictionary<string, string>.Values => AsText.Values;

    private Dictionary<string, string> AsText =>
        Parameter.AllOf(GetType()).ToDictionary(parameter => parameter.Name, parameter => parameter.TextIn(this));

    string IReadOnlyDictionary<string, string>.this[string key] => AsText[key];

    bool IReadOnlyDictionary<string, string>.ContainsKey(string key) => AsText.ContainsKey(key);

    bool IReadOnlyDictionary<string, string>.TryGetValue(string key, [MaybeNullWhen(false)] out string value) =>
        AsText.TryGetValue(key, out value);

    IEnumerator<KeyValuePair<string, string>> IEnumerable<KeyValuePair<string, string>>.GetEnumerator() =>
        AsText.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => AsText.GetEnumerator();
}

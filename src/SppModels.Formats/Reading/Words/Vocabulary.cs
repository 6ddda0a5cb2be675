namespace SppModels.Formats;

/// <summary>The words of <c>words.txt</c>, by their <see cref="Folding.Key"/>.</summary>
internal static class Vocabulary
{
    /// <summary>A word this long is also found inside a compound, as <c>kante</c> is in <c>Kantenband</c>.</summary>
    private const int ShortestStem = 5;

    /// <summary>For each term, its words.</summary>
    private static readonly Dictionary<string, Entry>[] Entries = Load();

    public static IEnumerable<string> WordsOf(Term term) => Entries[(int)term].Keys;

    public static Entry? Find(string key, Term term) => Entries[(int)term].GetValueOrDefault(key);

    /// <summary>Whether a whole text has this meaning.</summary>
    public static bool Means(string text, Term term) => Has(Folding.Key(text), term);

    public static bool Has(string key, Term term) => Entries[(int)term].ContainsKey(key);

    /// <summary>Whether one of some folded words has this meaning, or is a compound of one that has.</summary>
    public static bool Mentions(List<string> words, Term term)
    {
        if (Has(string.Concat(words), term) || words.Exists(word => Has(word, term)))
            return true;
        return StemsOf(term).Any(stem => words.Exists(word => word.Contains(stem, StringComparison.Ordinal)));
    }

    public static bool EndsInStem(string word, Term term) =>
        StemsOf(term).Any(stem => word.EndsWith(stem, StringComparison.Ordinal));

    private static IEnumerable<string> StemsOf(Term term) =>
        WordsOf(term).Where(word => word.Length >= ShortestStem || (word.Length > 1 && Folding.IsIdeograph(word[0])));

    private static Dictionary<string, Entry>[] Load()
    {
        var entries = new Dictionary<string, Entry>[Enum.GetValues<Term>().Length];
        for (var term = 0; term < entries.Length; term++)
            entries[term] = [];
        using var reader = new StreamReader(typeof(Vocabulary).Assembly.GetManifestResourceStream("words.txt")!);
        while (reader.ReadLine() is { } line)
        {
            if (line.Split(':') is not [var term, var lists] || line[0] == '#')
                continue;
            var words = entries[(int)Enum.Parse<Term>(term)];
            var isWeak = false;
            foreach (var list in lists.Split(';'))
            {
                foreach (var word in list.Split(',').Where(word => word.Trim().Length > 0))
                    words.TryAdd(Folding.Key(word), new Entry(isWeak, words.Count));
                isWeak = true;
            }
        }
        return entries;
    }

    /// <param name="IsWeak">Whether it gives way to the other words for its term.</param>
    /// <param name="Place">Its place among those words.</param>
    public sealed record Entry(bool IsWeak, int Place);
}

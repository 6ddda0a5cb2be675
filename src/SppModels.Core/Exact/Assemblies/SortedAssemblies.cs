using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>
/// The assemblies of one number of copies, ready to be joined in one direction. Their lengths then add up, and the
/// greater thickness counts. They are sorted by thickness.
/// </summary>
internal sealed class SortedAssemblies
{
    /// <param name="all">All assemblies.</param>
    /// <param name="own">Where those of this number of copies are.</param>
    /// <param name="sideBySide">The direction.</param>
    /// <param name="sets">The sets of copies.</param>
    public SortedAssemblies(List<Assembly> all, Range own, bool sideBySide, CopySets sets)
    {
        var (first, count) = own.GetOffsetAndLength(all.Count);
        var indexes = Enumerable.Range(first, count);
        int[] joinable = [.. indexes.Where(index => !sideBySide || all[index].Kind != AssemblyKind.Levels)];
        Indexes = Sorted(joinable, ThicknessOf);
        Lengths = Array.ConvertAll(Indexes, LengthOf);
        Thicknesses = Array.ConvertAll(Indexes, ThicknessOf);
        Wastes = Array.ConvertAll(Indexes, index => all[index].Waste);
        Kinds = Array.ConvertAll(Indexes, index => all[index].Kind);
        Sets = Array.ConvertAll(Indexes, index => all[index].Copies);
        Partners = new PartnerIndex(this, sets);
        RunEnds = new int[Count];
        for (var place = Count - 1; place >= 0; place--)
        {
            var nextIsAsThick = place + 1 < Count && Thicknesses[place + 1] == Thicknesses[place];
            RunEnds[place] = nextIsAsThick ? RunEnds[place + 1] : place + 1;
        }

        long LengthOf(int index) => sideBySide ? all[index].Width : all[index].Height;

        long ThicknessOf(int index) => sideBySide ? all[index].Height : all[index].Width;
    }

    public int Count => Indexes.Length;

    public int[] Indexes { get; }

    public long[] Lengths { get; }

    public long[] Thicknesses { get; }

    public long[] Wastes { get; }

    public AssemblyKind[] Kinds { get; }

    public PartnerIndex Partners { get; }

    public ulong[] Sets { get; }

    /// <summary>For each place, the first that has a thicker assembly.</summary>
    public int[] RunEnds { get; }

    private static int[] Sorted(int[] indexes, Func<int, long> key) =>
        Array.ConvertAll(Ordering.Ascending(Array.ConvertAll(indexes, index => key(index))), place => indexes[place]);
}

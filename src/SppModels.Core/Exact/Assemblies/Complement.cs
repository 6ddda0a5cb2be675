using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Exact;

/// <summary>What the copies that are not in an assembly can do with the rest of the box.</summary>
internal sealed class Complement
{
    /// <summary>Sums of sizes take a bit for each unit, so on a longer side any sum is taken to exist.</summary>
    private const int LongestSummed = 1 << 13;

    /// <summary>What a size costs beyond one operation for each word of the sums, in rough nanoseconds.</summary>
    private const long WorkPerSize = 10;

    private readonly ItemType[] types;
    private readonly CopySets sets;
    private readonly int width;
    private readonly long height;
    private readonly long slack;
    private readonly int[] left;
    private readonly ulong[] widthSums;
    private readonly ulong[] heightSums;
    private readonly ulong[] scratch;

    /// <param name="problem">The copies.</param>
    /// <param name="sets">Their sets.</param>
    /// <param name="height">The box's height.</param>
    /// <param name="slack">The box's area less the copies'.</param>
    /// <param name="isForProof">Whether to take any sum to exist, as a proof's checker does.</param>
    public Complement(Problem problem, CopySets sets, long height, long slack, bool isForProof)
    {
        types = problem.Types;
        width = problem.Width;
        this.sets = sets;
        this.height = height;
        this.slack = slack;
        left = new int[types.Length];
        widthSums = new ulong[width <= LongestSummed && !isForProof ? BitWords.WordsFor(width) : 0];
        heightSums = new ulong[height <= LongestSummed && !isForProof ? BitWords.WordsFor((int)height) : 0];
        scratch = new ulong[Math.Max(widthSums.Length, heightSums.Length)];
    }

    /// <summary>The work of <see cref="LeaveOut"/>, in rough nanoseconds.</summary>
    public long Work => types.Length * (WorkPerSize + widthSums.Length + heightSums.Length);

    /// <summary>Goes on to the assemblies of this set.</summary>
    public void LeaveOut(ulong set)
    {
        Restart(widthSums);
        Restart(heightSums);
        for (var index = 0; index < types.Length; index++)
        {
            var type = types[index];
            left[index] = type.Count - sets.CountIn(set, index);
            for (var copy = 0; copy < left[index]; copy++)
            {
                Add(widthSums, type.W, type.CanRotate ? type.H : null);
                Add(heightSums, type.H, type.CanRotate ? type.W : null);
            }
        }
    }

    /// <summary>
    /// The assembly grown by the room that no sum of the other copies' sizes can use. In a packing that holds the
    /// assembly, any rectangle up to that size can take its place.
    /// </summary>
    public Assembly Grown(Assembly assembly) =>
        assembly with
        {
            Width = width - (int)GreatestSum(widthSums, RoomBeside(assembly)),
            Height = height - GreatestSum(heightSums, height - assembly.Height),
        };

    /// <summary>
    /// Whether a packing may hold the assembly. Every other copy must fit beside it or above it. The lines through it
    /// can be filled only by such copies, and what they leave empty is waste.
    /// </summary>
    public bool MayHold(Assembly assembly, Assembly grown)
    {
        var beside = RoomBeside(assembly);
        var above = height - assembly.Height;
        long areaBeside = 0;
        long areaAbove = 0;
        for (var index = 0; index < types.Length; index++)
        {
            if (left[index] == 0)
                continue;
            var type = types[index];
            var mostBeside = MostInBand(type.W, type.H, type.CanRotate, beside, assembly.Height);
            var mostAbove = MostInBand(type.H, type.W, type.CanRotate, above, assembly.Width);
            if (mostBeside == 0 && mostAbove == 0)
                return false;
            areaBeside += left[index] * mostBeside;
            areaAbove += left[index] * mostAbove;
        }
        var covered = (assembly.Width * assembly.Height) - assembly.Waste;
        if ((grown.Width * grown.Height) - covered > slack)
            return false;
        var filledBeside = Math.Min(areaBeside, (width - grown.Width) * assembly.Height);
        var filledAbove = Math.Min(areaAbove, (height - grown.Height) * assembly.Width);
        var wasteBeside = ((width - assembly.Width) * assembly.Height) - filledBeside;
        var wasteAbove = (above * assembly.Width) - filledAbove;
        return assembly.Waste + wasteBeside + wasteAbove <= slack;
    }

    /// <summary>The most that a copy covers of a band, in which it has this much room lengthwise.</summary>
    private static long MostInBand(int length, int breadth, bool canRotate, long room, long bandBreadth)
    {
        var asItIs = length <= room ? length * Math.Min(breadth, bandBreadth) : 0;
        var rotated = canRotate && breadth <= room ? breadth * Math.Min(length, bandBreadth) : 0;
        return Math.Max(asItIs, rotated);
    }

    private static long GreatestSum(ulong[] sums, long limit) =>
        sums.Length == 0 ? limit : SubsetSums.AtMost(sums, (int)limit);

    private static void Restart(ulong[] sums)
    {
        Array.Clear(sums);
        if (sums.Length > 0)
            sums[0] = BitWords.Only(0);
    }

    private int RoomBeside(Assembly assembly) => assembly.Kind == AssemblyKind.Levels ? 0 : width - assembly.Width;

    /// <summary>Adds a copy that has one size, or either of two.</summary>
    private void Add(ulong[] sums, int size, int? otherSize)
    {
        if (otherSize is not { } other)
        {
            SubsetSums.Add(sums, size);
            return;
        }
        var rotated = scratch.AsSpan(0, sums.Length);
        sums.CopyTo(rotated);
        SubsetSums.Add(rotated, other);
        SubsetSums.Add(sums, size);
        for (var word = 0; word < sums.Length; word++)
            sums[word] |= rotated[word];
    }
}

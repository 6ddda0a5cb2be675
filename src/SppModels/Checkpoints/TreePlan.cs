using SppModels.Exact;
using SppModels.Problems;
using SppModels.Proving;
using static SppModels.Checkpoints.RecordWords;

namespace SppModels.Checkpoints;

/// <summary>
/// Which tree decides a height, and how it is split into parts of about equal work. All runs follow it.
/// </summary>
internal sealed class TreePlan
{
    /// <summary>
    /// The parts are taken in steps of this share of them all. Those done are then a fair sample at every moment.
    /// </summary>
    private const double GoldenStep = 0.6180339887498949;

    private const string WithProof = "proof";

    private readonly string[] words;

    private TreePlan(string[] words, double nodes, IEnumerable<int[]> splits)
    {
        this.words = words;
        Nodes = nodes;
        Id = RecordFile.Checksum(string.Join(' ', words));
        int[][] ends =
        [
            [],
            .. splits,
            PathRange.End,
        ];
        var parts = ends.Zip(ends.Skip(1), (from, to) => new PathRange(from, to));
        Parts = [.. parts.Index().OrderBy(part => part.Index * GoldenStep % 1).Select(part => part.Item)];
    }

    /// <summary>
    /// It names the tree, and not its parts. So finished ranges stay valid even if the splits are lost.
    /// </summary>
    public string Id { get; }

    public long Height => Whole(words[0]);

    /// <summary>Whether its search writes the parts of a proof.</summary>
    public bool HasProof => words[6] == WithProof;

    /// <summary>The estimate of its work, in nodes of a sweep.</summary>
    public double Nodes { get; }

    /// <summary>In the order in which they are taken. Shard K of N has every Nth, from the Kth on.</summary>
    public PathRange[] Parts { get; }

    /// <summary>The copies of the reduced problem that it leaves out.</summary>
    public int[] LeftOut => Array.ConvertAll(List(words[3]), copy => (int)copy);

    public static TreePlan Of(long height, ITree tree, double nodes, List<int[]> splits)
    {
        var duals = tree.Target.Duals;
        string[] words =
        [
            RecordFile.Words(height),
            tree.Method,
            tree.Kind.ToString(),
            OfList([.. tree.Target.LeftOut.Select(copy => (long)copy)]),
            OfList(duals is null ? [] : [duals.Capacity, .. duals.Weights, .. duals.RotatedWeights]),
            NumberingOf(tree),
            tree is ProofTree ? WithProof : "plain",
        ];
        return new TreePlan(words, nodes, splits);
    }

    /// <summary>Null if its first record is lost, or is for another height.</summary>
    public static TreePlan? Read(List<string[]> records, long height)
    {
        if (records is not [["tree", var nodes, .. { Length: 7 } words], ..] || Whole(words[0]) != height)
            return null;
        return new TreePlan(
            words,
            Real(nodes),
            records.Where(record => record is ["split", _]).Select(record => Path(record[1]))
        );
    }

    public IEnumerable<string> Records()
    {
        var splits = Parts.Select(part => part.From).Where(path => path.Length > 0).ToList();
        splits.Sort((one, other) => one.SequenceCompareTo(other));
        return splits.Select(path => $"split {OfPath(path)}").Prepend(RecordFile.Words(["tree", Nodes, .. words]));
    }

    /// <summary>
    /// Its tree, or null if none such is offered, or this build or machine would number it differently.
    /// </summary>
    public ITree? Rebuild(Problem problem, long height, Func<Target, IEnumerable<ITree>> treesOf)
    {
        var scale = List(words[4]);
        var count = problem.Count;
        if ((scale.Length > 0 && scale.Length != 1 + (2 * count)) || LeftOut.Any(copy => copy >= count))
            return null;
        var duals =
            scale.Length == 0 ? null : new ConservativeScale(problem, scale[0], scale[1..^count], scale[^count..]);
        var target = new Target(problem, height, duals, LeftOut);
        if (target.IsRefuted || target.Problem.Count == 0)
            return null;
        return treesOf(target)
            .FirstOrDefault(tree =>
                tree.Method == words[1] && tree.Kind.ToString() == words[2] && NumberingOf(tree) == words[5]
            );
    }

    private static string NumberingOf(ITree tree) => RecordFile.Checksum(OfList([.. tree.Numbering]));
}

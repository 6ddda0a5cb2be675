using System.Text;
using SppModels.Exact;
using SppModels.Problems;
using SppModels.Proving;
using SppModels.Search;
using SppModels.Views;

namespace SppModels.Tests;

/// <summary>Proofs as text.</summary>
internal static class Proofs
{
    private const long MostBytes = 10_000_000;

    public static string Text(this ProofFile proof)
    {
        using var reader = new StreamReader(proof.Open());
        return reader.ReadToEnd();
    }

    public static long Check(Instance instance, string proof) =>
        ProofChecker.Check(instance, new MemoryStream(Encoding.UTF8.GetBytes(proof)));

    /// <summary>The bound, or null if the proof fails.</summary>
    public static long? TryCheck(Instance instance, string proof)
    {
        try
        {
            return Check(instance, proof);
        }
        catch (InputException)
        {
            return null;
        }
    }

    public static Instance InstanceOf(Problem problem) =>
        new(
            problem.Width,
            problem.W.Select((w, copy) => new Item(w, problem.H[copy], CanRotate: problem.CanRotate[copy]))
        );

    /// <summary>What each sweep of version 1 makes of a box. None if a copy is too tall for it.</summary>
    public static List<ProofTree.Attempt> Trees(Problem problem, long height)
    {
        var sweeps = new FirstSweeps(problem, (strip, budget) => BarRelaxation.Solve(strip, budget), Samples.Work());
        var all = problem.H.Max() > height ? [] : sweeps.At(height / sweeps.Unit, mostOmitted: 0, Samples.Work());
        return all.ConvertAll(sweep => sweep.Try(MostBytes, Samples.Work()));
    }

    /// <summary>The trees of version 2 for a box. None if the reductions decide it.</summary>
    public static List<ProofTree> ReducedTrees(Problem problem, long height)
    {
        var reduction = Reduction.Of(problem);
        var best = new Incumbent(reduction.Problem);
        if (best.Problem.Count > 0)
            best.OfferBound(BarRelaxation.Solve(best.Problem, Samples.Work()), "bar");
        var trees = new TreeOptions(new SmpOptions(), Intervals: true)
            .TreesAt(best, reduction.Reduce(height), 0)
            .ToList();
        List<ProofTree> writing = [.. new ProofTrees(InstanceOf(problem), reduction).Of(trees).Cast<ProofTree>()];
        writing.Count.ShouldBe(trees.Count, $"a head is refused: {Boxes.Describe(problem, (int)height)}");
        return writing;
    }

    /// <summary>The proof of what a search notes of an instance, if it notes anything.</summary>
    public static string? Noted(Instance instance, long? goal, bool reduces, Action<Incumbent> search)
    {
        var problem = Problem.From(instance);
        var best = new Incumbent(problem, goal) { Log = new RunLog { KeepsArguments = true } };
        var view = reduces ? best.Through(Reduction.Of(problem)) : best;
        if (view.Problem.Count > 0 && view.Highest >= view.Problem.H.Max())
            search(view);
        if (best.Argument is not { } argument)
            return null;
        return ArgumentProof.Of(argument, instance, problem, double.PositiveInfinity).ShouldNotBeNull().Text();
    }

    /// <summary>The words of a tree's parts, with these texts.</summary>
    public static string Parts(params string[] texts) =>
        $" parts {texts.Length} "
        + string.Concat(texts.Select((text, index) => $"part {index + 1} {text.Length + 1}\n{text}\n"));

    /// <summary>A proof's head with its last word, and its steps.</summary>
    public static (string Head, string Steps) Split(string proof)
    {
        var start = proof.IndexOf("tree\n", StringComparison.Ordinal) + "tree\n".Length;
        return (proof[..start], proof[start..^"\nend\n".Length].Replace("\n", ""));
    }

    public static string Join(string head, string steps) => $"{head}{steps}\nend\n";
}

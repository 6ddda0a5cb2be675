using System.Text;
using SppModels.Exact;
using SppModels.Problems;
using SppModels.Proving;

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

    /// <summary>What each sweep makes of a box. None if a copy is too tall for it.</summary>
    public static List<ProofSweep.Attempt> Trees(Problem problem, long height)
    {
        var sweeps = new ProofSweeps(problem, (strip, budget) => BarRelaxation.Solve(strip, budget), Samples.Work())
        {
            MostOmitted = 0,
        };
        var all = problem.H.Max() > height ? [] : sweeps.At(height / sweeps.Unit, Samples.Work());
        return all.ConvertAll(sweep => sweep.Try(MostBytes, Samples.Work()));
    }

    /// <summary>A proof's head with its last word, and its steps.</summary>
    public static (string Head, string Steps) Split(string proof)
    {
        var start = proof.IndexOf("tree\n", StringComparison.Ordinal) + "tree\n".Length;
        return (proof[..start], proof[start..^"\nend\n".Length].Replace("\n", ""));
    }

    public static string Join(string head, string steps) => $"{head}{steps}\nend\n";
}

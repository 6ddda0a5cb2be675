using SppModels.Search;

namespace SppModels.Portfolio;

/// <summary>The default solver: every method that has a chance on this kind of instance, sharing one best-so-far.</summary>
/// <param name="wantsBound">Whether the bound is what is asked for, so that packings matter only as cutoffs.</param>
internal sealed class AutoMethod(bool wantsBound = false) : IMethod
{
    public string Name => MethodNames.Auto;

    public bool WantsReductions => true;

    public void Run(BestSoFar best, Budget budget)
    {
        var jobs = new List<Job>();
        new PackingJobs(best, budget, wantsBound).AddTo(jobs);
        new ProofJobs(best, budget).AddTo(jobs);
        new Scheduler(jobs).Run(budget);
    }
}

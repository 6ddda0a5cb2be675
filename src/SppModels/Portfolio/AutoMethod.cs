using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using static System.FormattableString;

namespace SppModels.Portfolio;

/// <summary>
/// The default solver: every job of the <see cref="PackingRules"/> and the <see cref="ProofRules"/> that suits the
/// instance, sharing one best-so-far. Among obstacles it has the <see cref="ObstacleRules"/> instead, and under a
/// rule on cuts the <see cref="SawRules"/>.
/// </summary>
/// <param name="wantsBound">Whether the bound is what is asked for, so that packings matter only as cutoffs.</param>
internal sealed class AutoMethod(bool wantsBound = false) : IMethod
{
    public string Name => MethodNames.Auto;

    public bool WantsReductions => true;

    public ConstraintKinds Obeys => ConstraintKinds.Any;

    /// <summary>
    /// The jobs of the rules that apply: every rule's first walk, then every rule's second, and so on.
    /// </summary>
    public static List<Job> JobsOf(Rule[] rules, Situation run)
    {
        var jobs = new List<Job>();
        var applying = Array.FindAll(rules, rule => rule.AppliesTo(run));
        for (var walk = 0; walk < run.Threads; walk++)
        {
            foreach (var rule in applying)
            {
                if (walk < rule.Walks(run))
                    jobs.Add(JobOf(rule, run, walk));
            }
        }
        return jobs;
    }

    public static List<Job> PlainJobsOf(Situation run) =>
        [.. JobsOf(PackingRules.All, run), .. JobsOf(ProofRules.All, run)];

    public void Run(BestSoFar best, Budget budget)
    {
        if (best.Problem.Rule is not null)
            RunBesidePlain(SawRules.All, best, budget);
        else if (best.Problem.Obstacles is not null)
            RunBesidePlain(ObstacleRules.All, best, budget);
        else
            CoarseFirst.Run(best, budget, RunJobs);
        if (Heap.IsShort && !best.IsSettled)
            best.Note(Invariant($"The tables were cut down to fit {Heap.Megabytes} MB. More memory may prove more."));
    }

    private void RunJobs(BestSoFar best, Budget budget)
    {
        Situation? run = null;
        Scheduler.Run(MakeJobs, best, budget);
        run?.Sweeps.Finish();

        List<Job> MakeJobs()
        {
            run = new Situation(best, budget, wantsBound);
            return PlainJobsOf(run);
        }
    }

    private void RunBesidePlain(Rule[] rules, BestSoFar best, Budget budget)
    {
        Scheduler.Run(MakeJobs, best, budget);

        List<Job> MakeJobs()
        {
            var jobs = JobsOf(rules, new Situation(best, budget, wantsBound));
            jobs.AddRange(PlainRelaxation.For(best)?.Jobs(budget) ?? []);
            return jobs;
        }
    }

    private static Job JobOf(Rule rule, Situation run, int walk)
    {
        var work = rule.Start(run, walk);
        if (rule.NeedsOrTools)
            work = ProofWork.IfOrToolsLoads(work, run.Best);
        return new Job(rule.Name, () => work.WantsTime() ? rule.Share(run) : 0, work.TakeTurn)
        {
            NotBefore = rule.NotBefore(run),
            Length = used => rule.TurnLength(run, used),
        };
    }
}

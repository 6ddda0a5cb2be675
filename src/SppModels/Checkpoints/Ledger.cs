using SppModels.Exact;
using static SppModels.Checkpoints.RecordWords;

namespace SppModels.Checkpoints;

/// <summary>What one run has achieved, or all of a checkpoint's together. Each run writes only its own.</summary>
internal sealed class Ledger
{
    /// <summary>A run that has written nothing for so long has ended.</summary>
    private static readonly TimeSpan MostSilence = TimeSpan.FromSeconds(30);

    private readonly Dictionary<string, Work> plans = [];

    public long Bound { get; set; }

    /// <summary>The seconds that the method has had, added up over threads.</summary>
    public double MethodSeconds { get; set; }

    /// <summary>The threads that are searching a tree.</summary>
    public int Threads { get; set; }

    public bool IsEmpty => Bound == 0 && MethodSeconds == 0 && plans.Values.All(work => work.Seconds == 0);

    public Work On(TreePlan plan) => On(plan.Id);

    public void Add(IEnumerable<string[]> records)
    {
        foreach (var record in records)
        {
            switch (record)
            {
                case ["bound", var bound]:
                    Bound = Math.Max(Bound, Whole(bound));
                    break;
                case ["method", var seconds]:
                    MethodSeconds += Real(seconds);
                    break;
                case ["threads", var threads, var time]:
                    var silence = DateTimeOffset.UtcNow - DateTimeOffset.FromUnixTimeSeconds(Whole(time));
                    Threads += silence < MostSilence ? (int)Whole(threads) : 0;
                    break;
                case ["work", var plan, var seconds]:
                    On(plan).Seconds += Real(seconds);
                    break;
                case ["done", var plan, var from, var to]:
                    On(plan).Done.Add(new PathRange(Path(from), Path(to)));
                    break;
                case ["fits", var plan]:
                    On(plan).Fits = true;
                    break;
            }
        }
    }

    public IEnumerable<string> Records()
    {
        yield return RecordFile.Words("bound", Bound);
        yield return RecordFile.Words("method", Math.Round(MethodSeconds, 3));
        yield return RecordFile.Words("threads", Threads, DateTimeOffset.UtcNow.ToUnixTimeSeconds());
        foreach (var (plan, work) in plans)
        {
            yield return RecordFile.Words("work", plan, Math.Round(work.Seconds, 3));
            if (work.Fits)
                yield return $"fits {plan}";
            foreach (var (from, to) in work.Done.Ranges)
                yield return $"done {plan} {OfPath(from)} {OfPath(to)}";
        }
    }

    private Work On(string plan) => plans.TryGetValue(plan, out var work) ? work : plans[plan] = new Work();

    /// <summary>The work on one plan.</summary>
    public sealed class Work
    {
        /// <summary>The ranges of its tree that have no packing.</summary>
        public RangeSet Done { get; } = new();

        /// <summary>Added up over threads.</summary>
        public double Seconds { get; set; }

        /// <summary>Whether its tree is of a subset that has turned out to fit, and so decides nothing.</summary>
        public bool Fits { get; set; }
    }
}

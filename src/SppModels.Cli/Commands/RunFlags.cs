using System.Diagnostics;

namespace SppModels.Cli.Commands;

/// <summary>The options of every command that searches.</summary>
internal sealed class RunFlags(SppCommand command, string threadsHelp = "Default: all cores.")
{
    /// <summary>
    /// Over thirty years. A longer limit is cut to this, so that it fits in a <see cref="TimeSpan"/>.
    /// </summary>
    private const decimal MostSeconds = 1e9m;

    private readonly Flag<decimal?> timeLimit = command.DeclareNumber(
        "-t, --time-limit SECONDS",
        "Stop with the best so far after this long. Default: 60."
    );
    private readonly Flag<decimal?> workLimit = command.DeclareNumber(
        "--work-limit UNITS",
        "Count work in place of time, in units of very roughly a second. With --threads 1, runs repeat exactly."
    );
    private readonly Flag<int?> threads = command.Declare<int?>("--threads N", threadsHelp);
    private readonly Flag<long> seed = command.Declare<long>("--seed N", "The seed of all random choices. Default: 0.");

    public static TimeSpan Duration(decimal seconds) =>
        TimeSpan.FromSeconds((double)Math.Clamp(seconds, -MostSeconds, MostSeconds));

    /// <summary>Starts the clock, so a command calls this before it reads its input.</summary>
    public T Apply<T>(T options)
        where T : RunOptions
    {
        var seconds = timeLimit.Value;
        var work = workLimit.Value;
        if (seconds is not null && work is not null)
            throw new InputException("--work-limit stands in place of --time-limit: give one of them");
        return options with
        {
            TimeLimit = seconds is null ? options.TimeLimit : Duration(seconds.Value),
            WorkLimit = (double?)work,
            Threads = threads.Value ?? options.Threads,
            Seed = seed.Value,
            Started = Stopwatch.GetTimestamp(),
        };
    }
}

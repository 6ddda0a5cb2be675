using System.Globalization;
using SppModels.Formats;
using SppModels.Problems;
using static System.FormattableString;

namespace SppModels.Checkpoints;

/// <summary>
/// The files of a checkpoint, as <c>docs/long-runs.md</c> lists them. Any number of processes may share it, with no
/// lock: each writes under a name of its own, or files of which any one will do.
/// </summary>
internal sealed class CheckpointFolder
{
    private const string Extension = ".state";
    private const string TextExtension = ".gz";

    private readonly string path;
    private readonly RecordFile files;
    private readonly string runId = Guid.NewGuid().ToString("N");
    private int partsWritten;

    /// <exception cref="InputException">It cannot be made or read, or is of another instance or version.</exception>
    public CheckpointFolder(string path, Instance instance)
    {
        this.path = OutputFile.MakeFolder(path, "checkpoint folder");
        files = new RecordFile(instance);
        try
        {
            foreach (var file in Files("*"))
                files.Read(file);
            Claim();
        }
        catch (Exception error) when (OutputFile.IsRefusal(error))
        {
            throw new InputException($"{path}: cannot be read: {error.Message}");
        }
    }

    /// <summary>Names the format and the instance.</summary>
    public string Head => files.Head;

    private string OwnLedger => PathOf($"run-{runId}");

    /// <summary>The sum of all the other runs' ledgers.</summary>
    public Ledger ReadOthers()
    {
        var sum = new Ledger();
        foreach (var file in Files("run-*").Where(file => file != OwnLedger))
            sum.Add(files.Read(file));
        return sum;
    }

    public void Write(IEnumerable<string> ledger) => files.Write(OwnLedger, ledger, replaces: true);

    /// <summary>The lowest whole and valid packing that is below a height, if any.</summary>
    public Layout? ReadPacking(Problem problem, long below)
    {
        foreach (var (_, file) in Packings().TakeWhile(packing => packing.Height < below))
        {
            var layout = new Layout(problem.Count);
            var unplaced = new HashSet<long>(Enumerable.Range(0, problem.Count).Select(copy => (long)copy));
            foreach (var record in files.Read(file))
            {
                if (record is ["copy", var copy, var x, var y, var turned] && unplaced.Remove(RecordWords.Whole(copy)))
                    layout.Set(
                        (int)RecordWords.Whole(copy),
                        (int)RecordWords.Whole(x),
                        RecordWords.Whole(y),
                        rotated: turned == "1"
                    );
            }
            if (unplaced.Count == 0 && PackingCheck.IsValid(problem, layout))
                return layout;
        }
        return null;
    }

    /// <summary>The next lowest stays too, in case this one is damaged.</summary>
    public void WritePacking(Problem problem, Layout layout)
    {
        var records = Enumerable
            .Range(0, problem.Count)
            .Select(copy =>
                Invariant($"copy {copy} {layout.X[copy]} {layout.Y[copy]} {(layout.Rotated[copy] ? 1 : 0)}")
            );
        var height = layout.Height(problem);
        files.Write(PathOf(Invariant($"packing-{height}")), records, replaces: true);
        foreach (var (_, file) in Packings().Where(packing => packing.Height > height).Skip(1))
            File.Delete(file);
        foreach (var part in Parts().Where(part => HeightIn(part) >= height))
            TryDeletePart(part);
    }

    /// <summary>The files with the text of a proof's parts.</summary>
    public IEnumerable<string> Parts() => Files("part-*").Select(file => Path.ChangeExtension(file, TextExtension));

    public List<string[]> ReadPart(string text) => files.Read(Path.ChangeExtension(text, Extension));

    /// <summary>The text is on the disk before its records are. Gives the text's file.</summary>
    public string WritePart(long height, Stream gzip, IEnumerable<string> records)
    {
        var name = Invariant($"part-{height}-{runId}-{Interlocked.Increment(ref partsWritten):D6}");
        var text = Path.Combine(path, name + TextExtension);
        WholeFile.Write(text, replaces: true, gzip.CopyTo);
        files.Write(PathOf(name), records, replaces: true);
        return text;
    }

    public static void TryDeletePart(string text)
    {
        TryDelete(Path.ChangeExtension(text, Extension));
        TryDelete(text);
    }

    /// <summary>An entry of a <see cref="Journal"/>, or null if it cannot be read.</summary>
    public byte[]? ReadEntry(byte[] name)
    {
        try
        {
            return File.Exists(EntryPath(name)) ? File.ReadAllBytes(EntryPath(name)) : null;
        }
        catch (Exception error) when (OutputFile.IsRefusal(error))
        {
            return null;
        }
    }

    public void WriteEntry(byte[] name, byte[] bytes) =>
        WholeFile.Write(EntryPath(name), replaces: true, file => file.Write(bytes));

    public void TryDeleteEntry(byte[] name) => TryDelete(EntryPath(name));

    /// <summary>The plans of a height, in the order in which they were made. One that cannot be read is null.</summary>
    public IEnumerable<TreePlan?> Plans(long height)
    {
        for (var number = 1; File.Exists(PlanPath(height, number)); number++)
            yield return ReadPlan(height, number);
    }

    public int PlanCount(long height) =>
        Enumerable.Range(1, int.MaxValue).TakeWhile(number => HasPlan(height, number)).Count();

    public bool HasPlan(long height, int number) => File.Exists(PlanPath(height, number));

    /// <summary>Does nothing if another process has made the plan of that number first.</summary>
    public void WritePlan(int number, TreePlan plan) =>
        files.Write(PlanPath(plan.Height, number), plan.Records(), replaces: false);

    /// <summary>
    /// Of runs that begin together in a new folder, the first to write this file has the folder for its instance.
    /// </summary>
    private void Claim()
    {
        var claim = PathOf("instance");
        try
        {
            if (!File.Exists(claim))
                files.Write(claim, [], replaces: false);
        }
        catch (Exception error) when (OutputFile.IsRefusal(error))
        {
            // A folder that cannot be written can still be read, and the first save says what is wrong.
        }
        files.Read(claim);
    }

    private TreePlan? ReadPlan(long height, int number)
    {
        try
        {
            return TreePlan.Read(files.Read(PlanPath(height, number)), height);
        }
        catch (Exception error) when (error is InputException || OutputFile.IsRefusal(error))
        {
            return null;
        }
    }

    private string EntryPath(byte[] name) => Path.Combine(path, $"entry-{Convert.ToHexStringLower(name)}.bin");

    private static void TryDelete(string file)
    {
        try
        {
            File.Delete(file);
        }
        catch (Exception error) when (OutputFile.IsRefusal(error))
        {
            // It only takes up room.
        }
    }

    /// <summary>The number after the first word of a file's name, or −1.</summary>
    private static long HeightIn(string file) =>
        long.TryParse(
            Path.GetFileNameWithoutExtension(file).Split('-')[1],
            CultureInfo.InvariantCulture,
            out var height
        )
            ? height
            : -1;

    /// <summary>The lowest first.</summary>
    private IEnumerable<(long Height, string File)> Packings() =>
        from file in Files("packing-*")
        let height = HeightIn(file)
        where height >= 0
        orderby height
        select (height, file);

    private string[] Files(string pattern) => Directory.GetFiles(path, pattern + Extension);

    private string PlanPath(long height, int number) => PathOf(Invariant($"plan-{height}-{number}"));

    private string PathOf(string name) => Path.Combine(path, name + Extension);
}

using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// How far an <see cref="AssemblySearch"/> is, in a form that a checkpoint can save. Its journal's first entry has the
/// height and the dual values, and each later one what has been added since.
/// </summary>
internal sealed class AssemblyRounds
{
    /// <summary>The statistic that counts the entries which a run has read or written.</summary>
    public const string Counter = "checkpoint.assemblyEntries";

    private readonly Incumbent best;
    private readonly long height;
    private readonly IJournal? journal;

    /// <summary>How many of each list the journal has. Null while it has no entry.</summary>
    private (int Kept, int Ends, int Pending)? saved;

    /// <summary>It goes on from the journal if that is of this height.</summary>
    public AssemblyRounds(Incumbent best, long height)
    {
        (this.best, this.height, Duals) = (best, height, best.Duals);
        journal = JournalOf(best);
        foreach (var entry in journal?.Read() ?? [])
        {
            using var reader = new BinaryReader(new MemoryStream(entry));
            if (saved is null && reader.ReadInt64() != height)
                return;
            if (saved is null)
                Duals = ReadDuals(reader);
            else
                ReadAdded(reader);
            NoteEntry();
        }
    }

    /// <summary>A proof needs the same ones in all rounds.</summary>
    public ConservativeScale? Duals { get; }

    /// <summary>The assemblies of the finished rounds: of one copy, of two, and so on.</summary>
    public List<Assembly> Kept { get; } = [];

    /// <summary>Where each finished round ends among those.</summary>
    public List<int> Ends { get; } = [];

    /// <summary>What the first <see cref="Batches"/> of the next round have left after sifting.</summary>
    public List<Assembly> Pending { get; } = [];

    public int Batches { get; set; }

    public bool IsSaved => journal is not null;

    public bool IsSaveDue => journal is { IsDue: true };

    /// <summary>The height of the box that a run was stopped in, if any.</summary>
    public static long? SavedHeight(Incumbent best) =>
        JournalOf(best)?.Read().FirstOrDefault() is { } head
            ? new BinaryReader(new MemoryStream(head)).ReadInt64()
            : null;

    public void EndRound(IEnumerable<Assembly> kept)
    {
        Kept.AddRange(kept);
        Ends.Add(Kept.Count);
        Pending.Clear();
        Batches = 0;
    }

    public void Save()
    {
        if (saved is null)
        {
            journal!.Clear();
            Add(WriteHead);
            saved = (0, 0, 0);
        }
        Add(WriteAdded);
        NoteEntry();
    }

    /// <summary>The box is decided or given up.</summary>
    public void Close()
    {
        if (saved is not null)
            journal!.Clear();
    }

    private static IJournal? JournalOf(Incumbent best)
    {
        var problem = best.Problem;
        long[] rules = [problem.Width, problem.GuillotineCuts?.Stages ?? 0, best.Log.KeepsArguments ? 1 : 0];
        var copies = Enumerable
            .Range(0, problem.Count)
            .SelectMany(copy => new long[] { problem.W[copy], problem.H[copy], problem.CanRotate[copy] ? 1 : 0 });
        return best.Log.Journals?.Invoke(rules.Concat(copies));
    }

    private static List<T> ReadList<T>(BinaryReader reader, Func<BinaryReader, T> read) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read(reader))];

    private static void WriteList<T>(BinaryWriter writer, List<T> list, Action<T> write)
    {
        writer.Write(list.Count);
        list.ForEach(write);
    }

    private void NoteEntry()
    {
        saved = (Kept.Count, Ends.Count, Pending.Count);
        best.Count(Counter, 1);
    }

    private void Add(Action<BinaryWriter> write)
    {
        var bytes = new MemoryStream();
        using (var writer = new BinaryWriter(bytes))
            write(writer);
        journal!.Add(bytes.ToArray());
    }

    private void WriteHead(BinaryWriter writer)
    {
        writer.Write(height);
        WriteList<long>(
            writer,
            Duals is null ? [] : [Duals.Capacity, .. Duals.Weights, .. Duals.RotatedWeights],
            writer.Write
        );
    }

    private ConservativeScale? ReadDuals(BinaryReader reader)
    {
        long[] scale = [.. ReadList(reader, read => read.ReadInt64())];
        var count = best.Problem.Count;
        return scale.Length == 0
            ? null
            : new ConservativeScale(best.Problem, scale[0], scale[1..^count], scale[^count..]);
    }

    private void WriteAdded(BinaryWriter writer)
    {
        var (kept, ends, pending) = saved!.Value;
        WriteList(writer, Ends[ends..], writer.Write);
        WriteList(writer, Kept[kept..], assembly => assembly.Write(writer));
        WriteList(writer, Ends.Count > ends ? Pending : Pending[pending..], assembly => assembly.Write(writer));
        writer.Write(Batches);
    }

    private void ReadAdded(BinaryReader reader)
    {
        var ends = ReadList(reader, read => read.ReadInt32());
        if (ends.Count > 0)
            Pending.Clear();
        Ends.AddRange(ends);
        Kept.AddRange(ReadList(reader, Assembly.Read));
        Pending.AddRange(ReadList(reader, Assembly.Read));
        Batches = reader.ReadInt32();
    }
}

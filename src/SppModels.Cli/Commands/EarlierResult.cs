using SppModels.Formats;
using SppModels.Primitives;

namespace SppModels.Cli.Commands;

/// <summary>Keeps a stronger result of the same instance from being lost when its file is written again.</summary>
internal static class EarlierResult
{
    /// <summary>
    /// Copies the result at a path to a numbered backup, such as <c>r.json.~1~</c>, if it adds to the new one. Returns
    /// what to tell the user, or null.
    /// </summary>
    public static string? KeepIfStronger(string path, InstanceFile file, Standing replacement)
    {
        if (OutputFile.IsWrittenThrough(path) || StandingAt(path, file, replacement) is not { } earlier)
            return null;
        var number = 1;
        while (Path.Exists(Backup()) && !IsAsStrong(StandingAt(Backup(), file, replacement)))
            number++;
        if (!Path.Exists(Backup()))
            Copy(path, Backup());
        return $"{path} held a stronger result of these items, which is kept as {Backup()}.";

        string Backup() => $"{RealPath.ToOpen(path)}.~{number}~";

        bool IsAsStrong(Standing? kept) => kept is not null && !earlier.AddsTo(kept);
    }

    /// <summary>The copy has the file's mode. If it fails, the file is not replaced.</summary>
    private static void Copy(string path, string backup)
    {
        try
        {
            File.Copy(RealPath.Of(path), backup);
        }
        catch (Exception error) when (OutputFile.IsRefusal(error))
        {
            File.Delete(backup);
            throw new InputException(
                $"{path}: is left as it was, since its stronger result cannot be copied: {error.Message}"
            );
        }
    }

    /// <summary>That of the result at a path, if it is of this instance and adds to another.</summary>
    private static Standing? StandingAt(string path, InstanceFile file, Standing other)
    {
        try
        {
            var saved = SavedResult.Read(new Source(path, InputFile.Read(path, SavedResult.MostBytes), IsFile: true));
            var height = saved.Placements is { Count: > 0 } parts
                ? parts.Max(part => part.Y + part.Height)
                : default(decimal?);
            var standing = new Standing(height + file.Units.Margin, saved.LowerBound, saved.SaysCertified);
            if (saved.Placements is not PackingSolverSolution && !standing.AddsTo(other))
                return null;
            var check = new Verification(file, saved);
            var isOtherInstance = saved.Digest is null ? check.Packing is null : !check.HasOwnBound;
            standing = standing with { Height = Standing.Of(file, check.Packing, null).Height };
            return check.Fault is null && !isOtherInstance && standing.AddsTo(other) ? standing : null;
        }
        catch (Exception error) when (error is InputException or OverflowException || Heap.RanOut(error))
        {
            return null;
        }
    }
}

using System.Text.Json;
using SppModels.Primitives;

namespace SppModels.Cli.Commands;

/// <summary>Keeps a stronger result of the same instance from being lost when its file is written again.</summary>
internal static class EarlierResult
{
    /// <summary>
    /// Copies the result at a path to a numbered backup, such as <c>r.json.~1~</c>, if it adds to the new one. Returns
    /// what to tell the user, or null.
    /// </summary>
    public static string? KeepIfStronger(string path, InstanceFile file, ResultQuality replacement)
    {
        if (OutputFile.MayBePipe(path))
            return null;
        ResultQuality? earlier = null;
        var isCompared = Heap.LastsFor(() => earlier = QualityAt(path, file, replacement));
        if (isCompared && earlier is null)
            return null;
        var number = 1;
        while (Path.Exists(Backup()) && !IsAsStrong(Backup()))
            number++;
        if (!Path.Exists(Backup()))
            Copy(path, Backup());
        var what = isCompared ? "a stronger result of these items" : "a result too large to compare in this memory";
        return $"{path} held {what}, which is kept as {Backup()}.";

        string Backup() => $"{RealPath.ToOpen(path)}.~{number}~";

        bool IsAsStrong(string backup) =>
            earlier is not null && QualityAt(backup, file, replacement) is { } kept && !earlier.AddsTo(kept);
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
    private static ResultQuality? QualityAt(string path, InstanceFile file, ResultQuality other)
    {
        try
        {
            if (other.IsOfBoxes)
                return BoxesAt(path, file) is { } boxes && boxes.AddsTo(other) ? boxes : null;
            var saved = SavedResult.Read(path);
            var height = saved.Placements is { Count: > 0 } parts
                ? parts.Max(part => part.Y + part.Height)
                : default(decimal?);
            var quality = new ResultQuality(height + file.Units.Margin, saved.LowerBound, saved.SaysCertified);
            if (saved.Placements is not PackingSolverSolution && !quality.AddsTo(other))
                return null;
            var check = new Verification(file, saved);
            var isOtherInstance = saved.Digest is null ? check.Packing is null : !check.HasOwnBound;
            quality = quality with { Height = file.Units.HeightOf(check.Packing) };
            return check.Fault is null && !isOtherInstance && quality.AddsTo(other) ? quality : null;
        }
        catch (Exception error) when (error is InputException or OverflowException)
        {
            return null;
        }
    }

    /// <summary>That of a list of boxes for an instance of this name and with as many copies.</summary>
    private static ResultQuality? BoxesAt(string path, InstanceFile file)
    {
        try
        {
            var root = JsonElement.Parse(InputFile.Read(path, SavedResult.MostBytes));
            var box = root.GetProperty("boxes")[0];
            var hasTheseItems =
                root.GetProperty("name").ValueEquals(file.Instance.Name)
                && box.GetProperty("placements").GetArrayLength() == file.Instance.CopyCount;
            var area = box.GetProperty("width").GetDecimal() * box.GetProperty("height").GetDecimal();
            return hasTheseItems
                ? ResultQuality.OfBoxes(area, root.GetProperty("status").ValueEquals("optimal"))
                : null;
        }
        catch (Exception error) when (!Heap.RanOut(error))
        {
            // Whatever else it is, it is no list of boxes.
            return null;
        }
    }
}

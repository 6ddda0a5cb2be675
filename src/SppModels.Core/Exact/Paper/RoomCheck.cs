using System.Runtime.CompilerServices;
using SppModels.Problems;

namespace SppModels.Exact;

/// <summary>
/// The waste bounds on the room that a profile leaves: by columns, and then by the rows of what the columns can use,
/// so that no waste counts twice.
/// </summary>
internal sealed class RoomCheck
{
    private readonly int width;
    private readonly int height;
    private readonly WasteBound columns;
    private readonly WasteBound? rows;

    // For each group of equal lines, their length and how many there are.
    private readonly int[] lineLengths;
    private readonly int[] lineNumbers;

    /// <param name="width">The box's width.</param>
    /// <param name="height">The most load on a column.</param>
    /// <param name="columns">The bound on lines that run upwards.</param>
    /// <param name="rows">The bound on lines that run across, if it is used.</param>
    /// <param name="mostSteps">The most steps of a profile.</param>
    private RoomCheck(int width, int height, WasteBound columns, WasteBound? rows, int mostSteps)
    {
        this.width = width;
        this.height = height;
        this.columns = columns;
        this.rows = rows;
        lineLengths = new int[mostSteps + 1];
        lineNumbers = new int[mostSteps + 1];
    }

    /// <summary>The check for these types in a box, or null if the options turn it off.</summary>
    public static RoomCheck? For(ItemType[] types, (int Width, int Height) box, SmpOptions options)
    {
        if (options.Waste == SmpWaste.Off)
            return null;
        var widths = Array.ConvertAll(types, type => type.W);
        var heights = Array.ConvertAll(types, type => type.H);
        var counts = Array.ConvertAll(types, type => type.Count);
        var columns = new WasteBound(heights, widths, counts, box.Height, options.Scales);
        WasteBound? rows = null;
        if (options.Waste == SmpWaste.Both)
            rows = new WasteBound(widths, heights, counts, box.Width, options.Scales);
        var copies = 0;
        foreach (var count in counts)
            copies += count;
        return new RoomCheck(box.Width, box.Height, columns, rows, mostSteps: copies);
    }

    /// <summary>Whether the copies left may fit from x on.</summary>
    /// <param name="x">The position at which the profile begins.</param>
    /// <param name="profile">The loads, which fall from left to right.</param>
    /// <param name="counts">The copies left of each type.</param>
    /// <param name="area">Their area.</param>
    public bool Admits(int x, ReadOnlySpan<SweepStep> profile, int[] counts, long area)
    {
        var groups = ListColumns(x, profile);
        var lengths = lineLengths.AsSpan(0, groups);
        var numbers = lineNumbers.AsSpan(0, groups);
        if (!columns.Admits(counts, lengths, numbers, area))
            return false;
        if (rows is null)
            return true;
        TurnColumnsIntoRows(x, lengths, numbers);
        return rows.Admits(counts, lengths, numbers, area);
    }

    /// <summary>Lists the free part of the columns, from the left, and returns the number of groups.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListColumns(int x, ReadOnlySpan<SweepStep> profile)
    {
        var groups = 0;
        foreach (var step in profile)
        {
            lineLengths[groups] = height - step.Load;
            lineNumbers[groups] = (int)step.End - x;
            groups++;
            x = (int)step.End;
        }
        return groups;
    }

    /// <summary>
    /// The columns are a staircase that rises to the right. So the rows by which a group is longer than the one before
    /// run from its left side to the end of the box.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TurnColumnsIntoRows(int x, Span<int> lengths, Span<int> numbers)
    {
        var previousLength = 0;
        for (var group = 0; group < lengths.Length; group++)
        {
            var columnLength = lengths[group];
            var columnCount = numbers[group];
            lengths[group] = width - x;
            numbers[group] = columnLength - previousLength;
            x += columnCount;
            previousLength = columnLength;
        }

        // The shortest must come first.
        lengths.Reverse();
        numbers.Reverse();
    }
}

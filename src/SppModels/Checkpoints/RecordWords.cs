using System.Globalization;

namespace SppModels.Checkpoints;

/// <summary>The words of a record that are numbers, lists of numbers or paths.</summary>
internal static class RecordWords
{
    private const string EmptyList = "-";

    /// <summary>Stands for the last of all moves, which a sweep makes at every position.</summary>
    private const string LastMove = "m";

    public static long Whole(string word) => long.Parse(word, CultureInfo.InvariantCulture);

    public static double Real(string word) => double.Parse(word, CultureInfo.InvariantCulture);

    public static string OfList(IReadOnlyCollection<long> numbers) =>
        numbers.Count == 0
            ? EmptyList
            : string.Join(',', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)));

    public static long[] List(string word) => word == EmptyList ? [] : Array.ConvertAll(word.Split(','), Whole);

    public static string OfPath(int[] path) =>
        path.Length == 0
            ? EmptyList
            : string.Join(
                ',',
                path.Select(move => move == int.MaxValue ? LastMove : move.ToString(CultureInfo.InvariantCulture))
            );

    public static int[] Path(string word) =>
        word == EmptyList
            ? []
            : Array.ConvertAll(word.Split(','), move => move == LastMove ? int.MaxValue : (int)Whole(move));
}

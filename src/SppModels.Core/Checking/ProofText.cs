using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace SppModels.Checking;

/// <summary>The words and steps of a proof, read once from start to end.</summary>
internal sealed class ProofText(Stream stream, CancellationToken token, long mostBytes = ProofText.MostBytes)
{
    private const long MostBytes = 4_000_000_000;
    private const int MostBlanks = 1000;
    private const int LongestWord = 20;
    private const int End = -1;

    private readonly byte[] buffer = new byte[16 * 1024];
    private int next;
    private int filled;
    private long bytes;
    private long line = 1;
    private long steps;

    /// <summary>The next step of a tree, which is one character.</summary>
    public char Step()
    {
        steps++;
        var step = AfterBlanks();
        Require(step != End, "the proof ends early");
        return (char)step;
    }

    /// <summary>The next word. A blank must follow it, so that a word that is cut short cannot pass.</summary>
    public string Word()
    {
        var word = new StringBuilder();
        for (var character = AfterBlanks(); !IsBlank(character); character = Peek())
        {
            Require(character != End, "the proof ends early");
            Require(word.Length < LongestWord && character is > ' ' and <= '~', "this is no word of a proof");
            word.Append((char)(word.Length == 0 ? character : Read()));
        }
        return word.ToString();
    }

    public long Number(string what, long least, long most)
    {
        var isNumber = long.TryParse(Word(), NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || number < least || number > most)
            throw Fault(Invariant($"{what} must be a whole number from {least} to {most}"));
        return number;
    }

    /// <summary>Reads one of two words, and says whether it is the first.</summary>
    public bool Either(string one, string other)
    {
        var word = Word();
        if (word != one && word != other)
            throw Fault($"expected '{one}' or '{other}'");
        return word == one;
    }

    public void Expect(string word) => Require(Word() == word, $"expected '{word}'");

    public void ExpectNothing() => Require(AfterBlanks() == End, "there is text after the end");

    public void Require(bool holds, string otherwise)
    {
        if (!holds)
            throw Fault(otherwise);
    }

    public InputException Fault(string cause) =>
        new(Invariant($"the proof fails on line {line}, {(steps == 0 ? "in its head" : $"at step {steps}")}: {cause}"));

    private static bool IsBlank(int character) => character is ' ' or '\n' or '\r' or '\t';

    private int AfterBlanks()
    {
        var character = Read();
        for (var blanks = 1; IsBlank(character); blanks++)
        {
            Require(blanks <= MostBlanks, "there are too many blanks in a row");
            line += character == '\n' ? 1 : 0;
            character = Read();
        }
        return character;
    }

    private int Read() => Peek() == End ? End : buffer[next++];

    private int Peek() => next < filled || Refill() ? buffer[next] : End;

    private bool Refill()
    {
        token.ThrowIfCancellationRequested();
        try
        {
            filled = stream.Read(buffer);
        }
        catch (InvalidDataException)
        {
            throw Fault("the compressed data is damaged or cut short");
        }
        next = 0;
        bytes += filled;
        Require(bytes <= mostBytes, "the text is over the limit of 4,000 MB");
        return filled > 0;
    }
}

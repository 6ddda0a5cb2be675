using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace SppModels.Checking;

/// <summary>The words and steps of a proof, read once from start to end.</summary>
internal sealed class ProofText(Stream stream, CancellationToken token)
{
    private const int MostBlanks = 1000;
    private const int LongestWord = 20;
    private const int End = -1;

    private readonly byte[] buffer = new byte[16 * 1024];
    private readonly byte[] word = new byte[LongestWord];
    private int next;
    private int filled;

    private long line = 1;
    private long steps;

    /// <summary>The number of the part that this is the text of, or 0 for the file itself.</summary>
    public long Part { get; init; }

    public bool IsPastHead { get; set; }

    /// <summary>Whether only blanks are left.</summary>
    public bool IsAtEnd => SkipBlanks() == End;

    /// <summary>The next step of a tree, which is one character.</summary>
    public char Step()
    {
        steps++;
        Require(!IsAtEnd, "the proof ends early");
        return (char)Read();
    }

    public string Word() => Encoding.ASCII.GetString(ReadWord());

    public long Number(string what, long least, long most)
    {
        var isNumber = long.TryParse(ReadWord(), NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || number < least || number > most)
            throw Fault(Invariant($"{what} must be a whole number from {least} to {most}"));
        return number;
    }

    /// <summary>The text of a part: so many bytes, after the one blank that ends a word.</summary>
    public ProofText NextPart(long number, int length)
    {
        Read();
        var part = new byte[length];
        for (var taken = 0; taken < length; )
        {
            Require(Peek() != End, Invariant($"part {number} is cut short"));
            var stretch = buffer.AsSpan(next, Math.Min(filled - next, length - taken));
            stretch.CopyTo(part.AsSpan(taken));
            taken += stretch.Length;
            next += stretch.Length;
        }
        line += 1 + part.AsSpan().Count((byte)'\n');
        return new ProofText(new MemoryStream(part), token) { Part = number };
    }

    /// <summary>Is called in each loop that may go on for long with no reading.</summary>
    public void LookAtClock() => token.ThrowIfCancellationRequested();

    /// <summary>Reads one of two words, and says whether it is the first.</summary>
    public bool Either(string one, string other)
    {
        var read = Word();
        if (read != one && read != other)
            throw Fault($"expected '{one}' or '{other}'");
        return read == one;
    }

    public void Expect(string expected) => Require(Word() == expected, $"expected '{expected}'");

    public void ExpectNothing() => Require(IsAtEnd, "there is text after the end");

    public void Require(bool holds, string otherwise)
    {
        if (!holds)
            throw Fault(otherwise);
    }

    public InputException Fault(string cause)
    {
        var part = Part == 0 ? "" : Invariant($" of part {Part}");
        var place = steps > 0 ? Invariant($", at step {steps}") : ", in its head";
        return new(
            Invariant($"the proof fails on line {line}{part}{(IsPastHead && steps == 0 ? "" : place)}: {cause}")
        );
    }

    private static bool IsBlank(int character) => character is ' ' or '\n' or '\r' or '\t';

    /// <summary>A blank must follow a word, so that one that is cut short cannot pass.</summary>
    private ReadOnlySpan<byte> ReadWord()
    {
        var length = 0;
        for (var character = SkipBlanks(); !IsBlank(character); character = Peek())
        {
            Require(character != End, "the proof ends early");
            Require(length < LongestWord && character is > ' ' and <= '~', "this is no word of a proof");
            word[length] = (byte)Read();
            length++;
        }
        return word.AsSpan(0, length);
    }

    /// <summary>Gives the character after them, which is still to be read.</summary>
    private int SkipBlanks()
    {
        for (var blanks = 1; IsBlank(Peek()); blanks++)
        {
            Require(blanks <= MostBlanks, "there are too many blanks in a row");
            line += Read() == '\n' ? 1 : 0;
        }
        return Peek();
    }

    private int Read() => Peek() == End ? End : buffer[next++];

    private int Peek() => next < filled || Refill() ? buffer[next] : End;

    private bool Refill()
    {
        LookAtClock();
        try
        {
            filled = stream.Read(buffer);
        }
        catch (InvalidDataException)
        {
            throw Fault("the compressed data is damaged or cut short");
        }
        next = 0;
        return filled > 0;
    }
}

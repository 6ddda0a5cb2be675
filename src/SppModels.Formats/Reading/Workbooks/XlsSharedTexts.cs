using System.Buffers.Binary;

namespace SppModels.Formats;

/// <summary>
/// The fonts within the shared texts of an .xls workbook. Their table goes on over many records, and one that starts
/// in the middle of a text's characters repeats the text's flags.
/// </summary>
internal sealed class XlsSharedTexts
{
    /// <summary>The table starts with two counts.</summary>
    private const int HeaderBytes = 8;

    // A text's flags.
    private const int WideCharacters = 0x01;
    private const int HasPhoneticGuide = 0x04;
    private const int HasRuns = 0x08;

    private readonly Queue<ReadOnlyMemory<byte>> laterRecords;

    /// <summary>What is left of the record that is being read.</summary>
    private ReadOnlyMemory<byte> rest;

    private XlsSharedTexts(IEnumerable<XlsRecord> table) => laterRecords = new(table.Select(record => record.Data));

    private bool IsAtEnd => rest.IsEmpty && laterRecords.Count == 0;

    /// <summary>For each text in order, the fonts that runs of its characters have in place of the cell's.</summary>
    public static IEnumerable<List<int>> FontsIn(IEnumerable<XlsRecord> globals)
    {
        var table = globals
            .SkipWhile(record => record.Type != XlsType.SharedTexts)
            .TakeWhile(record => record.Type is XlsType.SharedTexts or XlsType.Continuation);
        var reader = new XlsSharedTexts(table);
        if (reader.IsAtEnd)
            yield break;
        reader.Skip(HeaderBytes);
        while (!reader.IsAtEnd)
            yield return reader.FontsOfNextText();
    }

    private List<int> FontsOfNextText()
    {
        var length = NextWord();
        var flags = NextByte();
        var runs = (flags & HasRuns) != 0 ? NextWord() : 0;
        var guideBytes = (flags & HasPhoneticGuide) != 0 ? NextLong() : 0;
        SkipCharacters(length, flags);
        var fonts = new List<int>();
        for (var run = 0; run < runs; run++)
        {
            var firstCharacter = NextWord();
            var font = NextWord();
            if (firstCharacter < length)
                fonts.Add(font);
        }
        Skip(guideBytes);
        return fonts;
    }

    private void SkipCharacters(int length, int flags)
    {
        for (var character = 0; character < length; character++)
        {
            if (rest.IsEmpty)
                flags = NextByte();
            Skip((flags & WideCharacters) != 0 ? sizeof(char) : sizeof(byte));
        }
    }

    private void Skip(long bytes)
    {
        for (long skipped = 0; skipped < bytes; skipped++)
            NextByte();
    }

    private uint NextLong() =>
        BinaryPrimitives.ReadUInt32LittleEndian([NextByte(), NextByte(), NextByte(), NextByte()]);

    private ushort NextWord() => BinaryPrimitives.ReadUInt16LittleEndian([NextByte(), NextByte()]);

    private byte NextByte()
    {
        while (rest.IsEmpty)
        {
            if (!laterRecords.TryDequeue(out rest))
                throw new InvalidDataException("its table of texts ends too soon");
        }
        var next = rest.Span[0];
        rest = rest[1..];
        return next;
    }
}

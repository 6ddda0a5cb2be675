using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using Xlsx = DocumentFormat.OpenXml.Spreadsheet;

namespace SppModels.Formats;

/// <summary>The visible sheets of an .xlsx workbook, read cell by cell with the Open XML SDK.</summary>
internal sealed partial class XlsxSheets
{
    private readonly CellCount count;
    private readonly WorkbookPart book;
    private readonly List<Cell> sharedTexts;
    private readonly List<CellFormat> formats;
    private readonly XlsxStrikes strikes;

    /// <summary>
    /// A program that cannot compute formulas saves 0 for each, and asks for them all to be computed on opening.
    /// </summary>
    private readonly bool zerosAreUnsaved;

    private XlsxSheets(Source source, WorkbookPart book)
    {
        count = new CellCount(source);
        this.book = book;
        sharedTexts = SharedTexts(book.SharedStringTablePart);
        formats = Formats(book.WorkbookStylesPart?.Stylesheet);
        strikes = new XlsxStrikes(book.WorkbookStylesPart?.Stylesheet);
        zerosAreUnsaved = book.Workbook?.CalculationProperties?.FullCalculationOnLoad?.Value == true;
    }

    public static IEnumerable<SheetGrid> Read(Source source)
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(source.Bytes), isEditable: false);
        var book = document.WorkbookPart ?? throw new InvalidDataException("it has no list of sheets");
        var reader = new XlsxSheets(source, book);
        var sheets = book.Workbook?.Sheets?.Elements<Xlsx.Sheet>() ?? [];
        foreach (var sheet in sheets.DistinctBy(sheet => sheet.Id?.Value))
        {
            var isVisible = sheet.State is null || sheet.State.Value == Xlsx.SheetStateValues.Visible;
            if (isVisible && reader.book.GetPartById(sheet.Id?.Value ?? "") is WorksheetPart part)
                yield return reader.Grid(sheet.Name?.Value ?? "", part);
        }
    }

    private static List<Cell> SharedTexts(SharedStringTablePart? part)
    {
        var texts = new List<Cell>();
        if (part is null)
            return texts;
        using var reader = OpenXmlReader.Create(part);
        while (reader.Read())
        {
            if (reader.IsStartElement && reader.ElementType == typeof(Xlsx.SharedStringItem))
                texts.Add(TextOf(reader.LoadCurrentElement() as Xlsx.RstType));
        }
        return texts;
    }

    /// <summary>Without the phonetic guide that a text may carry.</summary>
    private static Cell TextOf(Xlsx.RstType? text)
    {
        var runs = text?.Elements<Xlsx.Run>().ToList() ?? [];
        var whole = text?.Text?.Text ?? string.Concat(runs.Select(run => run.Text?.Text));
        var shown = Unescaped(whole);
        return new Cell(shown, IsTyped: false, XlsxStrikes.TraitsOf(runs));
    }

    private static string Unescaped(string text) =>
        Escape().Replace(text, escape => XmlConvert.DecodeName(escape.Value).TrimEnd('\r')).Trim();

    private static List<CellFormat> Formats(Xlsx.Stylesheet? styles)
    {
        var codes = new Dictionary<uint, string?>();
        foreach (var own in styles?.NumberingFormats?.Elements<Xlsx.NumberingFormat>() ?? [])
            codes[own.NumberFormatId?.Value ?? 0] = own.FormatCode?.Value;
        var fonts = styles?.Fonts?.Elements<Xlsx.Font>().ToList() ?? [];
        return [.. styles?.CellFormats?.Elements<Xlsx.CellFormat>().Select(FormatOf) ?? []];

        CellFormat FormatOf(Xlsx.CellFormat style)
        {
            var id = style.NumberFormatId?.Value ?? 0;
            var font = fonts.ElementAtOrDefault((int)(style.FontId?.Value ?? 0));
            var format = CellFormat.Of(id, codes.GetValueOrDefault(id));
            return format with { IsStruckThrough = XlsxStrikes.HasStrike(font) };
        }
    }

    private static string? Attribute(OpenXmlReader reader, string name) =>
        reader.Attributes.FirstOrDefault(attribute => attribute.LocalName == name).Value;

    private SheetGrid Grid(string name, WorksheetPart part)
    {
        var grid = new SheetGrid(count, name);

        // Rows and cells need not give their places, and then follow the last.
        var at = new CellAddress(Line: 0, Column: -1);
        var sharedSums = new HashSet<uint>();
        using var reader = OpenXmlReader.Create(part);
        while (reader.Read())
        {
            if (!reader.IsStartElement)
                continue;
            if (reader.ElementType == typeof(Xlsx.Row))
            {
                var line = Attribute(reader, "r") is { } given
                    ? int.Parse(given, CultureInfo.InvariantCulture)
                    : at.Line + 1;
                at = new CellAddress(line, Column: -1);
                var hasHeight = double.TryParse(Attribute(reader, "ht"), CultureInfo.InvariantCulture, out var height);
                var isFlat = hasHeight && height < SheetGrid.LeastVisibleHeight;
                if (isFlat || Attribute(reader, "hidden") is "1" or "true")
                    grid.Hide(line);
            }
            else if (reader.ElementType == typeof(Xlsx.Cell) && reader.LoadCurrentElement() is Xlsx.Cell cell)
            {
                var next = at with { Column = at.Column + 1 };
                at = cell.CellReference?.Value is { } address ? CellAddress.Parse(address) : next;
                grid.Set(at, CellOf(cell, IsSum(cell.CellFormula, sharedSums)));
            }
            else if (
                reader.ElementType == typeof(Xlsx.MergeCell)
                && Attribute(reader, "ref")?.Split(':') is [var first, var last]
            )
            {
                grid.Merge(CellAddress.Parse(first), CellAddress.Parse(last).Line);
            }
            else if (XlsxStrikes.IsConditionalFormat(reader.ElementType))
            {
                foreach (var rule in strikes.RulesOf(reader.LoadCurrentElement()))
                    grid.Apply(rule);
            }
        }
        return grid;
    }

    /// <summary>A formula that was filled across a row is written once, and its copies give its number.</summary>
    private static bool IsSum(Xlsx.CellFormula? formula, HashSet<uint> sharedSums)
    {
        if (formula is null)
            return false;
        var isSum = SumOfColumn().IsMatch(formula.Text);
        if (formula.SharedIndex?.Value is not { } shared)
            return isSum;
        if (isSum)
            sharedSums.Add(shared);
        return sharedSums.Contains(shared);
    }

    private Cell CellOf(Xlsx.Cell cell, bool isSum)
    {
        var format = formats.ElementAtOrDefault((int)(cell.StyleIndex?.Value ?? 0)) ?? CellFormat.Plain;
        var traits = isSum ? CellTraits.Sum : CellTraits.None;
        if (format.IsStruckThrough)
            traits |= CellTraits.StruckThrough;
        var type = cell.DataType?.InnerText ?? "n";
        var value = cell.CellValue?.Text;
        var hasNoValue = type == "n" ? string.IsNullOrEmpty(value) || (zerosAreUnsaved && value == "0") : value is null;
        if (cell.CellFormula is { } formula && hasNoValue && cell.InlineString is null)
            return new Cell($"={formula.Text}", IsTyped: false, traits | CellTraits.Unsaved);
        var read = (type, value) switch
        {
            ("inlineStr", _) => TextOf(cell.InlineString),
            (_, null or "") => Cell.Empty,
            ("s", _) => sharedTexts[int.Parse(value, CultureInfo.InvariantCulture)],
            ("b", _) => new Cell(value == "0" ? "false" : "true"),
            ("d", _) => new Cell($"the date {value}"),
            ("n", _) when double.TryParse(value, CultureInfo.InvariantCulture, out var number) => format.CellOf(number),
            _ => new Cell(Unescaped(value)),
        };
        return read with { Traits = read.Traits | traits };
    }

    /// <summary>As in <c>SUM(B2:B9)</c> and <c>SUBTOTAL(109,Parts[Length])</c>, but not a sum along a row.</summary>
    [GeneratedRegex(
        @"^(?:SUM\(|SUBTOTAL\(1?0?9, ?)(?:\$?(?<column>[A-Z]+)\$?[0-9]+:\$?\k<column>\$?[0-9]+|\w*\[[^\]@]*\])\)$"
    )]
    private static partial Regex SumOfColumn();

    /// <summary>A control character such as a line feed, or the underscore of a text that looks like one.</summary>
    [GeneratedRegex("_x00(?:[01][0-9A-Fa-f]|5[Ff])_")]
    private static partial Regex Escape();
}

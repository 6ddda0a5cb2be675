using System.Text;
using ClosedXML.Excel;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;

namespace SppModels.Tests;

/// <summary>Files in memory, and what the readers make of them.</summary>
internal static class Files
{
    public static InstanceFile Read(string text, ReadOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static InstanceFile Read(byte[] bytes, ReadOptions? options = null) =>
        InstanceFile.Read(new MemoryStream(bytes), "file", options);

    /// <summary>The refusal, as the tool words it.</summary>
    public static string Fault(string text, ReadOptions? options = null) =>
        FlagWording.Of(Should.Throw<InputException>(() => Read(text, options)).Message);

    /// <summary>The strip and the rows in the user's units, as in <c>10: 7x3*2r 4x5</c>.</summary>
    public static string Sizes(this InstanceFile file)
    {
        var rows = string.Join(" ", file.Instance.Items.Select(Row));
        return FormattableString.Invariant($"{file.Units.Extent(file.Instance.Width)}: {rows}");

        string Row(Item item)
        {
            var size = FormattableString.Invariant($"{file.Units.Size(item.Width)}x{file.Units.Size(item.Height)}");
            var quantity = item.Quantity > 1 ? $"*{item.Quantity}" : "";
            var rotation = item.CanRotate ? "r" : "";
            return size + quantity + rotation;
        }
    }

    public static byte[] Workbook(params (string Name, XLCellValue[][] Rows)[] sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (var (name, rows) in sheets)
        {
            var sheet = workbook.AddWorksheet(name);
            foreach (var (row, values) in rows.Index())
            {
                foreach (var (column, value) in values.Index())
                    sheet.Cell(row + 1, column + 1).Value = value;
            }
        }
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return bytes.ToArray();
    }
}

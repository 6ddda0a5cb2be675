using ClosedXML.Excel;
using SppModels.Formats;
using static SppModels.Tests.Files;
using static SppModels.Tests.Lists;

namespace SppModels.Tests;

/// <summary>Workbooks for the tests of their readers.</summary>
internal static class Workbooks
{
    public static byte[] BytesOf(string name) =>
        File.ReadAllBytes(Path.Combine(Workspace.Repository, "tests/SppModels.Tests/FileFormats", name));

    public static string FaultOf(byte[] bytes, ReadOptions? options = null) =>
        Should.Throw<InputException>(() => Read(bytes, options ?? Roll)).Message;

    /// <summary>The usual job in A1:D3, after a change.</summary>
    public static byte[] Edited(Action<IXLWorksheet> change)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet("Parts");
        object[][] rows =
        [
            ["Part", "Length", "Width", "Qty"],
            ["Door", 900, 350, 4],
            ["Shelf", 520, 280, 7],
        ];
        sheet.FirstCell().InsertData(rows);
        change(sheet);
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return bytes.ToArray();
    }
}

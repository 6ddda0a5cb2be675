using System.CommandLine;
using SppModels.Cli.Reports;
using SppModels.Formats;
using SppModels.Primitives;

namespace SppModels.Cli.Commands;

/// <summary>The options of every command that reads instances.</summary>
internal sealed class InputFlags(SppCommand command)
{
    public const string StandardInput = "-";

    private readonly Option<Figure?> width = command.DeclareLength(
        "--width",
        "The width of the strip, in place of the file's. It may have a unit, as in 1220mm.",
        "W"
    );
    private readonly Option<bool> rotate = command.Declare<bool>(
        "--rotate",
        "Let items turn by 90 degrees, unless their row forbids it."
    );
    private readonly Option<decimal?> kerf = command.DeclareNumber(
        "--kerf",
        "The space between parts, in place of the file's.",
        "K"
    );
    private readonly Option<decimal?> margin = command.DeclareNumber(
        "--margin",
        "The space left on all four sides, in place of the file's.",
        "M"
    );
    private readonly Option<string[]> block = command.Declare<string[]>(
        "--block",
        "An area that no part may overlap: its lower left corner and its size. May be repeated.",
        "X,Y,W,H"
    );
    private readonly Option<bool> guillotine = command.Declare<bool>(
        "--guillotine",
        "Every part must be freed by edge-to-edge cuts, as with a saw or a shear."
    );
    private readonly Option<int?> stages = command.Declare<int?>(
        "--stages",
        "The same in at most 2 or 3 stages. The first runs across the strip, and trimming a part is no stage.",
        "N"
    );
    private readonly Option<bool> transpose = command.Declare<bool>(
        "--transpose",
        "Exchange each item's width and height."
    );
    private readonly Option<string?> format = command.Declare<string?>(
        "--format",
        $"One of {string.Join(", ", InstanceReader.AllFormats)}. Default: from the content.",
        "NAME"
    );
    private readonly Option<string?> select = command.Declare<string?>(
        "--select",
        "One of a file's instances, sheets or tables, by name or by number from 1.",
        "WHICH"
    );
    private readonly Option<string?> columns = command.Declare<string?>(
        "--columns",
        "What a table's columns mean, by heading or by number from 1, as width=B,length=Drop,quantity=4.",
        "LIST"
    );
    private readonly Option<bool> round = command.Declare<bool>(
        "--round",
        "Round sizes that have too many decimals: parts up, and the strip down."
    );
    private readonly Option<string?> material = command.Declare<string?>(
        "--material",
        "Read only a cut list's rows of this material.",
        "NAME"
    );
    private readonly Option<string?> thickness = command.Declare<string?>(
        "--thickness",
        "Read only a cut list's rows of this thickness.",
        "T"
    );
    private readonly Option<string?> unit = command.Declare<string?>(
        "--unit",
        $"The unit to convert to, and of sizes with none: {UnitNames.Choices}.",
        "UNIT"
    );
    private readonly Option<string?> mark = command.Declare<string?>(
        "--decimal",
        "The decimal mark, where 1,250 could be read two ways: point or comma.",
        "MARK"
    );
    private readonly Option<string?> encoding = command.Declare<string?>(
        "--encoding",
        "The code page of a text that is not Unicode. Default: windows-1252.",
        "NAME"
    );
    private readonly Option<bool> quiet = command.Declare<bool>(
        "--quiet",
        "Print no progress, and only the notes that change what a result means.",
        alias: "-q"
    );

    public bool IsQuiet(ParseResult args) => args.GetValue(quiet);

    public ReadOptions Options(ParseResult args) =>
        new()
        {
            Width = args.GetValue(width)?.Value,
            WidthUnit = args.GetValue(width)?.Unit,
            Rotate = args.GetValue(rotate),
            Kerf = args.GetValue(kerf) ?? 0,
            Margin = args.GetValue(margin) ?? 0,
            IsKerfGiven = args.GetValue(kerf) is not null,
            IsMarginGiven = args.GetValue(margin) is not null,
            Blocked = Array.ConvertAll(args.GetValue(block) ?? [], AreaOf),
            Guillotine = args.GetValue(guillotine),
            Stages = args.GetValue(stages),
            Transpose = args.GetValue(transpose),
            Format = args.GetValue(format),
            Select = args.GetValue(select),
            Columns = args.GetValue(columns),
            Round = args.GetValue(round),
            Material = args.GetValue(material),
            Thickness = args.GetValue(thickness),
            Unit = args.GetValue(unit),
            Encoding = args.GetValue(encoding),
            DecimalMark = DecimalMarkOf(args.GetValue(mark)),
        };

    public InstanceFile Read(ParseResult args, string path, bool ignoreWidth = false) =>
        Read(args, path, Options(args) with { IgnoreWidth = ignoreWidth });

    public InstanceFile Read(ParseResult args, string path, ReadOptions options)
    {
        var file = new InstanceReader(Open(path), options).One();
        ReadingNote.Print(command.Terminal, [file], file.Options, IsQuiet(args));
        return file;
    }

    /// <summary>Reads a result and the instance that it is for, and checks the one against the other.</summary>
    public CheckedResult ReadWithResult(ParseResult args, string path, string resultPath)
    {
        var saved = SavedResult.Read(Open(resultPath, SavedResult.MostBytes));
        var result = CheckedResult.Of(Open(path), saved, Options(args), IsGiven);
        ReadingNote.Print(command.Terminal, [result.File], result.File.Options, IsQuiet(args));
        return result;

        bool IsGiven(string name)
        {
            var named = command.Options.Single(option => option.Name == $"--{name}");
            return args.GetResult(named) is { Implicit: false };
        }
    }

    /// <summary>The same for a command that needs a valid packing. The result's other claims may fail.</summary>
    public CheckedResult ReadWithPacking(ParseResult args, string path, string resultPath)
    {
        var result = ReadWithResult(args, path, resultPath);
        if (result.Taken.Count > 0 && !IsQuiet(args))
            command.Terminal.Note($"  Taken from {resultPath}: {result.TakenText}.");
        if (result.Check.Packing is null)
            throw new InputException($"{resultPath}: {result.Check.Fault ?? "it holds no packing"}");
        return result;
    }

    /// <summary>The words that make another process read a file in the same way.</summary>
    public IEnumerable<string> Tokens(ParseResult args) =>
        SppCommand.Tokens(
            args,
            [
                width,
                rotate,
                kerf,
                margin,
                block,
                guillotine,
                stages,
                transpose,
                format,
                select,
                columns,
                round,
                material,
                thickness,
                unit,
                mark,
                encoding,
            ]
        );

    /// <summary>Every instance in the files, folders and patterns.</summary>
    public List<InstanceFile> ReadAll(ParseResult args, IEnumerable<string> paths) =>
        FindAll(args, paths).ConvertAll(found => found.File);

    public List<Found> FindAll(ParseResult args, IEnumerable<string> paths)
    {
        var options = Options(args);
        var found = new List<Found>();
        foreach (var path in InstancePaths.Expand(paths))
        {
            var files = new InstanceReader(Open(path), options).All();
            var holdsSeveral = files.Count > 1;
            found.AddRange(files.Select((file, index) => new Found(file, path, holdsSeveral ? index + 1 : null)));
        }
        ReadingNote.Print(command.Terminal, found.ConvertAll(one => one.File), options, IsQuiet(args));
        return found;
    }

    private static BlockedRectangle AreaOf(string text) =>
        BlockedRectangle.Parse(text)
        ?? throw new InputException($"--block takes four numbers, X,Y,W,H, such as 40,120.5,10,25, not '{text}'");

    private static char? DecimalMarkOf(string? word) =>
        word switch
        {
            null => null,
            "point" or "dot" or "." => '.',
            "comma" or "," => ',',
            _ => throw new InputException($"--decimal takes point or comma, not '{word}'"),
        };

    private Source Open(string path, long limit = Limits.FileBytes) =>
        path == StandardInput
            ? new Source("stdin", InputFile.Read(command.Terminal.Input(), "stdin", limit))
            : new Source(path, InputFile.Read(path, limit), IsFile: true);

    /// <summary>An instance with its path, and its number from 1 if the file holds several.</summary>
    public sealed record Found(InstanceFile File, string Path, int? Number);
}

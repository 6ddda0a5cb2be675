using System.Text;
using Google.OrTools.Sat;
using Google.Protobuf;

namespace SppModels.Solvers;

/// <summary>A model as the bytes of a file, in the format of the file's ending.</summary>
internal static class ModelFile
{
    public static readonly string[] LinearEndings = [".lp", ".mps"];
    public static readonly string[] SatEndings = [".pb", ".pbtxt"];

    /// <summary>A path's ending, in lower case.</summary>
    /// <exception cref="InputException">It is none of the model's.</exception>
    public static string EndingOf(string path, string model, string[] endings)
    {
        var ending = Path.GetExtension(path).ToLowerInvariant();
        if (endings.Contains(ending))
            return ending;
        throw new InputException($"the model {model} is written to a file that ends in {string.Join(" or ", endings)}");
    }

    public static byte[] Of(LinearModel model, string ending) =>
        Encoding.ASCII.GetBytes(ending == ".lp" ? ModelText.Lp(model) : ModelText.Mps(model));

    public static byte[] Of(CpModel model, string ending)
    {
        if (ending == ".pb")
            return model.Model.ToByteArray();

        // Only the native library writes the text form, and only to a path.
        var folder = Directory.CreateTempSubdirectory("spp-");
        try
        {
            var path = Path.Combine(folder.FullName, "model.pbtxt");
            if (!model.ExportToFile(path))
                throw new InputException($"{folder.FullName}: cannot be written");
            return File.ReadAllBytes(path);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}

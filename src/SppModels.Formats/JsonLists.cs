using System.Text.Json;

namespace SppModels.Formats;

/// <summary>Writes the lists of objects that instances and results hold.</summary>
internal static class JsonLists
{
    /// <summary>The writer holds all that is not flushed in memory, and a packing can have a million rows.</summary>
    private const int MostPendingBytes = 1 << 16;

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> entries, Action<T> fields)
    {
        json.WriteStartArray(name);
        foreach (var entry in entries)
        {
            json.WriteStartObject();
            fields(entry);
            json.WriteEndObject();
            if (json.BytesPending > MostPendingBytes)
                json.Flush();
        }
        json.WriteEndArray();
    }
}

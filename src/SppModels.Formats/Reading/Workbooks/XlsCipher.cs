using System.Security.Cryptography;
using System.Text;

namespace SppModels.Formats;

#pragma warning disable CA5350, CA5351 // The format prescribes MD5 and SHA-1.

/// <summary>
/// Excel encrypts a workbook whose structure is protected, with a password that every program knows. This is RC4 in its
/// two forms, as in Microsoft's [MS-OFFCRYPTO] 2.3.5 and 2.3.6.
/// </summary>
internal static class XlsCipher
{
    private const int BlockBytes = 1024;
    private const int SaltBytes = 16;

    /// <summary>The older form cuts its hashes to 40 bits, which is also the newer one's shortest key.</summary>
    private const int ShortKeyBytes = 5;

    private static readonly byte[] Password = Encoding.Unicode.GetBytes("VelvetSweatshop");

    /// <summary>What each byte of a stream is XORed with, or null if it has a password of its own.</summary>
    /// <param name="header">The record that announces the encryption.</param>
    /// <param name="length">The length of the stream.</param>
    public static byte[]? KeyStream(byte[] header, int length)
    {
        if (header is not [1, 0, var version, ..])
            return null;

        // The older form has the salt next. The newer has a header of a given length first, with the key's bits in it.
        var isOld = version == 1;
        var saltAt = isOld ? 6 : 18 + BitConverter.ToInt32(header, 10);
        var salt = header[saltAt..(saltAt + SaltBytes)];
        var keyBytes = isOld ? SaltBytes : Math.Max(ShortKeyBytes, BitConverter.ToInt32(header, 30) / 8);
        Func<byte[], byte[]> hash = isOld ? MD5.HashData : SHA1.HashData;
        var spiced = Enumerable
            .Repeat<byte[]>([.. hash(Password)[..ShortKeyBytes], .. salt], 16)
            .SelectMany(part => part);
        var secret = isOld ? hash([.. spiced])[..ShortKeyBytes] : hash([.. salt, .. Password]);

        // After the salt come a random text and its hash, both encrypted.
        var first = Block(0);
        var text = header[(saltAt + SaltBytes)..(saltAt + (2 * SaltBytes))].Zip(first, Xor).ToArray();
        if (!header[^hash(text).Length..].Zip(first[SaltBytes..], Xor).SequenceEqual(hash(text)))
            return null;
        return [.. Enumerable.Range(0, (length / BlockBytes) + 1).SelectMany(Block)];

        byte[] Block(int number)
        {
            var key = hash([.. secret, .. BitConverter.GetBytes(number)])[..keyBytes];
            return Rc4(keyBytes == ShortKeyBytes ? [.. key, .. new byte[SaltBytes - ShortKeyBytes]] : key);
        }
    }

    private static byte Xor(byte one, byte other) => (byte)(one ^ other);

    private static byte[] Rc4(byte[] key)
    {
        var state = Enumerable.Range(0, 256).Select(value => (byte)value).ToArray();
        for (var (i, j) = (0, 0); i < state.Length; i++)
        {
            j = (byte)(j + state[i] + key[i % key.Length]);
            (state[i], state[j]) = (state[j], state[i]);
        }
        var stream = new byte[BlockBytes];
        for (var (at, j) = (0, 0); at < stream.Length; at++)
        {
            var i = (byte)(at + 1);
            j = (byte)(j + state[i]);
            (state[i], state[j]) = (state[j], state[i]);
            stream[at] = state[(byte)(state[i] + state[j])];
        }
        return stream;
    }
}

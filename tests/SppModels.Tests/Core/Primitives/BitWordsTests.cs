using CsCheck;
using SppModels.Primitives;

namespace SppModels.Tests.Core.Primitives;

public sealed class BitWordsTests
{
    [Fact]
    public void Each_mask_has_exactly_the_values_that_its_name_says()
    {
        for (var value = 0; value < 200; value++)
        {
            var word = value / 64;
            BitWords.WordOf(value).ShouldBe(word);
            BitWords.BitOf(value).ShouldBe(value % 64);
            BitWords.WordsFor(value).ShouldBe(word + 1);
            var all = Enumerable.Range(64 * word, 64);
            Members(word, BitWords.Only(value)).ShouldBe([value]);
            Members(word, BitWords.Below(value)).ShouldBe(all.Where(other => other < value));
            Members(word, BitWords.UpTo(value)).ShouldBe(all.Where(other => other <= value));
            Members(word, BitWords.Above(value)).ShouldBe(all.Where(other => other > value));
        }
    }

    [Fact]
    public void The_least_and_greatest_values_equal_those_found_bit_by_bit() =>
        Gen.Select(Gen.Int[0, 1000], Gen.ULong.Where(bits => bits != 0))
            .ForAll(200, sample =>
            {
                var (word, bits) = sample;
                BitWords.Least(word, bits).ShouldBe(Members(word, bits).Min());
                BitWords.Greatest(word, bits).ShouldBe(Members(word, bits).Max());
            });

    [Fact]
    public void The_carry_is_the_upper_half_of_a_shift_in_128_bits() => Gen.ULong.ForAll(50, bits =>
        {
            for (var shift = 0; shift < 64; shift++)
                BitWords.Carry(bits, shift).ShouldBe((ulong)(((UInt128)bits << shift) >> 64));
        });

    private static IEnumerable<int> Members(int word, ulong bits) =>
        from bit in Enumerable.Range(0, 64)
        where (bits >> bit) % 2 == 1
        select (64 * word) + bit;
}

package io.polarlane.internal.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Each routine on packed bits against a plain version that takes one bit at a time. */
class PackedBitsTest {
    @Property(tries = 200, seed = "1")
    void packingRoundTripsAtAnyOffset(@ForAll @IntRange(min = 1, max = 300) int count, @ForAll long seed) {
        byte[] bits = bits(count + 3, new Random(seed));
        long[] words = new long[Bits.words(count)];
        Arrays.fill(words, -1);
        Bits.pack(bits, 3, count, words);
        for (int i = 0; i < 64 * words.length; i++) {
            assertThat(Bits.get(words, i)).isEqualTo(i < count ? bits[i + 3] : 0);
        }
        byte[] back = Arrays.copyOf(Arrays.copyOf(bits, 3), bits.length);
        Bits.unpack(words, count, back, 3);
        assertThat(back).isEqualTo(bits);
    }

    @Property(tries = 100, seed = "2")
    void packingRefusesAByteThatIsNoBit(
            @ForAll @IntRange(max = 20) int position, @ForAll @IntRange(min = 2, max = 255) int value) {
        byte[] bits = new byte[21];
        bits[position] = (byte) value;
        assertThatIllegalArgumentException().isThrownBy(() -> Bits.pack(bits, 0, 21, new long[1]));
    }

    @Property(tries = 50, seed = "3")
    void transformIsTheKroneckerPower(@ForAll @IntRange(min = 1, max = 9) int stages, @ForAll long seed) {
        byte[] u = bits(1 << stages, new Random(seed));
        byte[] x = new byte[u.length];
        for (int row = 0; row < u.length; row++) {
            for (int column = 0; column < u.length; column++) {
                x[column] ^= (row & column) == column ? u[row] : 0;
            }
        }
        long[] words = pack(u, u.length);
        Bits.transform(words, u.length);
        assertThat(words).isEqualTo(pack(x, x.length));
    }

    @Property(tries = 300, seed = "4")
    void positionsGatherAndScatter(@ForAll @IntRange(min = 1, max = 400) int length,
            @ForAll @IntRange(max = 8) int eighths, @ForAll long seed) {
        Random random = new Random(seed);
        byte[] all = bits(length, random);
        boolean[] members = new boolean[length];
        byte[] masked = new byte[length];
        byte[] chosen = new byte[length];
        int count = 0;
        for (int i = 0; i < length; i++) {
            members[i] = random.nextInt(8) < eighths;
            if (members[i]) {
                masked[i] = all[i];
                chosen[count++] = all[i];
            }
        }
        Positions positions = new Positions(members);
        long[] gathered = new long[Bits.words(length)];
        long[] scattered = pack(all, length);
        positions.gather(pack(all, length), gathered, random.nextBoolean());
        positions.scatter(gathered, scattered);
        assertThat(positions.count()).isEqualTo(count);
        assertThat(gathered).isEqualTo(pack(chosen, length));
        assertThat(scattered).isEqualTo(pack(masked, length));
    }

    @Property(tries = 300, seed = "5")
    void crcIsTheShiftRegistersRemainder(@ForAll @IntRange(min = 1, max = 32) int width,
            @ForAll @IntRange(min = 1, max = 300) int count, @ForAll long seed) {
        Random random = new Random(seed);
        int polynomial = (random.nextInt() >>> (32 - width)) | 1;
        byte[] bits = bits(count + width, random);
        long[] words = pack(bits, bits.length);
        int register = 0;
        for (int i = 0; i < count; i++) {
            register = (register << 1) ^ (((register >>> (width - 1)) & 1) != bits[i] ? polynomial : 0);
        }
        for (int i = 0; i < width; i++) {
            bits[count + i] = (byte) ((register >>> (width - 1 - i)) & 1);
        }
        CrcTable table = new CrcTable(polynomial, width);
        int crc = table.remainder(words, count);
        table.append(crc, words, count);
        assertThat(words).isEqualTo(pack(bits, bits.length));
        assertThat(table.appended(words, count)).isEqualTo(crc);
    }

    @Property(tries = 100, seed = "6")
    void interleavingMovesEachBit(@ForAll @IntRange(min = 1, max = 192) int length, @ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> sources = IntStream.range(0, length).boxed().collect(Collectors.toList());
        Collections.shuffle(sources, random);
        byte[] bits = bits(64 * Bits.words(length), random);
        byte[] expected = new byte[length];
        for (int i = 0; i < length; i++) {
            expected[i] = bits[sources.get(i)];
        }
        long[] words = pack(bits, length);
        int[] places = sources.stream().mapToInt(Integer::intValue).toArray();
        OuterCode interleaver = new OuterCode(length, null, 0, places, null);
        interleaver.encode(words);
        assertThat(words).isEqualTo(pack(expected, length));
        interleaver.check(words);
        assertThat(words).isEqualTo(pack(Arrays.copyOf(bits, length), length));
    }

    private static byte[] bits(int count, Random random) {
        byte[] bits = new byte[count];
        for (int i = 0; i < count; i++) {
            bits[i] = (byte) random.nextInt(2);
        }
        return bits;
    }

    private static long[] pack(byte[] bits, int capacity) {
        long[] words = new long[Bits.words(capacity)];
        for (int i = 0; i < bits.length; i++) {
            Bits.set(words, i, bits[i]);
        }
        return words;
    }
}

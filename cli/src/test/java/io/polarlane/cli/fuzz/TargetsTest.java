package io.polarlane.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the fuzz targets alive between runs of {@code .ci/fuzz}. */
@Tag("slow")
class TargetsTest {
    private static final int MUTATIONS = 300;

    static List<Target> targets() throws Exception {
        return Target.all();
    }

    @ParameterizedTest
    @MethodSource("targets")
    void keepsTheContractOnItsSeedsAndOnMutationsOfThem(Target target) throws ReflectiveOperationException {
        List<byte[]> seeds = target.seeds();
        List<byte[]> words = target.words();
        assertThat(seeds).isNotEmpty();
        for (byte[] seed : seeds) {
            target.run(seed);
        }
        Random random = new Random(1);
        for (int i = 0; i < MUTATIONS; i++) {
            byte[] input = seeds.get(random.nextInt(seeds.size()));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                input = mutate(input, words, random);
            }
            target.run(input);
        }
    }

    /** Replaces a byte, inserts a word, deletes a few bytes, or cuts the input short. */
    private static byte[] mutate(byte[] input, List<byte[]> words, Random random) {
        int at = random.nextInt(input.length + 1);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(input, 0, at);
        int dropped = switch (random.nextInt(8)) {
            case 0 -> input.length;
            case 1 -> 1 + random.nextInt(4);
            case 2, 3, 4 -> {
                out.writeBytes(words.isEmpty() ? new byte[1] : words.get(random.nextInt(words.size())));
                yield 0;
            }
            default -> {
                out.write(random.nextInt());
                yield 1;
            }
        };
        int rest = Math.min(input.length, at + dropped);
        out.write(input, rest, input.length - rest);
        return out.toByteArray();
    }
}

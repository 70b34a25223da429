package io.polarlane;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Prints a line for each seed: a random code and list decoder, and a digest of all that it gave on random frames.
 * .ci/compare-backends runs it in many JVMs and compares the lines. Arguments: back end, first seed, seeds.
 */
final class Digests {
    private static final int FRAMES = 25;
    private static final int[] LIST_SIZES = {1, 2, 3, 4, 5, 8, 8, 9, 16, 17, 31, 32, 32, 33, 64, 100, 128, 300};
    private static final int MAX_LIST_VALUES = 1 << 16;
    private static final String[] PROFILES = {"rm", "pw", "ga:0", "ga:3", "bec:0.4"};
    private static final Crc[] CRCS = {Crc.CRC6, Crc.CRC11, Crc.CRC16, Crc.CRC24C, Crc.CRC32};
    private static final float[] SCALES = {1, 1, 1, 1, 1, 1, 0.05f, 50, 1e30f, 1e-30f};

    private Digests() {}

    public static void main(String[] arguments) {
        Backend backend = Backend.valueOf(arguments[0]);
        int first = Integer.parseInt(arguments[1]);
        System.out.println("# " + (backend == Backend.SCALAR ? 0 : Backend.vectorBits()) + " bits");
        IntStream.range(first, first + Integer.parseInt(arguments[2]))
                .forEach(seed -> System.out.println(line(backend, seed)));
    }

    static String line(Backend backend, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Code code = randomCode(random);
        DecoderOptions options = randomDecoder(code, random);
        Decoder decoder = code.decoder(options.withBackend(backend));
        byte[] payload = new byte[code.payloadLength()];
        long digest = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            float[] llrs = Frames.noisy(code, Frames.payload(code, random), random.nextDouble(-2, 7), random);
            float scale = SCALES[random.nextInt(SCALES.length)];
            for (int i = 0; i < llrs.length; i++) {
                llrs[i] *= scale;
            }
            Frames.sprinkleOddValues(llrs, random);
            boolean passed = decoder.decode(llrs, payload);
            digest = 1_000_003 * digest + Objects.hash(
                    Arrays.hashCode(payload), passed, decoder.metric(), decoder.sorts(), decoder.fgOps());
            if (frame == 0) {
                for (Decoder.Candidate path : decoder.decodeList(llrs)) {
                    digest = 1_000_003 * digest + Objects.hash(Arrays.hashCode(path.payload()), path.metric());
                }
            }
        }
        return seed + " " + Long.toHexString(digest) + " " + options + " on " + code;
    }

    static Code randomCode(SplittableRandom random) {
        int family = random.nextInt(10);
        if (family == 0) {
            int k = random.nextInt(12, random.nextBoolean() ? 30 : 500);
            return Code.nrUci(random.nextInt(k + 30, 4 * k + 30), k);
        }
        if (family == 1) {
            int k = random.nextInt(12, 141);
            return Code.nrDci(random.nextInt(k + 24, 900), k, random.nextInt(1 << 16));
        }
        int mother = 1 << random.nextInt(1, 13);
        int n = random.nextInt(4) == 0 ? random.nextInt(mother / 2, mother) + 1 : mother;
        Crc crc = CRCS[random.nextInt(CRCS.length)];
        boolean checked = n > crc.width() && random.nextBoolean();
        int k = random.nextInt(n - (checked ? crc.width() : 0)) + 1;
        Code.Builder builder = family < 6
                ? Code.polar(n, k)
                : Code.pac(n, k).polynomial(Integer.toOctalString(random.nextInt(1, 2 << random.nextInt(1, 17))));
        builder.profile(RateProfile.parse(PROFILES[random.nextInt(PROFILES.length)]));
        builder = checked ? builder.crc(crc) : builder;
        builder = family == 2 ? builder.systematic() : builder;
        builder = random.nextInt(8) == 0 ? builder.bitReversed() : builder;
        return (random.nextBoolean() ? builder.shortened() : builder.punctured()).build();
    }

    private static DecoderOptions randomDecoder(Code code, SplittableRandom random) {
        int size = Math.min(LIST_SIZES[random.nextInt(LIST_SIZES.length)], MAX_LIST_VALUES / code.motherLength());
        Threshold mt = Threshold.nats(-random.nextInt(15));
        Threshold gap = Threshold.nats(random.nextInt(25));
        return switch (random.nextInt(7)) {
            case 0, 1 -> DecoderOptions.scl(size);
            case 2 -> DecoderOptions.pscl(size);
            case 3 -> DecoderOptions.pscl(size).withMt(mt);
            case 4 -> DecoderOptions.pscl(size).withGap(gap);
            case 5 -> DecoderOptions.pscl(size).withMt(mt).withGap(gap);
            default -> random.nextBoolean() ? DecoderOptions.ascl(size) : DecoderOptions.sc();
        };
    }
}

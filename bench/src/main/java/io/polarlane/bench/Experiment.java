package io.polarlane.bench;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Several decoders on the same frames: one point of a simulation or a benchmark. Immutable.
 *
 * @param code the code
 * @param channel the channel, with its Eb/N0
 * @param seed chooses the payloads and the noise
 * @param decoders the decoders; each is told the channel's Eb/N0
 */
public record Experiment(Code code, Channel channel, long seed, List<DecoderOptions> decoders) {
    private static final String USUAL_BITS = "16";
    private static final int MAX_BATCH_FRAMES = 64;
    /** Bits times paths in a batch: enough to hide the cost of handing it out, and little enough to stop promptly. */
    private static final long BATCH_WORK = 1 << 20;

    /** Checks that the parts fit together. */
    public Experiment {
        if (decoders.isEmpty()) {
            throw new IllegalArgumentException("there is no decoder to run; name one, such as scl:L=8");
        }
        if (!channel.kind().hasSignal() && !code.rejectsNoise()) {
            throw new IllegalArgumentException("a false alarm is noise that passes the CRC, and this code has none;"
                    + " add a CRC, or give small UCI a false-alarm rate");
        }
        decoders = decoders.stream()
                .map(options -> channel.kind().hasEbN0() ? options.withEbN0(channel.parameter()) : options).toList();
    }

    /**
     * The index of the decoder that another is compared with, which pairs like with like: of those in its arithmetic,
     * the first {@code scl} of the same L and widths, or else the first; one that sorts only if there is no other.
     * Fewer bits are there to be weighed against the usual 16, so such a decoder takes its 16-bit form, if that runs.
     * A user's own decoder is there to be weighed against ours, so it is a base only if none of ours runs.
     */
    public int baseline(int decoder) {
        DecoderOptions own = decoders.get(decoder);
        boolean narrow = !bits(own).equals(USUAL_BITS);
        Predicate<DecoderOptions> alike = other -> isBuiltIn(other) && other.arithmetic() == own.arithmetic()
                && bits(other).equals(bits(own));
        Predicate<DecoderOptions> tuned = other -> !other.get("select").orElse("").equals("sort");
        Predicate<DecoderOptions> sameList = other -> other.name().equals("scl") && other.listSize() == own.listSize();
        Predicate<DecoderOptions> sameWidths = other -> Stream.of("llr", "internal", "metric", "frac")
                .allMatch(width -> other.get(width).equals(own.get(width)));
        return first(other -> narrow && other.equals(own.with("bits", USUAL_BITS)))
                .or(() -> first(alike.and(sameList).and(tuned).and(sameWidths)))
                .or(() -> first(alike.and(sameList).and(tuned))).or(() -> first(alike.and(sameList)))
                .or(() -> first(alike.and(tuned))).or(() -> first(alike))
                .or(() -> first(Experiment::isBuiltIn)).orElse(0);
    }

    private static boolean isBuiltIn(DecoderOptions options) {
        return Stream.of(DecoderOptions.Algorithm.values()).anyMatch(a -> a.name().equalsIgnoreCase(options.name()));
    }

    private static String bits(DecoderOptions options) {
        return options.get("bits").orElse(USUAL_BITS);
    }

    private Optional<Integer> first(Predicate<DecoderOptions> wanted) {
        return IntStream.range(0, decoders.size()).filter(i -> wanted.test(decoders.get(i))).boxed().findFirst();
    }

    /** Frames in a batch, a power of two. Batches start at its multiples, and a run stops only between batches. */
    public int batchFrames() {
        long work = code.length() * decoders.stream().mapToLong(DecoderOptions::listSize).sum();
        return Integer.highestOneBit(Math.clamp(BATCH_WORK / work, 1, MAX_BATCH_FRAMES));
    }

    /** A new source of this experiment's frames, for one thread. */
    public FrameSource newSource() {
        return new FrameSource(code, channel, seed);
    }

    /** New decoders, for one thread. */
    public List<Decoder> newDecoders() {
        return decoders.stream().map(code::decoder).toList();
    }
}

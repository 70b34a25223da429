package io.polarlane;

import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Which decoder to run, and how. Immutable: each {@code with} method returns a copy. Two are equal when their specs
 * are.
 */
public final class DecoderOptions {
    /** The decoding algorithms. Later releases may add more. */
    public enum Algorithm {
        /** Successive cancellation. */
        SC,
        /** List decoding without pruning. */
        SCL,
        /** List decoding with pruning. */
        PSCL,
        /** SC first, then longer pruned lists while the CRC fails. */
        ASCL
    }

    /** The arithmetic that a decoder uses. */
    public enum Arithmetic {
        /** 16-bit min-sum with shortcuts. */
        FAST,
        /** Double precision, exact box-plus, bit by bit: the paper's arithmetic and counts. */
        EXACT
    }

    private static final int MAX_LIST_SIZE = 4096;

    /** The values. Nothing changes them once a {@code DecoderOptions} holds them. */
    private static final class Values {
        Algorithm algorithm = Algorithm.SC;
        int listSize = 1;
        @Nullable Threshold mt;
        @Nullable Threshold gap;
        Arithmetic arithmetic = Arithmetic.FAST;
        Backend backend = Backend.AUTO;
        @Nullable Double ebn0;

        Values copy() {
            Values copy = new Values();
            copy.algorithm = algorithm;
            copy.listSize = listSize;
            copy.mt = mt;
            copy.gap = gap;
            copy.arithmetic = arithmetic;
            copy.backend = backend;
            copy.ebn0 = ebn0;
            return copy;
        }
    }

    private final Values values;

    private DecoderOptions(Values values) {
        this.values = values;
    }

    /** Successive cancellation. */
    public static DecoderOptions sc() {
        return new DecoderOptions(new Values());
    }

    /** List decoding without pruning: the sorted baseline. */
    public static DecoderOptions scl(int listSize) {
        return list(Algorithm.SCL, listSize);
    }

    /** Pruned list decoding. It has safe thresholds until a rule is named, which switches the unnamed ones off. */
    public static DecoderOptions pscl(int listSize) {
        return list(Algorithm.PSCL, listSize);
    }

    /** SC first, then longer pruned lists while the CRC fails. The code must have a CRC. */
    public static DecoderOptions ascl(int listSize) {
        return list(Algorithm.ASCL, listSize);
    }

    /** Reads {@code NAME[:key=value,…]}, such as {@code pscl:L=4,mt=-5nats,arith=exact}. */
    public static DecoderOptions parse(String spec) {
        return DecoderSpec.parse(spec);
    }

    static DecoderOptions list(Algorithm algorithm, int listSize) {
        if (listSize < 1 || listSize > MAX_LIST_SIZE) {
            throw new IllegalArgumentException(
                    "the list size L = " + listSize + " is out of range; use 1 to " + MAX_LIST_SIZE);
        }
        return sc().with(copy -> {
            copy.algorithm = algorithm;
            copy.listSize = listSize;
        });
    }

    /** Discards a branch whose bit metric is below {@code mt}, which is at most 0. This is the paper's rule. */
    public DecoderOptions withMt(Threshold mt) {
        requirePruning("mt");
        if (mt.inBits() > 0) {
            throw new IllegalArgumentException(
                    "mt=" + mt + " would discard good branches; use 0 or less, as in mt=-" + mt);
        }
        return with(copy -> copy.mt = mt);
    }

    /** Discards a branch whose path metric is more than {@code gap} below the best one's. */
    public DecoderOptions withGap(Threshold gap) {
        requirePruning("gap");
        if (gap.inBits() < 0) {
            throw new IllegalArgumentException("gap=" + gap + " is negative; use 0 or more, as in gap=16nats");
        }
        return with(copy -> copy.gap = gap);
    }

    /** Sets the arithmetic. The default is {@link Arithmetic#FAST}. */
    public DecoderOptions withArithmetic(Arithmetic arithmetic) {
        return with(copy -> copy.arithmetic = arithmetic);
    }

    /** Sets the kernels behind fast arithmetic. The default is {@link Backend#AUTO}. */
    public DecoderOptions withBackend(Backend backend) {
        return with(copy -> copy.backend = backend);
    }

    /** Tells the decoder the channel's Eb/N0 in dB. Only those for which {@link #needsEbN0} holds use it. */
    public DecoderOptions withEbN0(double ebn0) {
        return with(copy -> copy.ebn0 = ebn0);
    }

    /** Whether the decoder needs {@link #withEbN0}. */
    public boolean needsEbN0() {
        return false;
    }

    /** The algorithm. */
    public Algorithm algorithm() {
        return values.algorithm;
    }

    /** L; 1 for a decoder that keeps no list. */
    public int listSize() {
        return values.listSize;
    }

    /** The bit-metric threshold, if it is set. */
    public Optional<Threshold> mt() {
        return Optional.ofNullable(values.mt);
    }

    /** The path-metric threshold, if it is set. */
    public Optional<Threshold> gap() {
        return Optional.ofNullable(values.gap);
    }

    /** The arithmetic. */
    public Arithmetic arithmetic() {
        return values.arithmetic;
    }

    /** The kernels asked for. */
    public Backend backend() {
        return values.backend;
    }

    boolean prunes() {
        return values.algorithm == Algorithm.PSCL || values.algorithm == Algorithm.ASCL;
    }

    private void requirePruning(String rule) {
        if (!prunes()) {
            throw new IllegalArgumentException(
                    name(values.algorithm) + " does not prune, so it takes no " + rule + "; use pscl");
        }
    }

    private DecoderOptions with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new DecoderOptions(copy);
    }

    static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof DecoderOptions that && toString().equals(that.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** The spec that {@link #parse} reads back. */
    @Override
    public String toString() {
        String name = name(values.algorithm);
        StringJoiner spec = new StringJoiner(",", name + ":", "").setEmptyValue(name);
        if (values.algorithm != Algorithm.SC) {
            spec.add("L=" + values.listSize);
        }
        mt().ifPresent(mt -> spec.add("mt=" + mt));
        gap().ifPresent(gap -> spec.add("gap=" + gap));
        if (values.arithmetic != Arithmetic.FAST) {
            spec.add("arith=" + name(values.arithmetic));
        }
        if (values.backend != Backend.AUTO) {
            spec.add("backend=" + name(values.backend));
        }
        return spec.toString();
    }
}

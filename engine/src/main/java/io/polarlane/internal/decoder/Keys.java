package io.polarlane.internal.decoder;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Maxima;
import io.polarlane.internal.construction.ChannelAnalysis;
import io.polarlane.internal.decoder.exact.Trace;
import io.polarlane.internal.simd.KernelSide;
import io.polarlane.internal.simd.backend.KernelChoice;
import io.polarlane.internal.spec.Margin;
import io.polarlane.internal.spec.MtByPosition;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.Key;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The keys that several families have, and what follows from them. */
public final class Keys {
    /** The value of {@link #MT} that takes it from the channel. */
    public static final String DYNAMIC = "dynamic";

    public static final Key<Integer> L = Key.integer("L", "The list size", 8, 1, Maxima.LIST_SIZE);
    public static final Key<String> MT = Key.of("mt",
            "Discards a branch whose bit metric is below this: -7 (bits), -5nats, dynamic, or in pscl file:PATH",
            Keys::readMt);
    public static final Key<Margin> GAP =
            Margin.key("gap", "Discards a branch whose path metric is more than this below the best");
    public static final Key<Margin> COARSE = Key.of("coarse",
            "In fast arithmetic, prunes hard or coarse LLRs as if their mean magnitude were at most this, as in 2nats",
            Keys::readCoarse);
    public static final Key<String> ARITH =
            Key.choice("arith", "fast, or exact for the paper's arithmetic and counts", "fast", "exact");
    /** The same key, for the families that have a bit-true model. */
    public static final Key<String> LIST_ARITH = Key.choice(ARITH.name(),
            "fast; exact for the paper's arithmetic and counts; or fixed for a bit-true model of hardware",
            "fast", "exact", "fixed");
    public static final Key<String> BACKEND =
            Key.choice("backend", "The kernels: auto, vector or scalar", "auto", "vector", "scalar");

    private Keys() {}

    /** The bit-metric threshold, unless it is off, still dynamic, or not the same at every position. */
    public static Optional<Margin> mt(Settings settings) {
        return settings.find(MT).filter(text -> !text.equals(DYNAMIC) && !MtByPosition.isMeantBy(text))
                .map(text -> Margin.parse(MT.name(), text));
    }

    /** The bit-metric threshold of each position of the mother code, in bits, if they were given one by one. */
    public static Optional<double[]> mtByPosition(Framing code, Settings settings) {
        return settings.find(MT).filter(MtByPosition::isMeantBy)
                .map(text -> MtByPosition.parse(text).inBits(code.mother().length()));
    }

    /** Refuses the sizes that no decoder takes. */
    public static void checkLimits(Framing code, Settings settings) {
        int length = code.mother().length();
        int listSize = settings.find(L).orElse(1);
        if ((long) length * listSize > Maxima.LIST_VALUES) {
            throw new IllegalArgumentException("N*L = " + length + "*" + listSize + " is above the limit"
                    + " of 2^26; use L = " + Maxima.LIST_VALUES / length + " or less, or a smaller N");
        }
        if (settings.trace() != null && !isFixed(settings)
                && (length > Maxima.TRACED_LENGTH || listSize > Maxima.TRACED_LIST_SIZE)) {
            throw new IllegalArgumentException("a trace of " + length + " positions with L = " + listSize
                    + " is too big to read; use N up to " + Maxima.TRACED_LENGTH + " and L up to "
                    + Maxima.TRACED_LIST_SIZE);
        }
    }

    public static boolean isExact(Settings settings) {
        return settings.find(LIST_ARITH).equals(Optional.of("exact"));
    }

    public static boolean isFixed(Settings settings) {
        return settings.find(LIST_ARITH).equals(Optional.of("fixed"));
    }

    public static boolean isFast(Settings settings) {
        return !isExact(settings) && !isFixed(settings);
    }

    public static boolean hasDynamicMt(Settings settings) {
        return settings.find(MT).equals(Optional.of(DYNAMIC));
    }

    /** The settings with a dynamic {@code mt} replaced by its value. */
    public static Settings resolveMt(Framing code, Settings settings) {
        if (mtByPosition(code, settings).isPresent() && !settings.name().equals("pscl")) {
            throw new IllegalArgumentException(settings.name() + " takes one mt for all positions; use pscl");
        }
        return hasDynamicMt(settings)
                ? settings.with(MT, new Margin(channel(code, settings).dynamicThreshold(), false))
                : settings;
    }

    public static ChannelAnalysis channel(Framing code, Settings settings) {
        return new ChannelAnalysis(code, ebn0(settings));
    }

    public static double ebn0(Settings settings) {
        if (settings.ebn0() == null) {
            throw new IllegalArgumentException(settings
                    + " needs the channel's Eb/N0 in dB; give --ebn0, or call DecoderOptions.withEbN0 in the library");
        }
        return settings.ebn0();
    }

    public static KernelSide kernels(Settings settings) {
        return switch (settings.get(BACKEND)) {
            case "vector" -> KernelChoice.forced();
            case "scalar" -> KernelSide.SCALAR;
            default -> KernelChoice.automatic();
        };
    }

    public static @Nullable Trace trace(Framing code, Settings settings) {
        return settings.trace() == null ? null : new Trace(code.mother(), settings.trace());
    }

    private static Margin readCoarse(String text) {
        Margin mean = Margin.parse("coarse", text);
        if (mean.inNats() <= 0) {
            throw new IllegalArgumentException("coarse=" + mean + " is no magnitude; use more than 0, as in 2nats");
        }
        return mean;
    }

    private static String readMt(String text) {
        if (text.equalsIgnoreCase(DYNAMIC)) {
            return DYNAMIC;
        }
        if (MtByPosition.isMeantBy(text)) {
            return MtByPosition.parse(text).toString();
        }
        Margin mt = Margin.parse("mt", text);
        if (mt.inBits() > 0) {
            throw new IllegalArgumentException(
                    "mt=" + mt + " would discard good branches; use 0 or less, as in mt=-" + mt);
        }
        return mt.toString();
    }
}

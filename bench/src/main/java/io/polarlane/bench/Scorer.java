package io.polarlane.bench;

import io.polarlane.Decoder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Decodes ranges of an experiment's frames and counts the outcomes. It belongs to one thread. */
public final class Scorer {
    private final FrameSource source;
    private final Decoder[] decoders;
    private final int[] baselines;
    private final boolean noiseOnly;
    private final byte[] sent;
    private final byte[] decoded;
    private final float[] llrs;

    /** Makes the experiment's source and decoders. */
    public Scorer(Experiment experiment) {
        source = experiment.newSource();
        decoders = experiment.newDecoders().toArray(Decoder[]::new);
        baselines = IntStream.range(0, decoders.length).map(experiment::baseline).toArray();
        noiseOnly = experiment.channel().kind() == Channel.Kind.NOISE;
        sent = new byte[experiment.code().payloadLength()];
        decoded = new byte[sent.length];
        llrs = new float[experiment.code().length()];
    }

    /** One tally for each decoder, over the frames from {@code first} up to but not including {@code end}. */
    public List<Tally> score(long first, long end) {
        Totals[] totals = new Totals[decoders.length];
        Arrays.setAll(totals, _ -> new Totals());
        for (long index = first; index < end; index++) {
            source.frame(index, sent, llrs);
            for (int i = 0; i < decoders.length; i++) {
                decode(decoders[i], totals[i]);
            }
            for (int i = 0; i < decoders.length; i++) {
                totals[i].compareWith(totals[baselines[i]]);
            }
        }
        return Arrays.stream(totals).map(total -> total.tally(end - first)).toList();
    }

    private void decode(Decoder decoder, Totals totals) {
        long start = System.nanoTime();
        boolean passed = decoder.decode(llrs, decoded);
        totals.nanos += System.nanoTime() - start;
        int wrongBits = noiseOnly ? 0 : wrongBits();
        totals.lostLast = noiseOnly ? passed : !passed || wrongBits > 0;
        totals.frameErrors += totals.lostLast ? 1 : 0;
        totals.failures += passed ? 0 : 1;
        totals.bitErrors += wrongBits;
        totals.sorts += decoder.sorts();
        totals.fgOps += decoder.fgOps();
        totals.stackEntries += decoder.stackSize();
    }

    private int wrongBits() {
        if (Arrays.equals(sent, decoded)) {
            return 0;
        }
        int wrong = 0;
        for (int i = 0; i < sent.length; i++) {
            wrong += sent[i] ^ decoded[i];
        }
        return wrong;
    }

    /** A {@link Tally} while it grows. */
    private static final class Totals {
        boolean lostLast;
        long frameErrors;
        long failures;
        long bitErrors;
        long extraErrors;
        long sparedErrors;
        long sorts;
        long fgOps;
        long stackEntries;
        long nanos;

        void compareWith(Totals baseline) {
            extraErrors += lostLast && !baseline.lostLast ? 1 : 0;
            sparedErrors += baseline.lostLast && !lostLast ? 1 : 0;
        }

        Tally tally(long frames) {
            return new Tally(frames, frameErrors, failures, bitErrors, extraErrors, sparedErrors, sorts, fgOps,
                    stackEntries, nanos);
        }
    }
}

package io.polarlane.bench;

import io.polarlane.Decoder;
import io.polarlane.Results;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** Runs one decoder on a block of frames, and keeps what became of each. It belongs to one thread. */
final class Judge {
    private final Decoder decoder;
    private final FrameBatch block;
    private final Results results;
    private final CallSize calls;
    private final List<String> names;
    /** For each of the names, every frame's share of that total. */
    private final long[][] shares;
    /** Where each of the decoder's counters stands among the names. */
    private final int[] counters;
    private final int extraErrors;
    private final int sparedErrors;
    private final int mlErrors;

    Judge(Decoder decoder, FrameBatch block) {
        this.decoder = decoder;
        this.block = block;
        results = decoder.newResults(block.capacity());
        calls = new CallSize(1, block.capacity());
        names = Stream.of(Counts.ALWAYS, List.of(Counts.EXTRA_ERRORS, Counts.SPARED_ERRORS),
                block.hasSignal() ? List.of(Counts.ML_ERRORS) : List.<String>of(), decoder.counters())
                .flatMap(List::stream).distinct().toList();
        shares = new long[names.size()][block.capacity()];
        Arrays.fill(shares[Counts.FRAMES], 1);
        counters = decoder.counters().stream().mapToInt(names::indexOf).toArray();
        extraErrors = names.indexOf(Counts.EXTRA_ERRORS);
        sparedErrors = names.indexOf(Counts.SPARED_ERRORS);
        mlErrors = names.indexOf(Counts.ML_ERRORS);
    }

    /** Decodes the block's frames, in calls that are short enough for an interrupt to be noticed. */
    void decode() {
        for (int first = 0; first < block.size(); ) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the run was interrupted");
            }
            int frames = Math.min(calls.frames(), block.size() - first);
            long start = System.nanoTime();
            decoder.decode(block.llrs(), first, frames, results);
            long nanos = System.nanoTime() - start;
            calls.observe(frames, nanos);
            Arrays.fill(shares[Counts.DECODE_NANOS], first, first + frames, nanos / frames);
            for (int counter : counters) {
                for (int i = 0; i < frames; i++) {
                    shares[counter][first + i] = results.count(names.get(counter), i);
                }
            }
            for (int i = 0; i < frames; i++) {
                judge(first + i, i);
            }
            first += frames;
        }
    }

    /** What a frame error is: a wrong payload or a declared failure, and on pure noise a false alarm. */
    static boolean isLost(boolean hasSignal, boolean passed, int wrongBits) {
        return hasSignal ? !passed || wrongBits > 0 : passed;
    }

    private void judge(int frame, int answer) {
        boolean passed = results.passed(answer);
        int wrongBits = block.hasSignal() ? block.wrongBits(frame, results.payloads(), answer) : 0;
        boolean lost = isLost(block.hasSignal(), passed, wrongBits);
        boolean undetected = lost && passed;
        shares[Counts.FRAME_ERRORS][frame] = lost ? 1 : 0;
        shares[Counts.FAILURES][frame] = passed ? 0 : 1;
        shares[Counts.UNDETECTED_ERRORS][frame] = undetected ? 1 : 0;
        shares[Counts.BIT_ERRORS][frame] = wrongBits;
        if (block.hasSignal()) {
            shares[mlErrors][frame] = undetected && block.isMoreLikely(frame, results.payloads(), answer) ? 1 : 0;
        }
    }

    /** Bit i is set if frame {@code from + i} of the block was lost. The range has at most 64 frames. */
    long lost(int from, int to) {
        long lost = 0;
        for (int frame = from; frame < to; frame++) {
            lost |= shares[Counts.FRAME_ERRORS][frame] << (frame - from);
        }
        return lost;
    }

    Counts counts(int from, int to, long lost, long lostByBaseline) {
        long[] totals = new long[shares.length];
        for (int i = 0; i < totals.length; i++) {
            long total = 0;
            for (int frame = from; frame < to; frame++) {
                total += shares[i][frame];
            }
            totals[i] = total;
        }
        totals[extraErrors] = Long.bitCount(lost & ~lostByBaseline);
        totals[sparedErrors] = Long.bitCount(lostByBaseline & ~lost);
        return new Counts(names, totals);
    }
}

package io.polarlane.bench;

import io.polarlane.DecoderOptions;
import io.polarlane.Threshold;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;

/**
 * Finds the pairs of {@code mt} and {@code gap} that keep within an error budget and cannot be tightened. It times
 * nothing, so it repeats exactly unless its time limit ends a pass. Immutable.
 *
 * @param baseline a point whose only decoder is the {@code scl} to compare with
 * @param budget the net extra frame errors allowed, as a share of the baseline's: 0.02 is 2%
 * @param stop how many of the baseline's errors to gather
 * @param threads how many threads decode
 */
public record ThresholdSearch(Experiment baseline, double budget, StopRule stop, int threads) {
    /** The thresholds tried, in nats. One step past the end switches a rule off. */
    private static final double[] LADDER = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 22,
        24, 26, 28, 30, 32, 36, 40, 44, 48, 56, 64, 80, 96, 128, 192, 256};
    private static final int OFF = LADDER.length;
    /** The probe's rules each lose about this much more than the budget, so no answer is tighter than it. */
    private static final double PROBE_LOSS = 0.25;
    /** A pair must pass by this many half-widths of its interval, so that fresh frames will mostly confirm it. */
    private static final double MARGIN = 1.5;
    /** Steps above the tightest gap at which to look for a tighter mt. */
    private static final int[] GAP_STEPS = {0, 1, 2, 4, OFF};
    private static final String SCREEN = "screen";
    private static final double SCREEN_STEP_NATS = 0.5;
    private static final int SCREEN_STEPS = 48;

    /** Checks that the baseline is one {@code scl} with a list. */
    public ThresholdSearch {
        Workers.check(threads);
        DecoderOptions first = baseline.decoders().getFirst();
        if (baseline.decoders().size() > 1 || !first.name().equals("scl")
                || first.listSize() < 2) {
            throw new IllegalArgumentException("only a list can be pruned; tune against one scl with L = 2 or more");
        }
        if (!(budget > 0 && budget <= 10)) {
            throw new IllegalArgumentException("the error budget is out of range; use above 0% and up to 1000%");
        }
    }

    /** The pairs, as {@code pscl} options, from the tightest gap to none. There is at least one. */
    public List<DecoderOptions> run(DoubleConsumer progress) {
        StopRule brief = new StopRule(Math.ceilDiv(stop.errors(), 20), stop.maxFrames(), stop.maxTime());
        HardFrames sample = collect(pruned(0, 0), brief, done -> progress.accept(0.1 * done));
        int gapFloor = lowest(0, OFF - 1, gap -> sample.loss(pruned(OFF, gap)).net() <= budget + PROBE_LOSS);
        int mtFloor = lowest(0, gapFloor, mt -> sample.loss(pruned(mt, OFF)).net() <= budget + PROBE_LOSS);
        int probeGap = Math.max(0, gapFloor - 1);
        int probeMt = Math.max(0, mtFloor - 1);

        HardFrames hard = collect(pruned(probeMt, probeGap), stop, done -> progress.accept(0.1 + 0.8 * done));
        int tightestGap = lowest(probeGap + 1, OFF - 1, gap -> fits(hard.loss(pruned(OFF, gap))));
        List<DecoderOptions> pairs = new ArrayList<>();
        // An mt as wide as the gap cuts nothing that the gap does not.
        int widestMt = tightestGap;
        for (int step : GAP_STEPS) {
            int gap = Math.min(OFF, tightestGap + step);
            int mt = lowest(Math.min(probeMt + 1, widestMt), widestMt, rung -> fits(hard.loss(pruned(rung, gap))));
            if (pairs.isEmpty() || mt < widestMt) {
                pairs.add(pruned(mt, gap));
            }
            widestMt = mt;
        }
        return List.copyOf(pairs);
    }

    /** An {@code ascl} whose list takes half of the budget, with the narrowest screen that keeps within the whole. */
    DecoderOptions screened(DoubleConsumer progress) {
        DecoderOptions pair =
                new ThresholdSearch(baseline, budget / 2, stop, threads)
                        .run(done -> progress.accept(done / 2)).getFirst();
        DecoderOptions adaptive = DecoderOptions.ascl(pair.listSize()).withBackend(pair.backend())
                .withMt(pair.mt().orElseThrow()).withGap(pair.gap().orElseThrow());
        HardFrames hard = collect(screen(adaptive, 0), stop, done -> progress.accept(0.5 + done / 2));
        return screen(adaptive, lowest(0, SCREEN_STEPS, step -> fits(hard.loss(screen(adaptive, step)))));
    }

    private static DecoderOptions screen(DecoderOptions adaptive, int steps) {
        return adaptive.with(SCREEN, Threshold.nats(steps * SCREEN_STEP_NATS));
    }

    /** A decoder with each rule, and any screen, one step looser. */
    static DecoderOptions loosen(DecoderOptions tuned) {
        DecoderOptions pair = screenNats(tuned)
                .map(nats -> tuned.with(SCREEN, Threshold.nats(nats + SCREEN_STEP_NATS))).orElse(tuned);
        DecoderOptions wider = pair.gap().map(gap -> pair.withGap(Threshold.nats(above(gap.inNats())))).orElse(pair);
        return wider.mt().map(mt -> wider.withMt(Threshold.nats(-above(-mt.inNats())))).orElse(wider);
    }

    private static Optional<Double> screenNats(DecoderOptions tuned) {
        return tuned.get(SCREEN).map(text -> Double.parseDouble(text.replace("nats", "")));
    }

    private static double above(double nats) {
        return LADDER[lowest(0, OFF - 1, rung -> LADDER[rung] > nats)];
    }

    private HardFrames collect(DecoderOptions probe, StopRule rule, DoubleConsumer progress) {
        HardFrames hard = HardFrames.collect(baseline, probe, rule, threads, progress);
        if (hard.baselineErrors() == 0) {
            throw new IllegalArgumentException(baseline.decoders().getFirst() + " lost no frame at "
                    + baseline.channel() + ", so there is nothing to compare with; tune on a noisier channel, or"
                    + " allow more frames and time");
        }
        return hard;
    }

    /** With few errors nothing can be shown to fit, and losing no extra frame is the best there is. */
    private boolean fits(Loss loss) {
        return loss.extraErrors() == 0 || loss.net() + MARGIN * (loss.netInterval().high() - loss.net()) <= budget;
    }

    private DecoderOptions pruned(int mt, int gap) {
        DecoderOptions scl = baseline.decoders().getFirst();
        DecoderOptions options =
                DecoderOptions.pscl(scl.listSize()).withArithmetic(scl.arithmetic()).withBackend(scl.backend());
        options = mt == OFF ? options : options.withMt(Threshold.nats(-LADDER[mt]));
        return gap == OFF ? options : options.withGap(Threshold.nats(LADDER[gap]));
    }

    /** The lowest rung from {@code first} that passes, or else {@code last}. Passing is taken to be monotonic. */
    private static int lowest(int first, int last, IntPredicate passes) {
        int low = first;
        int high = last;
        while (low < high) {
            int middle = (low + high) / 2;
            if (passes.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return high;
    }
}

package io.polarlane.bench;

import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the Eb/N0 at which one decoder has a given FER. Short runs bracket it and halve the bracket. Full runs then
 * start from the bracket's ends, until one lies above the target with all of its interval, and one below. Between
 * neighbouring points, the FER and both ends of its interval are taken as straight in log-odds.
 */
final class EbN0Search {
    private static final double STEP_DB = 1;
    private static final double FINEST_STEP_DB = 1.0 / 1024;
    /** The search gives up this far from 0 dB, as on an error floor. */
    private static final double RANGE_DB = 64;
    private static final int MAX_POINTS = 100;
    /** A curve is straight enough between points whose odds differ by no more than this factor. */
    private static final double STRAIGHT = 4;
    private static final long SHORT_RUN_ERRORS = 20;
    /** A full run stops at this many times the frames that its errors would take at the target. */
    private static final double FRAME_MARGIN = 2;
    /** With fewer errors to expect at the target, even a run without any might not lie below it. */
    private static final double FEWEST_ERRORS = 10;

    /** Takes a point to these limits. */
    @FunctionalInterface
    interface Runner {
        CurvePoint finish(Experiment experiment, CurvePoint from, StopRule rule);
    }

    /** The log-odds of a point's FER, and of the ends of its interval. */
    private record Odds(double low, double fer, double high) {
        /** Half a frame more on either side keeps the log-odds finite. */
        static Odds of(Counts counts) {
            Interval interval = counts.tally().ferInterval();
            double margin = 0.5 / (counts.frames() + 1.0);
            double fer = logOdds(Math.clamp(counts.tally().fer(), margin, 1 - margin));
            return new Odds(interval.low() > 0 ? logOdds(interval.low()) : fer - Math.log(STRAIGHT * STRAIGHT), fer,
                    interval.high() < 1 ? logOdds(interval.high()) : fer + Math.log(STRAIGHT * STRAIGHT));
        }
    }

    private final double fer;
    private final double target;
    private final Channel start;
    private final StopRule stop;
    private final Function<Channel, Experiment> experiments;
    private final Runner runner;
    private final NavigableMap<Double, CurvePoint> points = new TreeMap<>();
    /** Of the points that have had the present kind of run. */
    private final NavigableMap<Double, Odds> odds = new TreeMap<>();

    EbN0Search(double fer, Channel start, StopRule stop, Function<Channel, Experiment> experiments, Runner runner) {
        this.fer = fer;
        target = logOdds(fer);
        this.start = start;
        this.stop = stop;
        this.experiments = experiments;
        this.runner = runner;
    }

    static void check(double fer, Channel start, StopRule stop) {
        if (!(fer > 0 && fer < 1)) {
            throw new IllegalArgumentException("the target FER " + fer + " is out of range; use one above 0 and below"
                    + " 1, such as 1e-3");
        }
        if (!start.kind().hasEbN0() || !start.kind().hasSignal()) {
            throw new IllegalArgumentException("the channel " + start.kind().label() + " has no Eb/N0 that would give"
                    + " a target FER; use awgn or rayleigh");
        }
        if (stop.maxFrames() * fer < FEWEST_ERRORS) {
            throw new IllegalArgumentException(stop.maxFrames() + " frames a point cannot show a FER of " + fer
                    + "; allow at least " + (long) Math.ceil(FEWEST_ERRORS / fer));
        }
    }

    Row row(Code code, String decoder) {
        explore(List.of(start.parameter()), limits(Math.min(stop.errors(), SHORT_RUN_ERRORS), 1), List.of(Odds::fer));
        Double above = lastAbove(Odds::fer);
        List<Double> bracket = above == null ? List.of() : List.of(above, odds.higherKey(above));
        odds.clear();
        explore(bracket, limits(stop.errors(), FRAME_MARGIN), List.of(Odds::fer, Odds::low, Odds::high));

        Row row = new Row().put("decoder", DecoderOptions.label(decoder)).put("target_fer", fer);
        List<@Nullable Double> found = Arrays.asList(crossing(Odds::fer), crossing(Odds::low), crossing(Odds::high));
        List<String> suffixes = List.of("", "_low", "_high");
        for (int i = 0; i < found.size(); i++) {
            Double ebn0 = found.get(i);
            row.put("ebn0" + suffixes.get(i), ebn0).append("esn0" + suffixes.get(i),
                    ebn0 == null ? null : start.at(ebn0).esn0(code.rate()).orElseThrow());
        }
        CurvePoint nearest = (above == null ? points.firstEntry() : points.floorEntry(above)).getValue();
        return row.append("channel", start.name()).append("modulation", start.modem().modulation())
                .append("settings", nearest.scores().getFirst().settings())
                .append("frames", points.values().stream().mapToLong(CurvePoint::frames).sum())
                .append("frame_errors", points.values().stream().mapToLong(CurvePoint::fewestErrors).sum())
                .append("seconds", points.values().stream().mapToDouble(CurvePoint::seconds).sum())
                .detail("points", points.values().stream().map(point -> new Row()
                        .put("ebn0", point.channel().parameter()).put("frames", point.frames())
                        .put("frame_errors", point.fewestErrors()).values()).toList());
    }

    private StopRule limits(long errors, double margin) {
        double frames = margin * Math.max((double) errors, FEWEST_ERRORS) / fer;
        return new StopRule(errors, Math.min(stop.maxFrames(), (long) frames), stop.maxTime());
    }

    /** Adds points until each of these curves crosses the target where it is straight. */
    private void explore(List<Double> first, StopRule rule, List<ToDoubleFunction<Odds>> curves) {
        first.forEach(ebn0 -> measure(ebn0, rule));
        while (!odds.isEmpty() && odds.size() < MAX_POINTS) {
            Optional<Double> next = curves.stream().map(this::wanted).flatMap(Optional::stream).findFirst();
            if (next.isEmpty()) {
                return;
            }
            measure(next.get(), rule);
        }
    }

    private void measure(double ebn0, StopRule rule) {
        Experiment experiment = experiments.apply(start.at(ebn0));
        CurvePoint point =
                runner.finish(experiment, points.computeIfAbsent(ebn0, _ -> CurvePoint.start(experiment)), rule);
        points.put(ebn0, point);
        odds.put(ebn0, Odds.of(point.scores().getFirst().counts()));
    }

    /** The next point that this curve needs, if there is any that could help. */
    private Optional<Double> wanted(ToDoubleFunction<Odds> curve) {
        Double above = lastAbove(curve);
        if (above != null) {
            double below = odds.higherKey(above);
            boolean straight = at(above, Odds::fer) - at(below, Odds::fer) <= Math.log(STRAIGHT);
            return straight || below - above <= FINEST_STEP_DB ? Optional.empty() : Optional.of((above + below) / 2);
        }
        boolean rising = at(odds.lastKey(), curve) >= target;
        if (rising && Objects.requireNonNull(points.get(odds.lastKey())).fewestErrors() == 0) {
            // Time ran out before the frames could tell, and it would at any higher Eb/N0.
            return Optional.empty();
        }
        Iterator<Double> inwards = (rising ? odds.descendingKeySet() : odds.navigableKeySet()).iterator();
        double edge = inwards.next();
        double step = inwards.hasNext() ? Math.min(STEP_DB, 2 * Math.abs(edge - inwards.next())) : STEP_DB;
        double next = rising ? edge + step : edge - step;
        return Math.abs(next) <= RANGE_DB || Math.abs(next) < Math.abs(edge) ? Optional.of(next) : Optional.empty();
    }

    /** The highest point at which this curve is not below the target, if the curve gets below it after that. */
    private @Nullable Double lastAbove(ToDoubleFunction<Odds> curve) {
        return odds.descendingKeySet().stream().filter(ebn0 -> at(ebn0, curve) >= target).findFirst()
                .filter(ebn0 -> ebn0 < odds.lastKey()).orElse(null);
    }

    private @Nullable Double crossing(ToDoubleFunction<Odds> curve) {
        Double above = lastAbove(curve);
        if (above == null) {
            return null;
        }
        double below = odds.higherKey(above);
        return above + (below - above) * (at(above, curve) - target) / (at(above, curve) - at(below, curve));
    }

    private double at(double ebn0, ToDoubleFunction<Odds> curve) {
        return curve.applyAsDouble(Objects.requireNonNull(odds.get(ebn0)));
    }

    private static double logOdds(double probability) {
        return StrictMath.log(probability / (1 - probability));
    }
}

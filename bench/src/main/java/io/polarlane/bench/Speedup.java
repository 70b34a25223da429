package io.polarlane.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * One speed over another that took turns with it, both without their stalls. The ends are NaN if there was too little
 * to take a spread from.
 *
 * @param ratio over the whole run
 * @param low the lower end of the spread
 * @param high the upper end
 */
record Speedup(double ratio, double low, double high) {
    static final Speedup OF_A_BASE = new Speedup(1, 1, 1);

    /** Equal decoders fall on the same side of 1 in six rounds out of six 3 times in 100. */
    private static final int MIN_ROUNDS = 6;
    /** Every spread is widened by this for what repeats do not show, such as where a decoder's arrays happen to lie. */
    private static final double UNSEEN = 1.02;
    /** And by this between two single launches, whose rounds cannot show that their compiled code differs. */
    private static final double BETWEEN_LAUNCHES = 1.2;
    private static final double EACH_TAIL = 0.025;

    /**
     * Within one JVM. The spread leaves out the highest and the lowest tenth of the rounds, so that one upset does not
     * decide it, but always holds the overall ratio.
     */
    static Speedup of(Timing timing, Timing baseline) {
        double ratio = baseline.cpuNanos() / timing.cpuNanos();
        double[] own = timing.roundCpuNanos();
        double[] base = baseline.roundCpuNanos();
        int rounds = Math.min(own.length, base.length);
        if (rounds < MIN_ROUNDS) {
            return new Speedup(ratio, Double.NaN, Double.NaN);
        }
        double[] ratios = IntStream.range(0, rounds).mapToDouble(round -> base[round] / own[round]).sorted().toArray();
        int tenth = rounds / 10;
        return new Speedup(ratio, Math.min(ratio, ratios[tenth]), Math.max(ratio, ratios[rounds - 1 - tenth]))
                .widened(UNSEEN);
    }

    /**
     * Over forks: the geometric mean of their ratios, with Student's 95% interval.
     *
     * @param sameJvm whether each timing shared its JVM with its baseline
     */
    static Speedup over(List<Timing> forks, List<Timing> baselines, boolean sameJvm) {
        int count = forks.size();
        if (count == 1) {
            return of(forks.getFirst(), baselines.getFirst()).widened(sameJvm ? 1 : BETWEEN_LAUNCHES);
        }
        double[] logs = IntStream.range(0, count)
                .mapToDouble(fork -> Math.log(baselines.get(fork).cpuNanos() / forks.get(fork).cpuNanos())).toArray();
        double mean = Arrays.stream(logs).sum() / count;
        double variance = Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).sum() / (count - 1);
        double half = TDistribution.of(count - 1).inverseSurvivalProbability(EACH_TAIL) * Math.sqrt(variance / count);
        return new Speedup(Math.exp(mean), Math.exp(mean - half), Math.exp(mean + half)).widened(UNSEEN);
    }

    private Speedup widened(double factor) {
        return new Speedup(ratio, low / factor, high * factor);
    }

    boolean hasSpread() {
        return !Double.isNaN(low);
    }

    Verdict verdict() {
        return Verdict.of(low, high);
    }

    /** Whether the two can be told apart. */
    boolean isClear() {
        return verdict() == Verdict.FASTER || verdict() == Verdict.SLOWER;
    }
}

package io.polarlane.cli.runs;

import io.polarlane.bench.Channel;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.Tally;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a simulation has found at one point so far. Immutable.
 *
 * @param channel the point
 * @param profile the rate profile in hex, where it is designed anew at each point
 * @param scores one for each decoder
 * @param seconds wall-clock time, summed over restarts and shards
 * @param complete whether the point has reached one of its limits
 */
public record Point(Channel channel, @Nullable String profile, List<Score> scores, double seconds, boolean complete) {
    /**
     * One decoder's part.
     *
     * @param settings its spec in force
     * @param baseline the index of its baseline
     * @param tally its counts
     * @param errorFrames the indices of those of its wrong frames that were kept
     */
    public record Score(String settings, int baseline, Tally tally, List<Long> errorFrames) {
        /** This score with more counts and more wrong frames. */
        public Score plus(Tally more, List<Long> moreFrames) {
            return new Score(settings, baseline, tally.plus(more), moreFrames.isEmpty() ? errorFrames
                    : Stream.concat(errorFrames.stream(), moreFrames.stream()).sorted().toList());
        }
    }

    /** The point before its first frame. It makes the decoders, and so refuses any that the code does not allow. */
    public static Point start(Experiment experiment, boolean ownProfile) {
        List<Score> scores = IntStream.range(0, experiment.decoders().size()).mapToObj(i -> new Score(
                experiment.code().decoder(experiment.decoders().get(i)).options().toString(),
                experiment.baseline(i), Tally.EMPTY, List.of())).toList();
        return new Point(experiment.channel(), ownProfile ? experiment.code().profileHex() : null, scores, 0, false);
    }

    /** This point with the counts and the time of {@code other} added. */
    public Point plus(Point other) {
        return with(IntStream.range(0, scores.size()).mapToObj(i -> scores.get(i).plus(
                other.scores.get(i).tally(), other.scores.get(i).errorFrames())).toList(), seconds + other.seconds);
    }

    public Point with(List<Score> newScores, double newSeconds) {
        return new Point(channel, profile, newScores, newSeconds, complete);
    }

    public Point marked(boolean isComplete) {
        return new Point(channel, profile, scores, seconds, isComplete);
    }

    public long frames() {
        return scores.getFirst().tally().frames();
    }

    public List<Tally> tallies() {
        return scores.stream().map(Score::tally).toList();
    }

    /** The kept frames that any decoder lost, in order. */
    public List<Long> errorFrames() {
        return scores.stream().flatMap(score -> score.errorFrames().stream()).distinct().sorted().toList();
    }
}

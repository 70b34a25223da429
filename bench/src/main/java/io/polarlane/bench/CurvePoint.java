package io.polarlane.bench;

import io.polarlane.Code;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a simulation has found at one point so far. Immutable. */
public final class CurvePoint {
    /**
     * One decoder's part.
     *
     * @param settings its spec in force, with the defaults filled in
     * @param baseline the index of the decoder that it is compared with
     * @param counts its totals
     * @param errorFrames the indices of those of its wrong frames that were kept, rising
     */
    public record Score(String settings, int baseline, Counts counts, List<Long> errorFrames) {
        private Score plus(Score other, int mostErrorFrames) {
            Counts sum = counts.plus(other.counts);
            return new Score(settings, baseline, baseline == other.baseline ? sum : sum.unpaired(),
                    Stream.concat(errorFrames.stream(), other.errorFrames.stream()).sorted().limit(mostErrorFrames)
                            .toList());
        }
    }

    private final Channel channel;
    private final List<Score> scores;
    private final double seconds;
    private final boolean complete;

    /**
     * A point from its parts, as a file holds them.
     *
     * @param scores one for each decoder, all over the same frames
     * @param seconds wall-clock time, summed over restarts and shards
     * @param complete whether the point has reached one of its limits
     */
    public CurvePoint(Channel channel, List<Score> scores, double seconds, boolean complete) {
        this.channel = channel;
        this.scores = List.copyOf(scores);
        this.seconds = seconds;
        this.complete = complete;
    }

    /** The point before its first frame. It makes the decoders, and so refuses any that the code does not allow. */
    public static CurvePoint start(Experiment experiment) {
        return new CurvePoint(experiment.channel(), IntStream.range(0, experiment.decoders().size())
                .mapToObj(i -> new Score(experiment.code().decoder(experiment.decoders().get(i)).options().toString(),
                        experiment.baseline(i), Counts.EMPTY, List.of())).toList(), 0, false);
    }

    /** The channel, with its Eb/N0 or probability. */
    public Channel channel() {
        return channel;
    }

    /** One for each decoder. */
    public List<Score> scores() {
        return scores;
    }

    /** Wall-clock time, summed over restarts and shards. */
    public double seconds() {
        return seconds;
    }

    /** Whether the point has reached one of its limits. */
    public boolean complete() {
        return complete;
    }

    /** The frames that each decoder has had. */
    public long frames() {
        return scores.getFirst().counts().frames();
    }

    /** The frame errors of the decoder that has the fewest. */
    public long fewestErrors() {
        long fewest = Long.MAX_VALUE;
        for (Score score : scores) {
            fewest = Math.min(fewest, score.counts().frameErrors());
        }
        return fewest;
    }

    /** The kept frames that any decoder lost, rising. */
    public List<Long> errorFrames() {
        return scores.stream().flatMap(score -> score.errorFrames().stream()).distinct().sorted().toList();
    }

    /** This point, complete or not. */
    public CurvePoint marked(boolean isComplete) {
        return new CurvePoint(channel, scores, seconds, isComplete);
    }

    /** This point and the same on other frames, with at most this many kept frames for each decoder. */
    public CurvePoint plus(CurvePoint other, int mostErrorFrames) {
        return new CurvePoint(channel, IntStream.range(0, scores.size())
                .mapToObj(i -> scores.get(i).plus(other.scores.get(i), mostErrorFrames)).toList(),
                seconds + other.seconds, complete && other.complete);
    }

    /** One row for each of these decoders, with the keys of {@code simulate}. Only the code's size matters. */
    public List<Row> rows(Code code, List<String> decoders) {
        return IntStream.range(0, scores.size()).mapToObj(i -> row(code, decoders, i)).toList();
    }

    List<Tally> tallies() {
        return scores.stream().map(score -> score.counts().tally()).toList();
    }

    private Row row(Code code, List<String> decoders, int decoder) {
        Score score = scores.get(decoder);
        Tally tally = score.counts().tally();
        Row row = score.counts().row(code, channel, decoders.get(decoder), decoders.get(score.baseline()))
                .put("settings", score.settings()).put("bit_errors", tally.bitErrors())
                .put("ber", tally.perFrame(tally.bitErrors()) / code.payloadLength())
                .put("fg_ops", tally.perFrame(tally.fgOps())).put("stack_size", tally.perFrame(tally.stackEntries()))
                .put("seconds", seconds).put("decode_seconds", tally.decodeNanos() / 1e9);
        if (!channel.kind().hasSignal()) {
            row.put("false_alarms", tally.frameErrors()).put("false_alarm_rate", tally.fer());
        }
        if (!score.errorFrames().isEmpty()) {
            row.detail("error_frames", score.errorFrames());
        }
        return row.put("complete", complete);
    }
}

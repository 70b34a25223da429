import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.Forks;
import io.polarlane.bench.Side;
import io.polarlane.bench.SpeedMeter;
import io.polarlane.bench.SpeedReport;
import java.time.Duration;
import java.util.List;

/**
 * Times today's engine beside the one in the jar that it is given. That fails once the timing code needs a newer API.
 */
final class ReleasedSide {
    public static void main(String[] args) {
        SpeedMeter meter = new SpeedMeter().withTime(Duration.ofMillis(10)).withMaxWarmUp(Duration.ofMillis(10))
                .withFrames(200).withDeadline(Duration.ofSeconds(1)).withMissShare(0.1);
        Experiment point = new Experiment(Code.polar(32, 16).build(), Channel.awgn(0), 1,
                List.of(DecoderOptions.scl(2)));
        List<SpeedReport> sides = new Forks(1, List.of(Side.of("today", ""), Side.of("released", args[0])))
                .run(List.of(new Forks.Work(meter, point, List.of("scl"))), _ -> {});
        if (sides.stream().map(side -> side.counts().getFirst().frameErrors()).distinct().count() != 1) {
            throw new AssertionError("the two engines lost different numbers of the same frames");
        }
    }
}

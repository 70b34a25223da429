package io.polarlane.cli.runs;

import io.polarlane.bench.BatchRunner;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.Scorer;
import io.polarlane.bench.Simulator;
import io.polarlane.bench.StopRule;
import io.polarlane.bench.Tally;
import io.polarlane.cli.runs.Point.Score;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes one point from where it stands to its limits, as if it had never stopped. For one thread at a time. */
public final class PointRun {
    private final Experiment experiment;
    private final Shard shard;
    private final double earlierSeconds;
    private final long start = System.nanoTime();
    private Point point;
    private int framesToKeep;
    private @Nullable Scorer scorer;

    /** The indices of wrong frames are noted until the point has {@code errorFrames} of them. */
    public PointRun(Experiment experiment, Shard shard, Point from, int errorFrames) {
        this.experiment = experiment;
        this.shard = shard;
        earlierSeconds = from.seconds();
        point = from.marked(false);
        framesToKeep = errorFrames - from.errorFrames().size();
    }

    /** Whether a point needs no more work under {@code rule}, which is its shard's share. */
    public static boolean isDone(Experiment experiment, Point point, StopRule rule) {
        return point.frames() >= rule.maxFrames() || !timeLeft(point, rule).isPositive()
                || (rule.hasErrors(point.tallies()) && point.frames() % experiment.batchFrames() == 0);
    }

    /** Runs to the end, and shows {@code observer} the point after each batch. */
    public Point run(BatchRunner runner, StopRule rule, Consumer<Point> observer) {
        if (!isDone(experiment, point, rule)) {
            // An earlier --max-frames may have cut a batch in two, where a run without it could not have stopped.
            long batchEnd = Math.ceilDiv(point.frames(), experiment.batchFrames()) * experiment.batchFrames();
            StopRule rest = rule.hasErrors(point.tallies()) ? StopRule.frames(Math.min(batchEnd, rule.maxFrames()))
                    : new StopRule(rule.errors(), rule.maxFrames(), timeLeft(point, rule));
            new Simulator(shard.on(runner)).resume(experiment, point.tallies(), rest, totals -> {
                advance(totals);
                observer.accept(point);
            });
            point = point.with(point.scores(), seconds());
        }
        return point.marked(true);
    }

    private double seconds() {
        return earlierSeconds + (System.nanoTime() - start) / 1e9;
    }

    private static Duration timeLeft(Point point, StopRule rule) {
        return rule.maxTime().minusNanos((long) (point.seconds() * 1e9));
    }

    private void advance(List<Tally> totals) {
        List<Score> scores = new ArrayList<>(totals.size());
        boolean lostAny = false;
        for (Score old : point.scores()) {
            Tally tally = totals.get(scores.size());
            lostAny |= tally.frameErrors() > old.tally().frameErrors();
            scores.add(new Score(old.settings(), old.baseline(), tally, old.errorFrames()));
        }
        if (lostAny && framesToKeep > 0) {
            findErrors(point.frames(), totals.getFirst().frames(), scores);
        }
        point = point.with(scores, seconds());
    }

    /** A runner reports only sums, so a batch that had an error is decoded again here, frame by frame. */
    private void findErrors(long from, long to, List<Score> scores) {
        if (scorer == null) {
            scorer = new Scorer(experiment);
        }
        for (long position = from; position < to && framesToKeep > 0; position++) {
            long frame = shard.frameAt(position);
            List<Tally> outcomes = scorer.score(frame, frame + 1);
            for (int i = 0; i < scores.size(); i++) {
                if (outcomes.get(i).frameErrors() > 0) {
                    scores.set(i, scores.get(i).plus(Tally.EMPTY, List.of(frame)));
                }
            }
            framesToKeep -= outcomes.stream().anyMatch(outcome -> outcome.frameErrors() > 0) ? 1 : 0;
        }
    }
}

package io.polarlane.bench;

import io.polarlane.bench.CurvePoint.Score;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Takes one point from where it stands to its limits, as if it had never stopped. For one thread at a time. */
final class PointRun {
    private final Experiment experiment;
    private final StopRule rule;
    private final double earlierSeconds;
    private final long start = System.nanoTime();
    private final int[] baselines;
    private final List<KeptFrames> kept;
    private CurvePoint point;
    private int framesToKeep;

    /** The indices of wrong frames are noted until the point has {@code errorFrames} of them. */
    PointRun(Experiment experiment, StopRule rule, CurvePoint from, int errorFrames) {
        if (from.scores().size() != experiment.decoders().size()) {
            throw new IllegalArgumentException("the point has " + from.scores().size() + " scores for "
                    + experiment.decoders().size() + " decoders; give one for each");
        }
        this.experiment = experiment;
        this.rule = rule;
        earlierSeconds = from.seconds();
        baselines = IntStream.range(0, from.scores().size()).map(experiment::baseline).toArray();
        kept = from.scores().stream().map(score -> new KeptFrames(score.errorFrames())).toList();
        point = from.marked(false);
        framesToKeep = errorFrames - from.errorFrames().size();
    }

    boolean isDone() {
        return point.frames() >= rule.maxFrames() || stopsEarly();
    }

    /** A runner ends at the limit on frames by itself, and is told to stop only for these reasons. */
    private boolean stopsEarly() {
        return point.seconds() * 1e9 >= rule.maxTime().toNanos()
                || (hasErrors() && point.frames() % experiment.batchFrames() == 0);
    }

    /** Runs to the end, and shows {@code observer} the point after each batch. */
    CurvePoint run(FrameRunner runner, Consumer<CurvePoint> observer) {
        if (!isDone()) {
            // An earlier limit on frames may have cut a batch in two, where a run without it could not have stopped.
            long restOfBatch = Math.floorMod(-point.frames(), experiment.batchFrames());
            long left = rule.maxFrames() - point.frames();
            long end = point.frames() + (hasErrors() ? Math.min(restOfBatch, left) : left);
            runner.run(experiment, point.frames(), end, batch -> {
                add(batch);
                observer.accept(point);
                return !stopsEarly();
            });
        }
        return point.marked(true);
    }

    private boolean hasErrors() {
        return point.fewestErrors() >= rule.errors();
    }

    private void add(BatchScore batch) {
        for (long lost = batch.lostByAny(); lost != 0 && framesToKeep > 0; lost &= lost - 1, framesToKeep--) {
            for (int i = 0; i < kept.size(); i++) {
                if ((batch.lost(i) & Long.lowestOneBit(lost)) != 0) {
                    kept.get(i).add(batch.first() + Long.numberOfTrailingZeros(lost));
                }
            }
        }
        List<Score> scores = new ArrayList<>(kept.size());
        for (Score old : point.scores()) {
            int i = scores.size();
            // A point keeps the baselines that it began with, though this version might choose others.
            Counts more = old.baseline() == baselines[i] ? batch.counts().get(i) : batch.counts(i, old.baseline());
            scores.add(new Score(old.settings(), old.baseline(), old.counts().plus(more), kept.get(i).soFar()));
        }
        point = new CurvePoint(point.channel(), scores, earlierSeconds + (System.nanoTime() - start) / 1e9, false);
    }

    /** A list that only grows, so that each of its states is a view and not a copy. */
    private static final class KeptFrames {
        private long[] indices;
        private int count;

        KeptFrames(List<Long> earlier) {
            indices = earlier.stream().mapToLong(Long::longValue).toArray();
            count = indices.length;
        }

        void add(long index) {
            if (count == indices.length) {
                indices = Arrays.copyOf(indices, 2 * count + 1);
            }
            indices[count++] = index;
        }

        List<Long> soFar() {
            long[] values = indices;
            int size = count;
            return new AbstractList<>() {
                @Override
                public Long get(int index) {
                    return values[Objects.checkIndex(index, size)];
                }

                @Override
                public int size() {
                    return size;
                }
            };
        }
    }
}

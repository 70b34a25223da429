package io.polarlane.bench;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * One point of a {@link Simulation}, in tallies. It is as thread-safe as its runner.
 *
 * @deprecated Use {@link Simulation}, whose rules for stopping this follows.
 */
@Deprecated
public final class Simulator {
    private final BatchRunner runner;

    /** A simulator whose frames run on {@code runner}. */
    public Simulator(BatchRunner runner) {
        this.runner = runner;
    }

    /** Runs from frame 0, and returns one tally for each decoder. */
    public List<Tally> run(Experiment experiment, StopRule stop) {
        return run(experiment, stop, _ -> {});
    }

    /** The same, and shows {@code observer} the totals after each batch, one call at a time. */
    public List<Tally> run(Experiment experiment, StopRule stop, Consumer<List<Tally>> observer) {
        return resume(experiment, Collections.nCopies(experiment.decoders().size(), Tally.EMPTY), stop, observer);
    }

    /** Goes on from {@code done}, the totals of an earlier run from frame 0, as if that had never stopped. */
    public List<Tally> resume(Experiment experiment, List<Tally> done, StopRule stop, Consumer<List<Tally>> observer) {
        if (done.size() != experiment.decoders().size()) {
            throw new IllegalArgumentException("there are " + done.size() + " tallies for "
                    + experiment.decoders().size() + " decoders; give one for each");
        }
        if (stop.hasErrors(done)) {
            return List.copyOf(done);
        }
        CurvePoint from = new CurvePoint(experiment.channel(), IntStream.range(0, done.size())
                .mapToObj(i -> new CurvePoint.Score("", experiment.baseline(i),
                        Counts.of(done.get(i), experiment.channel()), List.of())).toList(), 0, false);
        FrameRunner frames = (point, first, end, sink) -> runner.run(point, first, end, batch -> sink.test(
                new BatchScore(0, batch.stream().map(tally -> Counts.of(tally, point.channel())).toList(),
                        new long[batch.size()])));
        return new PointRun(experiment, stop, from, 0).run(frames, point -> observer.accept(point.tallies())).tallies();
    }
}

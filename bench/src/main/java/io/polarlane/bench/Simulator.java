package io.polarlane.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * Measures error rates and work. Unless time ends a run, its counts are the same for any runner and thread count.
 * It is as thread-safe as its runner.
 *
 * {@snippet :
 * Experiment point = new Experiment(code, Channel.awgn(2), 1, List.of(DecoderOptions.scl(8), DecoderOptions.pscl(8)));
 * List<Tally> tallies = new Simulator(BatchRunner.threads(4)).run(point, StopRule.errors(100, 1_000_000));
 * }
 */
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
        List<Tally> totals = new ArrayList<>(done);
        long first = done.getFirst().frames();
        long start = System.nanoTime();
        if (first < stop.maxFrames() && !stop.hasErrors(done)) {
            runner.run(experiment, first, stop.maxFrames(), batch -> {
                for (int i = 0; i < totals.size(); i++) {
                    totals.set(i, totals.get(i).plus(batch.get(i)));
                }
                observer.accept(List.copyOf(totals));
                return !stop.hasErrors(totals)
                        && Duration.ofNanos(System.nanoTime() - start).compareTo(stop.maxTime()) < 0;
            });
        }
        return List.copyOf(totals);
    }
}

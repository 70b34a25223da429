package io.polarlane.bench;

import io.polarlane.Decoder;
import io.polarlane.Results;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Counts errors and work on the very input and calls that are timed, a pool at a time. */
final class PoolScorer implements AutoCloseable {
    /** Between two reports of progress there is about this long. */
    private static final long STEP_NANOS = 50_000_000;

    private final Experiment experiment;
    private final Plan plan;
    private final LlrPool pool;
    private final Workers workers;
    private final Marker[] markers;

    PoolScorer(Experiment experiment, Plan plan, LlrPool pool) {
        this.experiment = experiment;
        this.plan = plan;
        this.pool = pool;
        markers = new Marker[plan.settings().threads];
        Arrays.setAll(markers, _ -> new Marker());
        workers = new Workers(markers.length);
    }

    /** Makes one pass over the pool, which now holds the experiment's frames from {@code firstFrame} on. */
    void count(long firstFrame, Pass pass, DoubleConsumer progress) {
        for (long done = 0, step = markers.length; done < pass.calls(); ) {
            long first = done;
            long end = Math.min(pass.calls(), first + step);
            long start = System.nanoTime();
            workers.runOnEach(thread -> {
                for (long call = first + thread; call < end; call += markers.length) {
                    Stopwatch.stopIfInterrupted();
                    markers[thread].score(firstFrame, pass.firstFrame(call), pass.framesFrom(pass.firstFrame(call)));
                }
            });
            step *= System.nanoTime() - start < STEP_NANOS ? 2 : 1;
            done = end;
            progress.accept((double) done / pass.calls());
        }
    }

    /** A decoder's counts over all the passes so far. */
    Counts counts(int decoder) {
        return Arrays.stream(markers).map(marker -> Counts.of(marker.entries.get(decoder).totals))
                .reduce(Counts.EMPTY, Counts::plus);
    }

    /** A decoder's spec in force. */
    String settings(int decoder) {
        return markers[0].entries.get(decoder).decoder.options().toString();
    }

    @Override
    public void close() {
        workers.close();
    }

    /** One thread's decoders and totals. */
    private final class Marker {
        final FrameSource source = experiment.newSource();
        final boolean hasSignal = experiment.channel().kind().hasSignal();
        final byte[] sent = new byte[experiment.code().payloadLength()];
        final float[] unused = new float[experiment.code().length()];
        final List<Entry> entries = IntStream.range(0, experiment.decoders().size()).mapToObj(Entry::new).toList();

        void score(long firstOfPool, int first, int frames) {
            for (Entry entry : entries) {
                long start = System.nanoTime();
                entry.call.run(first, frames);
                entry.add("decode_nanos", System.nanoTime() - start);
                entry.add("frames", frames);
                entry.add("failures", entry.results.failures());
                entry.decoder.counters().forEach(name -> entry.add(name, entry.results.total(name)));
            }
            boolean[] lost = new boolean[entries.size()];
            for (int frame = 0; frame < frames; frame++) {
                // The pool keeps no payloads, which would take up to as much room again.
                source.frame(firstOfPool + first + frame, sent, unused);
                for (int i = 0; i < lost.length; i++) {
                    lost[i] = judge(entries.get(i), frame);
                }
                for (int i = 0; i < lost.length; i++) {
                    boolean lostByBaseline = lost[plan.baselines().get(i)];
                    entries.get(i).add(Counts.EXTRA_ERRORS, lost[i] && !lostByBaseline ? 1 : 0);
                    entries.get(i).add(Counts.SPARED_ERRORS, lostByBaseline && !lost[i] ? 1 : 0);
                }
            }
        }

        /** Returns whether the frame was lost. */
        private boolean judge(Entry entry, int frame) {
            byte[] payloads = entry.results.payloads();
            int wrongBits = 0;
            for (int i = 0; i < sent.length && hasSignal; i++) {
                wrongBits += sent[i] ^ payloads[frame * sent.length + i];
            }
            boolean passed = entry.results.passed(frame);
            boolean lost = Judge.isLost(hasSignal, passed, wrongBits);
            entry.add("bit_errors", wrongBits);
            entry.add("frame_errors", lost ? 1 : 0);
            entry.add("undetected_errors", lost && passed ? 1 : 0);
            return lost;
        }
    }

    private final class Entry {
        final Decoder decoder;
        final Results results;
        final Workload.Call call;
        final Map<String, Long> totals = new LinkedHashMap<>();

        Entry(int index) {
            decoder = experiment.code().decoder(experiment.decoders().get(index));
            results = decoder.newResults(plan.pass().batch());
            call = pool.call(decoder, results, plan.outside().contains(index));
        }

        void add(String name, long more) {
            totals.merge(name, more, Long::sum);
        }
    }
}

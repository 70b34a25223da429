package io.polarlane.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** Finds each {@link Phase}'s share of some work's time, from the flight recorder's samples of its stack. */
final class PhaseSampler {
    private static final String SAMPLE = "jdk.ExecutionSample";
    private static final Duration PERIOD = Duration.ofMillis(1);

    private PhaseSampler() {}

    /** Runs the work on this thread. The shares add up to 1, or are all 0 if it never ran in Java. */
    static Map<String, Double> shares(Runnable work) {
        List<Phase> samples = sample(work);
        Map<String, Double> shares = new LinkedHashMap<>();
        for (Phase phase : Phase.values()) {
            shares.put(phase.key(), samples.stream().filter(phase::equals).count() / Math.max(1.0, samples.size()));
        }
        return shares;
    }

    private static List<Phase> sample(Runnable work) {
        try (Recording recording = new Recording()) {
            recording.enable(SAMPLE).withPeriod(PERIOD);
            recording.start();
            work.run();
            recording.stop();
            Path file = Files.createTempFile("polarlane", ".jfr");
            try {
                recording.dump(file);
                return RecordingFile.readAllEvents(file).stream().filter(PhaseSampler::isOfTheWork)
                        .map(event -> Phase.of(stack(event))).toList();
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot keep the samples of --phases in the temporary folder", e);
        }
    }

    private static boolean isOfTheWork(RecordedEvent event) {
        return event.getEventType().getName().equals(SAMPLE) && event.getStackTrace() != null
                && event.getThread("sampledThread").getJavaThreadId() == Thread.currentThread().threadId()
                && stack(event).stream().noneMatch(method -> method.startsWith("jdk.jfr."));
    }

    private static List<String> stack(RecordedEvent event) {
        return event.getStackTrace().getFrames().stream()
                .map(frame -> frame.getMethod().getType().getName() + "." + frame.getMethod().getName()).toList();
    }
}

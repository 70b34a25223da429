package io.polarlane.bench;

import static io.polarlane.bench.Plan.require;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Measures in fresh JVMs, since compiled code differs from one launch to the next. A fork has one JVM for each side.
 * They take turns, so that only one is timed at a time, and all see the same changes in the machine's speed. Immutable.
 *
 * {@snippet :
 * Forks forks = new Forks(5, List.of(Side.of("wide", ""), Side.of("narrow", "-XX:MaxVectorSize=16")));
 * List<SpeedReport> sides = forks.run(List.of(new Forks.Work(new SpeedMeter(), point, names)), done -> {});
 * }
 */
public final class Forks {
    private static final int MAX_FORKS = 1000;
    private static final int MAX_SIDES = 16;

    /**
     * One point to measure. Its decoders and channel must be ones that text can name.
     *
     * @param meter says how
     * @param point says what
     * @param names what the rows call the decoders
     */
    public record Work(SpeedMeter meter, Experiment point, List<String> names) {}

    private final int count;
    private final List<Side> sides;
    private final boolean named;

    /** This many JVMs, one after another, each with this one's options. */
    public Forks(int count) {
        this(count, List.of());
    }

    /** This many JVMs for each side. The first side is the base of the others' speed-ups. */
    public Forks(int count, List<Side> sides) {
        require(count >= 1 && count <= MAX_FORKS, "there cannot be " + count + " forks; use 1 to " + MAX_FORKS);
        require(sides.size() <= MAX_SIDES, sides.size() + " sides are too many to run at once; use up to " + MAX_SIDES);
        require(sides.stream().map(Side::name).distinct().count() == sides.size(),
                "two sides have the same name; give each its own");
        this.count = count;
        named = !sides.isEmpty();
        this.sides = named ? List.copyOf(sides) : List.of(Side.of("fork", ""));
    }

    /**
     * Each JVM does all the works, in order. It stops as {@link SpeedMeter#run} does, and leaves no process behind.
     *
     * @return a report for each side of the first work, then those of the second, and so on
     * @throws IllegalArgumentException if a side's JVM does not start, or refuses the work
     */
    public List<SpeedReport> run(List<Work> works, DoubleConsumer progress) {
        List<SpeedReport.Setup> setups = works.stream().map(work -> work.meter().setUp(work.point(), work.names()))
                .toList();
        List<ForkJob> jobs = setups.stream().map(setup -> ForkJob.of(setup.plan(), setup.point())).toList();
        // A list for each report, of a launch from each fork.
        List<List<Launch>> launches =
                IntStream.range(0, jobs.size() * sides.size()).<List<Launch>>mapToObj(_ -> new ArrayList<>()).toList();
        for (int fork = 0; fork < count; fork++) {
            runFork(fork, jobs, launches, Measurement.part(progress, (double) fork / count, (fork + 1.0) / count));
        }
        List<SpeedReport> reports = new ArrayList<>();
        for (SpeedReport.Setup setup : setups) {
            int first = reports.size();
            for (Side side : sides) {
                reports.add(new SpeedReport(
                        new SpeedReport.Setup(setup.point(), setup.names(), setup.plan(), named ? side.name() : null),
                        launches.get(reports.size()), reports.size() == first ? null : reports.get(first)));
            }
        }
        return List.copyOf(reports);
    }

    private void runFork(int fork, List<ForkJob> jobs, List<List<Launch>> launches, DoubleConsumer progress) {
        List<ChildJvm> jvms = new ArrayList<>();
        try {
            for (Side side : sides) {
                jvms.add(new ChildJvm(side, named ? "the JVM of side " + side.name() : "a fork"));
            }
            for (int job = 0; job < jobs.size(); job++) {
                // No side always goes first.
                takeTurns(fork % 2 == 0 ? jvms : jvms.reversed(), jobs.get(job),
                        Measurement.part(progress, (double) job / jobs.size(), (job + 1.0) / jobs.size()));
                for (int side = 0; side < sides.size(); side++) {
                    launches.get(job * sides.size() + side).add(jvms.get(side).launch().orElseThrow());
                }
            }
        } catch (IOException e) {
            Stopwatch.stopIfInterrupted();
            throw new UncheckedIOException(e);
        } finally {
            jvms.forEach(ChildJvm::close);
        }
    }

    /** The JVM that is furthest behind has the next turn, so all end their warm-ups before any is timed. */
    private static void takeTurns(List<ChildJvm> jvms, ForkJob job, DoubleConsumer progress) throws IOException {
        for (ChildJvm jvm : jvms) {
            jvm.begin(job);
        }
        while (true) {

            ChildJvm next = jvms.stream().filter(jvm -> jvm.launch().isEmpty())
                    .min(Comparator.comparingDouble(ChildJvm::done)).orElse(null);
            if (next == null) {
                return;
            }
            progress.accept(next.done());
            next.takeTurn();
        }
    }
}

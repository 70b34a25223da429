package io.polarlane.cli.remote;

import io.polarlane.bench.FrameRunner;
import io.polarlane.cli.terminal.Invocation;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The option that moves a simulation from this machine's threads to a cluster. */
public final class ClusterOptions {
    /** The cluster module's own entry point sets the property to the master that it was submitted to. */
    @Option(names = "--master", paramLabel = "URL",
            description = "Run on Apache Spark: local[CORES] or spark://HOST:PORT. The counts are the same.")
    private @Nullable String master = System.getProperty("polarlane.master");

    /** The cluster's URL, or null for this machine's threads. */
    public @Nullable String master() {
        return master;
    }

    /**
     * Where the frames run: on {@code threads} threads, or on the cluster that {@code --master} names. Connecting takes
     * seconds, so check the other options first. Use one runner for all points, and close it with try-with-resources.
     *
     * @param assumedEbN0 what the decoders assume on a channel that has none
     */
    public FrameRunner runner(CommandSpec spec, @Nullable Double assumedEbN0, int threads) {
        if (master == null) {
            return FrameRunner.threads(threads);
        }
        Cluster cluster = ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader()).findFirst()
                .orElseThrow(() -> new IllegalArgumentException("--master needs the cluster module, which is not on"
                        + " the class path; give --master on the command line of ./polarlane, which then builds it"));
        if (spec.findOption("--threads").getValue() != null) {
            Invocation.of(spec).warn("--threads has no effect with --master, which sets the cores");
        }
        return cluster.connect(master, experiment -> new Recipe(experiment, assumedEbN0), Invocation.of(spec)::say);
    }
}

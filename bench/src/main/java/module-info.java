/**
 * Channels, error-rate simulation and latency measurement. Start at {@link io.polarlane.bench.Experiment}.
 */
// HdrHistogram has no descriptor, so its module takes the name of its jar.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module io.polarlane.bench {
    requires transitive HdrHistogram;
    requires transitive io.polarlane.engine;
    requires jdk.jfr;
    requires jdk.management;
    requires org.apache.commons.statistics.distribution;
    requires static org.jspecify;

    exports io.polarlane.bench;
}

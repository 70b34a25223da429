package io.polarlane.cli.compare;

import java.util.List;

/**
 * What a saved run knows of one decoder's speed. Times are in microseconds.
 *
 * @param micros a frame, without stalls if the file tells them apart
 * @param launches the same in each JVM; empty if the file does not say
 * @param median of the calls, which stalls hardly move; NaN if it is not known
 * @param hasStalls whether {@code micros} may hold stalls
 */
record Speed(double micros, List<Double> launches, double median, boolean hasStalls, State state) {
    /** How far a figure may be from what the decoder can do. It errs only to the slow side. */
    enum State {
        STEADY(1),
        /** The warm-up was cut short, or the machine was busy. */
        UNSTEADY(4),
        /** Vector code allocates until it is compiled, and is then hundreds of times slower. */
        COLD(Double.POSITIVE_INFINITY);

        final double tooSlowBy;

        State(double tooSlowBy) {
            this.tooSlowBy = tooSlowBy;
        }
    }

    /** The standard deviation of the launches' logarithms, or NaN if there are not two. */
    double spread() {
        double mean = launches.stream().mapToDouble(Math::log).average().orElse(Double.NaN);
        return launches.size() < 2 ? Double.NaN : Math.sqrt(launches.stream()
                .mapToDouble(time -> Math.pow(Math.log(time) - mean, 2)).sum() / (launches.size() - 1));
    }
}

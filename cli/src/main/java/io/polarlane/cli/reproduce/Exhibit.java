package io.polarlane.cli.reproduce;

import java.util.Arrays;
import java.util.Locale;

/** What {@code reproduce} can regenerate, in the paper's order. */
public enum Exhibit {
    THEOREM, METRIC_PROFILE, POLAR_LIST, PAC_LIST, PRUNING, STACK_EXAMPLE, NOISELESS, STACK;

    public static Exhibit parse(String name) {
        return Arrays.stream(values()).filter(exhibit -> exhibit.toString().equalsIgnoreCase(name)).findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "unknown result '" + name + "'; use any of " + Arrays.toString(values())));
    }

    public Outcome run(Lab lab) {
        return switch (this) {
            case THEOREM -> Theorem.run(lab);
            case METRIC_PROFILE -> MetricProfile.run(lab);
            case POLAR_LIST -> ListCurves.polar(lab);
            case PAC_LIST -> ListCurves.pac(lab);
            case PRUNING -> ListCurves.bitAgainstPath(lab);
            case STACK_EXAMPLE -> StackExample.run();
            case NOISELESS -> NoiselessChannels.run(lab);
            case STACK -> StackCurves.run(lab);
        };
    }

    /** The name on the command line and of its files. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

package io.polarlane;

import io.polarlane.internal.spec.Margin;

/** A pruning threshold with its unit. The paper's list results need nats and its stack results bits. Immutable. */
public final class Threshold {
    private final Margin margin;

    Threshold(Margin margin) {
        this.margin = margin;
    }

    /** A threshold in bits. */
    public static Threshold bits(double value) {
        return new Threshold(new Margin(value, false));
    }

    /** A threshold in nats. */
    public static Threshold nats(double value) {
        return new Threshold(Margin.ofNats(value));
    }

    /** The value in bits. */
    public double inBits() {
        return margin.inBits();
    }

    /** The value in nats. */
    public double inNats() {
        return margin.inNats();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Threshold that && margin.equals(that.margin);
    }

    @Override
    public int hashCode() {
        return margin.hashCode();
    }

    /** The form that a decoder spec uses. */
    @Override
    public String toString() {
        return margin.toString();
    }
}

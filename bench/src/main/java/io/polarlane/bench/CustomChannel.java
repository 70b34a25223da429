package io.polarlane.bench;

/**
 * A channel model of one's own, for {@link Channel.Kind#CUSTOM}. Two are equal if their names are, since a saved run
 * knows no more of it.
 *
 * @param name what results call it
 * @param transmitter what it does to codewords
 */
public record CustomChannel(String name, Transmitter transmitter) {
    /** Sends whole batches. Several threads may call it at once. */
    @FunctionalInterface
    public interface Transmitter {
        /**
         * Turns N bits for each frame into as many LLRs, ln P(0)/P(1).
         *
         * @param seed follows from the run's seed, the point and the frames; a run repeats if all noise comes from it
         */
        void transmit(byte[] codewords, int frames, double ebn0, long seed, float[] llrs);
    }

    /** Refuses a name that results could not hold, or would take for a built-in channel's. */
    public CustomChannel {
        if (!name.matches("[^:\\p{Cntrl}]{1,100}") || Channel.Kind.of(name).isPresent()) {
            throw new IllegalArgumentException("a custom channel needs a name of its own; use one line of up to 100"
                    + " characters without ':', and not that of a built-in channel");
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CustomChannel channel && channel.name.equals(name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}

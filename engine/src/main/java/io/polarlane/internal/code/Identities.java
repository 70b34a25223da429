package io.polarlane.internal.code;

import java.util.BitSet;

/**
 * The 16-bit identities that a receiver answers to. The sender adds one of them to the end of the CRC, so it can be
 * read from there. Immutable.
 */
public final class Identities {
    public static final int BITS = 16;

    private final BitSet accepted = new BitSet();
    private final int sent;
    private final int count;
    private final double falseAlarms;

    /**
     * The encoder sends the first one.
     *
     * @param falseAlarms what the {@link Evidence} must hold the share of noise frames that pass to; 1 to leave that
     *     to the CRC
     */
    public Identities(int[] identities, double falseAlarms) {
        for (int identity : identities) {
            accepted.set(identity);
        }
        sent = identities[0];
        count = accepted.cardinality();
        this.falseAlarms = falseAlarms;
    }

    public int sent() {
        return sent;
    }

    public int count() {
        return count;
    }

    public boolean contains(int identity) {
        return accepted.get(identity);
    }

    /** The evidence that an answer of this many payload bits needs, in nats; −∞ if it needs none. */
    public double evidenceNeeded(int payloadLength) {
        return falseAlarms == 1 ? Double.NEGATIVE_INFINITY
                : payloadLength * Math.log(2) + Math.log(count / falseAlarms);
    }
}

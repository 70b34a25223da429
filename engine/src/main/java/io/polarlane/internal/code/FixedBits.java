package io.polarlane.internal.code;

import java.util.Locale;

/**
 * The last bits of a payload, where the code already says what they are.
 *
 * @param value with the first of them highest
 * @param meaning what they hold, for a message
 */
public record FixedBits(int count, int value, String meaning) {
    public static final FixedBits NONE = new FixedBits(0, 0, "");

    /** Writes them over whatever the payload has there. */
    public void set(byte[] payload) {
        for (int i = 0; i < count; i++) {
            payload[payload.length - 1 - i] = (byte) ((value >>> i) & 1);
        }
    }

    /** Refuses a payload that has anything there but them or zeros. */
    public void requireNoConflict(byte[] payload) {
        int given = 0;
        for (int i = payload.length - count; i < payload.length; i++) {
            given = given << 1 | payload[i];
        }
        if (given != 0 && given != value) {
            throw new IllegalArgumentException(String.format(Locale.ROOT, "the payload's last %d bits hold %s, which"
                    + " are %s, but it has others there; give those, or zeros to have them set", count, meaning,
                    Integer.toBinaryString(1 << count | value).substring(1)));
        }
    }
}

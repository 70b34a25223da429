package io.polarlane.cli.profile;

import io.polarlane.cli.io.Echo;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The forms in which a rate profile is exported. {@code --profile FILE} reads each of them back. */
public enum ProfileFormat {
    /** One character a position, with 1 for data. */
    MASK,
    /** The mask in hex, with position 0 as the leftmost bit. */
    HEX,
    /** The data positions, counted from 0. */
    DATA0,
    /** The data positions, counted from 1. */
    DATA1,
    /** The frozen positions, counted from 0. */
    FROZEN0,
    /** The frozen positions, counted from 1. */
    FROZEN1,
    /** Every position, counted from 0, the most reliable first. */
    ORDER,
    /** AFF3CT's file of best channels: the length, a channel, a noise level, and the order. */
    AFF3CT;

    /** Opens the comment that names a file's form, where its numbers alone could be read in several ways. */
    static final String LABEL = "# profile: ";

    /** Up to this length the hex form is one digit, which could also be an index. */
    private static final int ONE_HEX_DIGIT = 4;

    /** The form with this name, in any case. */
    public static ProfileFormat parse(String name) {
        for (ProfileFormat format : values()) {
            if (format.name().equalsIgnoreCase(name.strip())) {
                return format;
            }
        }
        throw new IllegalArgumentException(
                "unknown profile form '" + Echo.of(name) + "'; use one of " + Arrays.toString(values()));
    }

    /**
     * The file's content.
     *
     * @param mostReliableFirst every position once. The data positions are moved to its front, in their order, so
     *     that an order gives the same code back even when the profile does not follow reliability
     */
    public byte[] write(int motherLength, int[] dataPositions, int[] mostReliableFirst) {
        boolean[] data = new boolean[motherLength];
        for (int position : dataPositions) {
            data[position] = true;
        }
        String label = LABEL + this + "\n";
        String text = switch (this) {
            case MASK -> digits(data, 1);
            case HEX -> (motherLength <= ONE_HEX_DIGIT ? label : "") + digits(data, 4);
            case DATA0 -> label + join(positions(data, true));
            case DATA1 -> label + join(positions(data, true).map(i -> i + 1));
            case FROZEN0 -> label + join(positions(data, false));
            case FROZEN1 -> label + join(positions(data, false).map(i -> i + 1));
            case ORDER -> label + join(dataFirst(data, mostReliableFirst));
            // AFF3CT skips the channel and the noise level when it reads the file.
            case AFF3CT -> motherLength + "\nawgn\n0.000\n" + join(dataFirst(data, mostReliableFirst));
        };
        return (text + "\n").getBytes(StandardCharsets.US_ASCII);
    }

    private static String digits(boolean[] data, int bitsPerDigit) {
        StringBuilder digits = new StringBuilder();
        for (int start = 0; start < data.length; start += bitsPerDigit) {
            int digit = 0;
            for (int i = start; i < start + bitsPerDigit; i++) {
                digit = 2 * digit + (i < data.length && data[i] ? 1 : 0);
            }
            digits.append(Character.toUpperCase(Character.forDigit(digit, 16)));
        }
        return digits.toString();
    }

    private static IntStream positions(boolean[] data, boolean wanted) {
        return IntStream.range(0, data.length).filter(i -> data[i] == wanted);
    }

    private static IntStream dataFirst(boolean[] data, int[] order) {
        return IntStream.concat(Arrays.stream(order).filter(i -> data[i]), Arrays.stream(order).filter(i -> !data[i]));
    }

    private static String join(IntStream numbers) {
        return numbers.mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }

    /** The name on the command line, such as {@code frozen1}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package io.polarlane.cli.profile;

import io.polarlane.Code;
import io.polarlane.cli.frames.Input;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * A polar subcode from a {@code .mpec} file: {@code N K d layers S P}, a kernel for each layer, S shortened and P
 * punctured positions, and for each frozen position a record {@code w j1 … jw}, in which u at jw is the others' sum.
 */
public final class Subcode {
    private static final String FIX = "copy the .mpec file again, or correct it";

    private final int length;
    private final int dimension;
    private final int[] shortened;
    private final int[] punctured;
    private final Map<Integer, int[]> sums = new HashMap<>();

    private Subcode(Input input) throws IOException {
        Words words = new Words(input, FIX);
        length = words.integer("N", 2, Integer.MAX_VALUE);
        dimension = words.integer("K", 1, length);
        words.integer("the minimum distance", 0, Integer.MAX_VALUE);
        int layers = words.integer("the number of layers", 1, Integer.SIZE);
        int shortenedCount = words.integer("the number of shortened bits", 0, Integer.MAX_VALUE);
        int puncturedCount = words.integer("the number of punctured bits", 0, Integer.MAX_VALUE);
        for (int layer = 0; layer < layers; layer++) {
            String kernel = words.next("the name of a kernel");
            if (!kernel.equalsIgnoreCase("A")) {
                throw input.refuse("line " + words.line() + " names the kernel '" + Echo.of(kernel) + "'; use a code"
                        + " whose " + layers + " layers all have A, which is Arikan's 2x2 kernel");
            }
        }
        long mother = (long) length + shortenedCount + puncturedCount;
        if (mother != 1L << layers) {
            throw input.refuse("N and the removed bits make " + mother + ", but " + layers + " layers make "
                    + (1L << layers) + "; " + FIX);
        }
        if (mother > Limits.MATRIX_LENGTH) {
            throw input.refuse("its mother code has " + mother + " bits; " + Limits.MATRIX_FIX);
        }
        shortened = positions(words, "a shortened position", shortenedCount, (int) mother);
        punctured = positions(words, "a punctured position", puncturedCount, (int) mother);
        readConstraints(words, (int) mother);
    }

    /** Whether a file has the extension of a subcode. */
    public static boolean isNamedBy(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".mpec");
    }

    public static Subcode read(Path file) {
        return Input.read(file, (input, _) -> new Subcode(input));
    }

    private void readConstraints(Words words, int mother) throws IOException {
        int count = mother - dimension;
        for (int i = 1; i <= count; i++) {
            String name = "constraint " + i + " of " + count;
            int weight = words.integer("the length of " + name, 1, mother);
            int[] record = positions(words, "a position in " + name, weight, mother);
            int frozen = record[weight - 1];
            if (Arrays.stream(record, 0, weight - 1).anyMatch(term -> term >= frozen)) {
                throw words.refuse("ends " + name + " with " + frozen + ", which is not its highest position");
            }
            if (sums.put(frozen, Arrays.copyOf(record, weight - 1)) != null) {
                throw words.refuse("freezes position " + frozen + " a second time");
            }
        }
        words.end("the " + count + " constraints that N and K call for");
    }

    private static int[] positions(Words words, String what, int count, int mother) throws IOException {
        int[] positions = new int[count];
        for (int i = 0; i < count; i++) {
            positions[i] = words.integer(what, 0, mother - 1);
        }
        return positions;
    }

    /** The bits sent. */
    public int length() {
        return length;
    }

    /** The payload bits, where a CRC takes {@code checkBits} of the file's K. */
    public int payloadLength(int checkBits) {
        if (checkBits >= dimension) {
            throw new IllegalArgumentException("a CRC of " + checkBits + " bits leaves no payload in the subcode's "
                    + dimension + " data bits; use a shorter CRC, or none");
        }
        return dimension - checkBits;
    }

    /** Gives a builder of this {@link #length} the constraints and the bits that are not sent. */
    public void applyTo(Code.Builder builder) {
        builder.removed(shortened, punctured).constraints(sums);
    }
}

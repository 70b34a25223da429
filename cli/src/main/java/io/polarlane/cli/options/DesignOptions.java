package io.polarlane.cli.options;

import io.polarlane.Code;
import io.polarlane.cli.frames.BitTable;
import io.polarlane.cli.frames.Input;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.profile.ConstraintsFile;
import io.polarlane.cli.profile.ProfileFile;
import io.polarlane.cli.profile.Subcode;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a code of one's own design: its precoder, its frozen values and the bits that it leaves out. */
final class DesignOptions {
    private static final String BIT_REVERSAL = "bit-reversal";
    private static final Pattern TYPED_BITS = Pattern.compile("[01,\\s\\[\\]]++");
    private static final Pattern TYPED_LIST = Pattern.compile("[\\d,\\s\\[\\]]++");
    private static final Pattern NUMBER = Pattern.compile("\\d++");
    private static final int MAX_DIGITS = 9;

    @Option(names = "--precoder", paramLabel = "FILE", description = "An upper triangular 0/1 matrix T with a unit"
            + " diagonal, in place of --poly: the codeword is v*T*F. Text, CSV, NumPy or MAT.")
    private @Nullable Path precoder;

    @Option(names = "--constraints", paramLabel = "FILE", description = "Dynamic frozen bits, in place of --profile and"
            + " --precoder: a line '7: 3 5' means u7 = u3 + u5, and '0:' means u0 = 0. The other positions carry data."
            + " Or a polar subcode's .mpec file, which also gives N and K.")
    private @Nullable Path constraints;

    @Option(names = "--frozen-values", paramLabel = "BITS",
            description = "A bit for each frozen position in rising order, such as 10110101, or a file (default: 0s).")
    private @Nullable String frozenValues;

    @Option(names = "--shorten", paramLabel = "POSITIONS", description = "Shorten these bits of the mother codeword:"
            + " a list from 0 such as 3,7, a file, or bit-reversal.")
    private @Nullable String shorten;

    @Option(names = "--puncture", paramLabel = "POSITIONS", description = "Puncture these bits; as for --shorten.")
    private @Nullable String puncture;

    /** What the files held. A pipe can be read only once, and a sweep builds the code many times. */
    private @Nullable List<Consumer<Code.Builder>> steps;
    private @Nullable Subcode subcode;

    /** The first of these options that is given, or null. */
    @Nullable String given() {
        return precoder != null ? "--precoder" : constraints != null ? "--constraints"
                : frozenValues != null ? "--frozen-values" : removal();
    }

    /** The option that names the bits that are not sent, or null. */
    @Nullable String removal() {
        return shorten != null ? "--shorten" : puncture != null ? "--puncture" : null;
    }

    /** The subcode that {@code --constraints} names by its extension, or null. */
    synchronized @Nullable Subcode subcode() {
        if (subcode == null && constraints != null && Subcode.isNamedBy(constraints)) {
            subcode = Subcode.read(constraints);
        }
        return subcode;
    }

    /** Sets these options on a code of {@code n} sent bits, whose payload and CRC take {@code dataBits}. */
    synchronized void applyTo(Code.Builder builder, int n, int dataBits) {
        if (steps == null) {
            steps = read(builder, n, dataBits);
        }
        steps.forEach(step -> step.accept(builder));
    }

    private List<Consumer<Code.Builder>> read(Code.Builder builder, int n, int dataBits) {
        List<Consumer<Code.Builder>> read = new ArrayList<>();
        if (shorten != null && puncture != null) {
            throw new IllegalArgumentException("a code is shortened or punctured; keep --shorten or --puncture");
        }
        String removed = shorten != null ? shorten : puncture;
        Subcode whole = subcode();
        if (removed != null && whole != null) {
            throw new IllegalArgumentException("a .mpec file says which bits are sent; leave out " + removal());
        }
        if (whole != null) {
            read.add(whole::applyTo);
        } else if (removed != null) {
            read.add(remove(removed, shorten != null, n));
        }
        read.forEach(step -> step.accept(builder));
        int length = builder.motherLength();
        if (precoder != null) {
            byte[][] matrix = Input.read(precoder, (input, format) -> BitTable.square(input, format, length));
            read.add(code -> code.precoder(matrix));
        }
        if (constraints != null && whole == null) {
            Map<Integer, int[]> sums = ConstraintsFile.read(constraints);
            read.add(code -> code.constraints(sums));
        }
        if (frozenValues != null) {
            byte[] bits = bits(frozenValues, Math.clamp((long) length - dataBits, 1, length));
            read.add(code -> code.frozenValues(bits));
        }
        return read;
    }

    private static Consumer<Code.Builder> remove(String text, boolean shortened, int n) {
        if (!text.equalsIgnoreCase(BIT_REVERSAL)) {
            int[] positions = positions(text);
            return shortened ? code -> code.shortened(positions) : code -> code.punctured(positions);
        }
        if (Integer.bitCount(n) == 1) {
            throw new IllegalArgumentException(BIT_REVERSAL + " does not apply: N = " + n + " is a power of two, so no"
                    + " bit is cut; give the number of bits sent as N");
        }
        return shortened ? Code.Builder::shortenedByBitReversal : Code.Builder::puncturedByBitReversal;
    }

    private static int[] positions(String text) {
        if (TYPED_LIST.matcher(text).matches()
                && NUMBER.matcher(text).results().allMatch(number -> number.group().length() <= MAX_DIGITS)) {
            return NUMBER.matcher(text).results().mapToInt(number -> Integer.parseInt(number.group())).toArray();
        }
        requireFile(text, "a list of positions such as 3,7, nor " + BIT_REVERSAL);
        return Input.read(Path.of(text), ProfileFile::positions);
    }

    private static byte[] bits(String text, int count) {
        String digits = TYPED_BITS.matcher(text).matches() ? text.replaceAll("[^01]", "") : "";
        if (digits.isEmpty()) {
            requireFile(text, "a string of bits such as 10110101");
            return Input.read(Path.of(text), (input, format) -> BitTable.vector(input, format, count));
        }
        byte[] bits = new byte[digits.length()];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = (byte) (digits.charAt(i) - '0');
        }
        return bits;
    }

    private static void requireFile(String text, String otherwise) {
        if (!new File(text).exists()) {
            throw new IllegalArgumentException(
                    "'" + Echo.of(text) + "' is neither a file nor " + otherwise + "; give one of those");
        }
    }
}

package io.polarlane.internal.spec;

import io.polarlane.internal.code.Decimal;
import io.polarlane.internal.code.Quote;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A bit-metric threshold for each position of the mother code, in bits. A spec holds the values themselves, as in
 * {@code -inf*3/-5/-7.5*4}, so that it means the same after their file has changed, and on another machine. Immutable.
 */
public final class MtByPosition {
    private static final String FILE = "file:";
    private static final int MOST = 1 << 16;
    private static final int MOST_BYTES = 64 * MOST;
    /** A comment, or a value between the separators of a column, a row of CSV, JSON or MATLAB. */
    private static final Pattern WORD = Pattern.compile("[#%].*+|([^\\s,;\\[\\]\"\uFEFF#%]++)");
    private static final Pattern LONG = Pattern.compile("(?<=[:,]mt=)[-+.*/0-9a-z]{41,}+(?=,|$)");

    private final double[] bits;

    /** −∞ switches the rule off at a position. */
    public MtByPosition(double[] bits) {
        if (bits.length == 0 || bits.length > MOST) {
            throw wrongCount(bits.length);
        }
        // −0 becomes 0, so that the two are equal.
        this.bits = Arrays.stream(bits).map(value -> value + 0.0).toArray();
        for (int i = 0; i < bits.length; i++) {
            if (!(bits[i] <= 0)) {
                throw new IllegalArgumentException("mt is " + Decimal.format(bits[i]) + " at position " + i
                        + "; use 0 or less, or -inf where nothing is to be discarded");
            }
        }
    }

    /** Whether a value of {@code mt} is of this kind. */
    public static boolean isMeantBy(String text) {
        return namesFile(text) || text.contains("/") || text.contains("*");
    }

    /** Reads what {@link #toString} writes, or the file of {@code file:PATH}. */
    public static MtByPosition parse(String text) {
        if (namesFile(text)) {
            return read(Path.of(text.substring(FILE.length())));
        }
        double[] bits = new double[MOST];
        int count = 0;
        for (String run : text.split("/", -1)) {
            String[] parts = run.split("\\*", 2);
            int times = parts.length == 1 ? 1 : Decimal.parseInteger(parts[1], "a repeat in mt", "mt=-5*16/-7*16");
            if (times < 1 || times > MOST - count) {
                throw wrongCount((long) count + times);
            }
            Arrays.fill(bits, count, count + times, value(parts[0], "mt=-5*16/-7*16, or as mt=file:PATH"));
            count += times;
        }
        return new MtByPosition(Arrays.copyOf(bits, count));
    }

    /** A spec in which a long list of thresholds has given way to a checksum, so that it can label a curve. */
    public static String abbreviated(String spec) {
        return LONG.matcher(spec).replaceFirst(list -> "#%08x".formatted(list.group().hashCode()));
    }

    private static boolean namesFile(String text) {
        return text.regionMatches(true, 0, FILE, 0, FILE.length());
    }

    private static MtByPosition read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new IllegalArgumentException("it is past the limit of " + (MOST_BYTES >> 20) + " MB");
            }
            Matcher words = WORD.matcher(new String(bytes, StandardCharsets.UTF_8));
            return new MtByPosition(words.results().filter(word -> word.group(1) != null)
                    .mapToDouble(word -> value(word.group(1), "-7.5, in UTF-8 text without a header")).toArray());
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "cannot read the thresholds in " + file + "; check the path and its permissions", e);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }

    private static double value(String text, String example) {
        if (text.matches("(?i)-inf(inity)?")) {
            return Double.NEGATIVE_INFINITY;
        }
        try {
            return Margin.parse("mt", text).inBits();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(Quote.of(text) + " is no threshold; write them as in " + example, e);
        }
    }

    private static IllegalArgumentException wrongCount(long count) {
        return new IllegalArgumentException(
                "mt has " + count + " thresholds; give one for each position of the mother code, up to " + MOST);
    }

    /** The thresholds in a new array, if they suit a mother code of this length. */
    public double[] inBits(int length) {
        if (bits.length != length) {
            throw new IllegalArgumentException("mt has " + bits.length + " thresholds, and the mother code " + length
                    + " positions; give one for each, the frozen ones too");
        }
        return bits.clone();
    }

    @Override
    public String toString() {
        StringJoiner runs = new StringJoiner("/");
        for (int start = 0, end = 1; end <= bits.length; end++) {
            if (end == bits.length || bits[end] != bits[start]) {
                String value = Double.isInfinite(bits[start]) ? "-inf" : Decimal.format(bits[start]);
                runs.add(end - start > 1 || bits.length == 1 ? value + "*" + (end - start) : value);
                start = end;
            }
        }
        return runs.toString();
    }
}

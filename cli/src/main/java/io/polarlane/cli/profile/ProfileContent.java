package io.polarlane.cli.profile;

import io.polarlane.cli.frames.FrameFormat;
import io.polarlane.cli.frames.FrameReaders;
import io.polarlane.cli.frames.Input;
import io.polarlane.cli.frames.TextLines;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a profile file holds, without comments, titles, punctuation or a column of ranks, and before any reading. */
final class ProfileContent {
    /** Two columns for the longest code, and a header. */
    private static final int MAX_CELLS = (2 << 20) + 16;
    private static final int MAX_DIGITS = 1 << 24;
    private static final int MAX_NUMBER_CHARS = 40;
    private static final int MAX_INDEX = 1 << 24;
    private static final int MIN_RANKED_LINES = 4;
    private static final Pattern CELL = Pattern.compile("[^\\s,;|\"'\\[\\](){}]++");
    private static final Pattern COMMENT = Pattern.compile("(#|%|//|```).*+");
    private static final Pattern ASSIGNMENT = Pattern.compile("^[\\w.\\s]{0,80}+(=|\\()([\\w.\\s]{0,80}+\\()?");
    private static final Pattern FRACTION = Pattern.compile("\\d++(\\.\\d*+([eE][+-]?\\d{1,2})?|[eE][+-]\\d{1,2})");
    private static final Pattern HEX_DIGITS = Pattern.compile("(0[xX])?\\p{XDigit}++");

    private final StringBuilder joined = new StringBuilder();
    private int[] numbers = new int[64];
    private int count;
    private boolean allNumbers = true;
    /** Whether hex could be split as the cells are: into groups of one length. */
    private boolean evenCells = true;
    private int cellLength;
    private boolean aff3ct;
    private @Nullable Reading label;

    private ProfileContent() {}

    static ProfileContent read(Input input, @Nullable FrameFormat format) throws IOException {
        ProfileContent content = new ProfileContent();
        if (format == FrameFormat.NPY || format == FrameFormat.MAT) {
            for (float value : FrameReaders.vector(input, format, MAX_CELLS)) {
                if (!isIndex(value)) {
                    throw input.refuse("it holds " + value + "; a profile is a mask of 0 and 1, or whole positions");
                }
                content.add(Integer.toString((int) value));
            }
            content.evenCells = false;
        } else {
            content.readText(new TextLines(input, 0, null));
        }
        if (content.count == 0 && content.label == null) {
            throw input.refuse("it holds no profile; write a mask of 0 and 1, hex digits or positions");
        }
        content.numbers = Arrays.copyOf(content.numbers, content.count);
        return content;
    }

    /** The cells as numbers, or null if one is not a plain index. */
    int @Nullable [] numbers() {
        return allNumbers ? numbers : null;
    }

    String joined() {
        return joined.toString();
    }

    String hexDigits() {
        return evenCells ? joined() : "";
    }

    boolean isAff3ct() {
        return aff3ct;
    }

    /** The reading that a comment in the file names, or null. */
    @Nullable Reading label() {
        return label;
    }

    private void readText(TextLines lines) throws IOException {
        boolean pairs = true;
        boolean noiseLevelNext = false;
        while (lines.next()) {
            String line = lines.text().strip();
            if (line.startsWith(ProfileFormat.LABEL)) {
                label = Reading.named(line.substring(ProfileFormat.LABEL.length()).replaceAll("[\\s,;]", ""));
            }
            Matcher cells = CELL.matcher(ASSIGNMENT.matcher(COMMENT.matcher(line).replaceFirst("")).replaceFirst(""));
            int before = count;
            int digitsBefore = joined.length();
            while (cells.find()) {
                String cell = plain(cells.group());
                if (count == 1 && !aff3ct && cell.matches("(?i)awgn|bec|bsc")) {
                    aff3ct = true;
                    noiseLevelNext = true;
                    before = 0;
                    restart();
                } else if (noiseLevelNext) {
                    noiseLevelNext = false;
                } else if (HEX_DIGITS.matcher(cell).matches()) {
                    add(cell);
                } else if (before == 0 && count < MIN_RANKED_LINES && digitsBefore == 0 && !aff3ct
                        && Character.isLetter(cell.charAt(0))) {
                    // A title, or the names of columns.
                    restart();
                    break;
                } else {
                    throw lines.refuse("has '" + cell.substring(0, Math.min(cell.length(), MAX_NUMBER_CHARS))
                            + "', which is not a position, a bit or hex; correct it, or start a comment with #");
                }
                if (count > MAX_CELLS || joined.length() > MAX_DIGITS) {
                    throw lines.refuse("is beyond the size of any profile; check that this is the right file");
                }
            }
            pairs &= count == before || count == before + 2;
        }
        if (pairs && allNumbers && count >= 2 * MIN_RANKED_LINES) {
            dropRanks();
        }
    }

    /** Drops a first column that counts up, from 0 or 1, as in a table of ranks and positions. */
    private void dropRanks() {
        for (int i = 0; i < count; i += 2) {
            if (numbers[0] > 1 || numbers[i] != numbers[0] + i / 2) {
                return;
            }
        }
        int[] table = Arrays.copyOf(numbers, count);
        restart();
        for (int i = 1; i < table.length; i += 2) {
            add(Integer.toString(table[i]));
        }
    }

    private void restart() {
        count = 0;
        joined.setLength(0);
        allNumbers = true;
        evenCells = true;
    }

    private void add(String cell) {
        String digits = cell.regionMatches(true, 0, "0x", 0, 2) ? cell.substring(2) : cell;
        boolean number = cell.length() < 9 && cell.chars().allMatch(Character::isDigit)
                && (cell.length() == 1 || cell.charAt(0) != '0');
        if (count == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * count);
        }
        evenCells &= count == 0 || (digits.length() == cellLength && cellLength > 1);
        cellLength = digits.length();
        allNumbers &= number;
        numbers[count++] = number ? Integer.parseInt(cell) : -1;
        joined.append(digits);
    }

    /** Whole numbers as NumPy and MATLAB save them by default, and truth values, in digits. */
    private static String plain(String cell) {
        if (cell.length() <= MAX_NUMBER_CHARS && FRACTION.matcher(cell).matches()) {
            double value = Double.parseDouble(cell);
            return isIndex(value) ? Integer.toString((int) value) : cell;
        }
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "true" -> "1";
            case "false" -> "0";
            default -> cell;
        };
    }

    private static boolean isIndex(double value) {
        return value >= 0 && value < MAX_INDEX && value == Math.rint(value);
    }
}

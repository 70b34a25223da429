package io.polarlane.cli.profile;

import io.polarlane.cli.frames.FrameFormat;
import io.polarlane.cli.frames.FrameReaders;
import io.polarlane.cli.frames.Input;
import io.polarlane.cli.frames.TextLines;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Limits;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a profile file holds, without comments, titles, punctuation or a column of ranks, and before any reading. */
final class ProfileContent {
    /** More than the digits of {@link Limits#PROFILE_VALUES} positions. */
    private static final int MAX_DIGITS = 1 << 24;
    private static final int MAX_INDEX_DIGITS = 8;
    private static final int MIN_RANKED_LINES = 4;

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
        if (format != null && format.holdsArrays()) {
            for (float value : FrameReaders.vector(input, format, Limits.PROFILE_VALUES)) {
                if (!ProfileLine.isIndex(value)) {
                    throw input.refuse("it holds " + value + "; a profile is a mask of 0 and 1, or whole positions");
                }
                content.add(Integer.toString((int) value));
            }
            content.evenCells = false;
        } else {
            content.readText(input);
        }
        content.numbers = Arrays.copyOf(content.numbers, content.count);
        return content;
    }

    /** The cells as numbers, or null if one is not a plain index. */
    int @Nullable [] numbers() {
        return allNumbers ? numbers : null;
    }

    boolean isEmpty() {
        return count == 0 && label == null;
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

    private void readText(Input input) throws IOException {
        TextLines lines = TextLines.ofProfile(input);
        boolean pairs = true;
        boolean noiseLevelNext = false;
        int titles = 0;
        long brackets = 0;
        for (checkSize(input, lines); lines.next(); checkSize(input, lines)) {
            String text = lines.text();
            if (lines.number() <= Limits.HEADER_LINES && readAnalysis(lines, text)) {
                return;
            }
            if (count == 0 && ConstructTable.isCodeName(text)) {
                continue;
            }
            boolean wrapped = (text.indexOf('(') >= 0 || text.indexOf('_') >= 0) && lines.unwrapScalars();
            ProfileLine line = new ProfileLine(wrapped ? lines.text() : text);
            label = line.isLabel() ? line.label() : label;
            int before = count;
            int titlesBefore = titles;
            int digitsBefore = joined.length();
            for (String cell = line.nextCell(); cell != null; cell = line.nextCell()) {
                if (count == 1 && !aff3ct && cell.matches("(?i)awgn|bec|bsc")) {
                    aff3ct = true;
                    noiseLevelNext = true;
                    before = 0;
                    restart();
                } else if (noiseLevelNext) {
                    noiseLevelNext = false;
                } else if (ProfileLine.isHex(cell)) {
                    add(cell);
                } else if (before == 0 && count < MIN_RANKED_LINES && digitsBefore == 0 && !aff3ct
                        && Character.isLetter(cell.charAt(0))) {
                    // A title, or the names of columns.
                    if (++titles > Limits.HEADER_LINES) {
                        throw tooLarge(input, Limits.HEADER_LINES + " lines of titles");
                    }
                    restart();
                    break;
                } else {
                    throw lines.refuse("has '" + Echo.of(cell) + "', which is not a position, a bit or hex; correct it,"
                            + " or start a comment with #");
                }
                if (count > Limits.PROFILE_VALUES || joined.length() > MAX_DIGITS) {
                    throw tooLarge(input,
                            joined.length() > MAX_DIGITS ? MAX_DIGITS + " digits" : Limits.PROFILE_VALUES + " numbers");
                }
            }
            pairs &= count == before || count == before + 2;
            brackets += titles > titlesBefore ? 0 : line.opened();
        }
        if (brackets > 0) {
            throw input.cutShort();
        }
        if (pairs && allNumbers && count >= 2 * MIN_RANKED_LINES) {
            dropRanks();
        }
    }

    /** Takes the profile from the analysis that {@code construct} wrote, if this line shows the file to be one. */
    private boolean readAnalysis(TextLines lines, String text) throws IOException {
        String hex = ConstructTable.hexInJson(text);
        if (hex == null && !ConstructTable.isHeader(text)) {
            return false;
        }
        restart();
        add(hex == null ? ConstructTable.readMask(lines) : hex);
        label = hex == null ? Reading.MASK : Reading.HEX;
        return true;
    }

    /** A file's size is known at once, and a pipe's as it is read. */
    private static void checkSize(Input input, TextLines lines) {
        if (Math.max(input.size(), input.position()) > Limits.PROFILE_BYTES) {
            throw tooLarge(input, Limits.size(Limits.PROFILE_BYTES));
        }
        if (lines.number() > Limits.PROFILE_LINES) {
            throw tooLarge(input, Limits.PROFILE_LINES + " lines");
        }
    }

    private static IllegalArgumentException tooLarge(Input input, String limit) {
        return input.refuse("it has more than " + limit + ", which no profile needs; check that it is the right file");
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
        boolean number = cell.length() <= MAX_INDEX_DIGITS && ProfileLine.isDecimal(cell)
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
}

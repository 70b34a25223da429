package io.polarlane.cli.frames;

import io.polarlane.cli.io.Limits;
import io.polarlane.cli.io.Utf8Stream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a text in any usual encoding and with any line ending. Typographic signs and spaces become ASCII. */
public final class TextLines {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final char END_OF_FILE_MARK = 0x1A;
    /** A scalar as NumPy 2 and PyTorch print it inside a list: np.float32(1.5), np.True_, tensor(1.5). */
    private static final Pattern WRAPPED_SCALAR = Pattern.compile(
            "(?i)\\b(?:(?:np|numpy)\\.(?:float|u?int)\\d{0,3}+|tensor)\\(([-+.\\w]{1,60}+)\\)|\\bnp\\.(True|False)_");

    private final Input input;
    private final int maxLineBytes;
    private final int skipLines;
    private final String longLineFix;
    private final String binaryFix;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private @Nullable InputStream stream;
    private int position;
    private int limit;
    private boolean afterCarriageReturn;
    private byte[] line = new byte[256];
    private int length;
    private long number;

    private TextLines(Input input, int maxLineBytes, int skipLines, String longLineFix, String binaryFix) {
        this.input = input;
        this.maxLineBytes = maxLineBytes;
        this.skipLines = skipLines;
        this.longLineFix = longLineFix;
        this.binaryFix = binaryFix;
    }

    /** The lines of a frame file, after those that the user skips. */
    static TextLines ofFrames(Input input, FrameShape shape, ReadOptions options) {
        String binary = "name the binary format, as in --input-format f32";
        return new TextLines(input, Math.max(Limits.LINE_BYTES, shape.length() * Limits.LINE_BYTES_PER_VALUE),
                Objects.requireNonNullElse(options.skipLines(), 0), "write one frame a line, or " + binary, binary);
    }

    /** The lines of a rate profile. */
    public static TextLines ofProfile(Input input) {
        return new TextLines(input, Limits.LINE_BYTES, 0, "write one position a line",
                "save the profile as text, or as a .npy or .mat file");
    }

    /** The lines of a matrix, of constraints or of frozen values, after the first {@code skipLines}. */
    public static TextLines ofDesign(Input input, int skipLines) {
        return new TextLines(input, Limits.LINE_BYTES, skipLines, "write one row a line",
                "save it as text, or give it the extension of its format, such as .npy");
    }

    /** Moves to the next line, or returns false at the end. It never waits for input beyond that line. */
    public boolean next() throws IOException {
        boolean found;
        do {
            found = readLine();
        } while (found && number <= skipLines);
        return found;
    }

    /** The current line, without its ending. */
    public String text() {
        return new String(line, 0, length, StandardCharsets.UTF_8);
    }

    /** Leaves the bare value of each scalar that Python has printed with its type. Returns whether there was one. */
    public boolean unwrapScalars() {
        byte[] bare = WRAPPED_SCALAR.matcher(new String(line, 0, length, StandardCharsets.ISO_8859_1))
                .replaceAll("$1$2 ").getBytes(StandardCharsets.ISO_8859_1);
        boolean changed = bare.length < length;
        System.arraycopy(bare, 0, line, 0, bare.length);
        length = bare.length;
        return changed;
    }

    /** The exception for a fault in the current line. {@code problem} continues "line 7". */
    public IllegalArgumentException refuse(String problem) {
        return input.refuse("line " + number + " " + problem);
    }

    /** Holds the current line in its first {@link #length} bytes. The caller may change them. */
    byte[] bytes() {
        return line;
    }

    int length() {
        return length;
    }

    /** The current line's number, from 1. */
    public long number() {
        return number;
    }

    private boolean readLine() throws IOException {
        length = 0;
        number++;
        boolean plain = true;
        boolean ended = false;
        while (!ended && (position < limit || fill())) {
            if (afterCarriageReturn && buffer[position] == '\n') {
                position++;
            }
            int end = position;
            for (; end < limit; end++) {
                byte character = buffer[end];
                if (character < ' ') {
                    if (character == '\n' || character == '\r') {
                        break;
                    }
                    plain &= character == '\t';
                }
            }
            append(end);
            ended = end < limit;
            afterCarriageReturn = ended && buffer[end] == '\r';
            position = ended ? end + 1 : end;
        }
        if (!plain) {
            normalise();
        }
        return ended || length > 0;
    }

    private boolean fill() throws IOException {
        if (stream == null) {
            stream = Utf8Stream.of(input.stream());
        }
        position = 0;
        limit = Math.max(0, stream.read(buffer));
        return limit > 0;
    }

    private void append(int end) {
        int needed = length + end - position;
        if (needed > maxLineBytes) {
            throw refuse("is longer than " + Limits.size(maxLineBytes) + "; " + longLineFix);
        }
        if (needed > line.length) {
            line = Arrays.copyOf(line, Math.min(maxLineBytes, 2 * needed));
        }
        System.arraycopy(buffer, position, line, length, end - position);
        length = needed;
    }

    /** Rewrites the line in place: no replacement is longer than what it replaces. */
    private void normalise() {
        int kept = 0;
        for (int i = 0; i < length; i++) {
            int character = line[i] & 0xFF;
            if (character == 0xC2 && i + 1 < length && line[i + 1] == (byte) 0xA0) {
                continue;
            }
            String replacement = character >= 0xE0 && i + 2 < length ? inAscii(i) : null;
            if (replacement != null) {
                for (int j = 0; j < replacement.length(); j++) {
                    line[kept++] = (byte) replacement.charAt(j);
                }
                i += 2;
            } else if (character < ' ' && !Character.isWhitespace(character) && character != END_OF_FILE_MARK) {
                throw refuse("is not text; " + binaryFix);
            } else {
                boolean space = (character < ' ' && character != '\t') || character == 0xA0;
                line[kept++] = space ? (byte) ' ' : line[i];
            }
        }
        length = kept;
    }

    /** What stands for the three-byte character at this index, or null. */
    private @Nullable String inAscii(int at) {
        return switch (((line[at] & 0x1F) << 12) | ((line[at + 1] & 0x3F) << 6) | (line[at + 2] & 0x3F)) {
            case 0xFEFF, 0x200B -> ""; // byte-order mark, zero-width space
            case 0x2212, 0x2013 -> "-"; // minus sign, en dash
            case 0x2009, 0x202F, 0x3000 -> " "; // thin, narrow and wide spaces
            case 0x201C, 0x201D -> "\"";
            case 0x221E -> "inf";
            default -> null;
        };
    }
}

package io.polarlane.cli.results;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.polarlane.cli.io.Limits;
import io.polarlane.cli.io.Utf8Stream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A saved result, as {@code report}, {@code merge} and {@code --resume} all read it. Every limit is checked on the
 * bytes, before anything is built from them. A refusal's message goes after the file's name and a colon.
 */
public final class ResultFile {
    /** The version of the JSON layout. Keys may be added within a version. */
    static final int FORMAT = 1;
    /** The document, its list of results, and a row. */
    private static final int ROW_DEPTH = 3;
    private static final byte[] BYTE_ORDER_MARK = "\uFEFF".getBytes(StandardCharsets.UTF_8);
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder().streamReadConstraints(
            StreamReadConstraints.builder().maxStringLength(Limits.RESULT_BYTES).build()).build());

    private final byte[] bytes;
    private final int start;

    private ResultFile(byte[] bytes) {
        this.bytes = bytes;
        int mark = BYTE_ORDER_MARK.length;
        start = Arrays.equals(bytes, 0, Math.min(mark, bytes.length), BYTE_ORDER_MARK, 0, mark) ? mark : 0;
    }

    public static ResultFile read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IllegalArgumentException("it is a folder; name the files in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        }
    }

    public static ResultFile read(InputStream source) throws IOException {
        InputStream in = Utf8Stream.of(source);
        byte[] bytes = in.readNBytes(Limits.RESULT_BYTES);
        if (in.read() >= 0) {
            throw tooMuch(Limits.size(Limits.RESULT_BYTES));
        }
        ResultFile file = new ResultFile(bytes);
        if (file.firstByte() < 0) {
            throw new IllegalArgumentException("it is empty; give a file that simulate or bench saved");
        }
        return file;
    }

    public boolean isJson() {
        return firstByte() == '{';
    }

    /** The whole document, whose {@code format} is ours and whose {@code results} is a list. */
    public JsonNode json() throws IOException {
        JsonNode document;
        try {
            checkJsonLimits();
            document = JSON.readTree(text());
        } catch (CharacterCodingException e) {
            throw notUnicode(e);
        } catch (JacksonException e) {
            throw new IllegalArgumentException("it is not JSON, or is damaged or cut short"
                    + (e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr())
                    + "; copy the file again", e);
        }
        double format = document.path("format").asDouble();
        if (format > FORMAT) {
            throw new IllegalArgumentException("it has format " + document.path("format").asText()
                    + ", and this version reads format " + FORMAT + "; use a newer Polarlane");
        }
        if (format != FORMAT || !document.path("results").isArray()) {
            throw new IllegalArgumentException(
                    "it is not a Polarlane result file; give one that simulate or bench saved");
        }
        return document;
    }

    /** The lines of a file that is not JSON, without byte order marks, which joined files have in their middle. */
    public List<String> lines() throws IOException {
        checkLineLimits();
        try (BufferedReader reader = new BufferedReader(text())) {
            List<String> lines = new ArrayList<>();
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                lines.add(line.replace("\uFEFF", ""));
            }
            return lines;
        } catch (CharacterCodingException e) {
            throw notUnicode(e);
        }
    }

    /** Refuses more rows than a run can have. */
    public static void checkRows(long rows) {
        if (rows > Limits.ROWS) {
            throw tooMuch(Limits.ROWS + " rows");
        }
    }

    private void checkJsonLimits() throws IOException {
        try (JsonParser parser = JSON.createParser(text())) {
            int tokens = 0;
            int rows = 0;
            int depth;
            do {
                JsonToken token = parser.nextToken();
                depth = parser.getParsingContext().getNestingDepth();
                if (++tokens > Limits.RESULT_TOKENS) {
                    throw tooMuch(Limits.RESULT_TOKENS + " JSON tokens");
                }
                if (depth > Limits.RESULT_NESTING) {
                    throw tooMuch(Limits.RESULT_NESTING + " levels of nesting");
                }
                if (token == JsonToken.START_OBJECT && depth == ROW_DEPTH) {
                    checkRows(++rows);
                }
            } while (depth > 0);
            if (parser.nextToken() != null) {
                throw new IllegalArgumentException("more follows its JSON, at line "
                        + parser.currentLocation().getLineNr() + "; keep each run in a file of its own");
            }
        }
    }

    private void checkLineLimits() {
        int lines = 0;
        int lineStart = 0;
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] == '\n' || bytes[i] == '\r') {
                boolean endsCrLf = bytes[i] == '\n' && i > 0 && bytes[i - 1] == '\r';
                if (!endsCrLf && ++lines > Limits.RESULT_LINES) {
                    throw tooMuch(Limits.RESULT_LINES + " lines");
                }
                lineStart = i + 1;
            } else if (i - lineStart >= Limits.RESULT_LINE_BYTES) {
                throw tooMuch(Limits.RESULT_LINE_BYTES + " bytes in line " + (lines + 1));
            }
        }
    }

    private Reader text() {
        return new InputStreamReader(
                new ByteArrayInputStream(bytes, start, bytes.length - start), StandardCharsets.UTF_8.newDecoder());
    }

    /** The first that is not white space, or -1. */
    private int firstByte() {
        for (int i = start; i < bytes.length; i++) {
            if (!Character.isWhitespace(bytes[i] & 0xFF)) {
                return bytes[i] & 0xFF;
            }
        }
        return -1;
    }

    private static IllegalArgumentException notUnicode(CharacterCodingException cause) {
        return new IllegalArgumentException("it is not Unicode text; give a result file, saved as UTF-8", cause);
    }

    private static IllegalArgumentException tooMuch(String limit) {
        return new IllegalArgumentException("it goes past the limit of " + limit
                + "; check that it is a result file, and split it if it holds several runs");
    }
}

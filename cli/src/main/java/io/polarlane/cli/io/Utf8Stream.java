package io.polarlane.cli.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Text in UTF-16 or UTF-32, seen as UTF-8, so that the parsers deal with bytes alone. */
public final class Utf8Stream extends InputStream {
    private static final int CHUNK_CHARS = 8192;

    private final Reader reader;
    private final char[] chars = new char[CHUNK_CHARS];
    private ByteArrayInputStream chunk = new ByteArrayInputStream(new byte[0]);

    private Utf8Stream(Reader reader) {
        this.reader = reader;
    }

    /** Finds the encoding from a byte-order mark, or from the zero bytes of a first ASCII character. */
    public static InputStream of(InputStream source) throws IOException {
        PushbackInputStream in = new PushbackInputStream(source, 4);
        // Two bytes come first, since a live pipe's first line may be no longer.
        byte[] start = in.readNBytes(2);
        in.unread(start);
        if (start.length < 2 || (start[0] != 0 && start[1] != 0 && (start[0] & 0xFE) != 0xFE)) {
            return in;
        }
        start = in.readNBytes(4);
        in.unread(start);
        boolean big = start[0] == 0 || start[0] == (byte) 0xFE;
        boolean wide = start.length == 4 && (big ? start[0] | start[1] : start[2] | start[3]) == 0;
        Charset charset = big ? (wide ? StandardCharsets.UTF_32BE : StandardCharsets.UTF_16BE)
                : (wide ? StandardCharsets.UTF_32LE : StandardCharsets.UTF_16LE);
        return new Utf8Stream(new InputStreamReader(in, charset));
    }

    @Override
    public int read() throws IOException {
        return fill() ? chunk.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return fill() ? chunk.read(into, offset, length) : -1;
    }

    private boolean fill() throws IOException {
        if (chunk.available() == 0) {
            int count = reader.read(chars);
            if (count < 0) {
                return false;
            }
            chunk = new ByteArrayInputStream(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
        }
        return true;
    }
}

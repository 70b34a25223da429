package io.polarlane.cli.io;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output that tells a reader who has left, as {@code head} does, from a real failure. It never closes. */
public final class StandardOutput extends OutputStream {
    private static final int FILE_TYPE = 0xF000;
    private static final int PIPE = 0x1000;

    /** Nobody reads the output any more. */
    static final class ClosedPipeException extends IOException {
        private static final long serialVersionUID = 1;

        ClosedPipeException(IOException cause) {
            super(cause);
        }
    }

    private final OutputStream sink;

    /** {@code sink} must have no buffer. */
    public StandardOutput(OutputStream sink) {
        this.sink = sink;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            sink.write(bytes, offset, length);
        } catch (IOException e) {
            throw "Broken pipe".equals(e.getMessage()) || (sink instanceof FileOutputStream && isPipe())
                    ? new ClosedPipeException(e)
                    : new IOException("cannot write to standard output: " + Failures.reason(e), e);
        }
    }

    /** The system's message is translated in some locales, but a write to a pipe fails for one reason only. */
    private static boolean isPipe() {
        try {
            return ((int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE) == PIPE;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }
}

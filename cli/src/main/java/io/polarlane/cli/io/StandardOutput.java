package io.polarlane.cli.io;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output that tells a reader who has left, as {@code head} does, from a real failure. It never closes. */
public final class StandardOutput extends ExplainingStream {
    private static final int FILE_TYPE = 0xF000;
    private static final int PIPE = 0x1000;

    /** Nobody reads the output any more. */
    static final class ClosedPipeException extends IOException {
        private static final long serialVersionUID = 1;

        ClosedPipeException(IOException cause) {
            super(cause);
        }
    }

    /** {@code sink} must have no buffer. */
    public StandardOutput(OutputStream sink) {
        super(sink, cause -> explain(sink, cause));
    }

    private static IOException explain(OutputStream sink, IOException cause) {
        return "Broken pipe".equals(cause.getMessage()) || (sink instanceof FileOutputStream && isPipe())
                ? new ClosedPipeException(cause)
                : new IOException("cannot write to standard output: " + Failures.reason(cause), cause);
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

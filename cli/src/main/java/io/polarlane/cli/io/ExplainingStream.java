package io.polarlane.cli.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.UnaryOperator;

/** Passes bytes on at once, and puts a failure into words that name the output. Closing it does nothing. */
class ExplainingStream extends OutputStream {
    private final OutputStream sink;
    private final UnaryOperator<IOException> explain;

    ExplainingStream(OutputStream sink, UnaryOperator<IOException> explain) {
        this.sink = sink;
        this.explain = explain;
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
            throw explain.apply(e);
        }
    }
}

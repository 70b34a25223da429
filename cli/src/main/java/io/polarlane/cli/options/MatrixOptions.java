package io.polarlane.cli.options;

import io.polarlane.Code;
import io.polarlane.cli.profile.MatrixFile;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give any binary linear code by a matrix. */
final class MatrixOptions {
    @Option(names = "--parity-check", paramLabel = "FILE", description = "Any binary linear code up to N = 4096, by its"
            + " parity-check matrix: an alist, text, CSV, NumPy or MAT. N and K come from the file.")
    private @Nullable Path parityCheck;

    @Option(names = "--generator-matrix", paramLabel = "FILE",
            description = "The same by its generator matrix G. The payload m is sent as m*G.")
    private @Nullable Path generatorMatrix;

    /** Kept, since a pipe can be read only once. */
    private Code.@Nullable Builder builder;
    private int length;

    /** The option that is given, or null. */
    @Nullable String given() {
        return parityCheck != null ? "--parity-check" : generatorMatrix != null ? "--generator-matrix" : null;
    }

    /** Starts the code of the option that is given. {@code n} is what {@code -N} says. */
    synchronized Code.Builder builder(@Nullable Integer n, Consumer<String> warnings) {
        if ((parityCheck == null) == (generatorMatrix == null)) {
            throw new IllegalArgumentException("a linear code is given by one matrix; give either --parity-check or"
                    + " --generator-matrix");
        }
        if (builder == null) {
            byte[][] rows = MatrixFile.read(Objects.requireNonNullElse(parityCheck, generatorMatrix),
                    parityCheck != null ? "H" : "G", n, warnings);
            length = rows[0].length;
            builder = parityCheck != null ? Code.fromParityCheck(rows) : Code.fromGeneratorMatrix(rows);
        }
        return builder;
    }

    /** N, once there is a {@link #builder}. */
    synchronized int length() {
        return length;
    }
}

package io.polarlane.cli.options;

import io.polarlane.Coreset;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a CORESET's CCEs lie in a slot. */
public final class CoresetOptions {
    @Option(names = "--rbs", paramLabel = "R", description = "The CORESET's resource blocks: a multiple of 6, up to"
            + " 270. A slot holds them symbol by symbol, in rising order, with 18 LLRs each.")
    private @Nullable Integer resourceBlocks;

    @Option(names = "--symbols", paramLabel = "D", description = "The CORESET's symbols: 1 (default), 2 or 3.")
    private @Nullable Integer symbols;

    @Option(names = "--interleaver-size", paramLabel = "R", description = "Interleave the CCEs as in TS 38.211 7.3.2.2:"
            + " 2, 3 or 6 (default: no interleaving). CORESET 0 has 2.")
    private @Nullable Integer interleaverSize;

    @Option(names = "--bundle", paramLabel = "B",
            description = "The REGs of an interleaved bundle: 6 (default); or 2, but 3 with three symbols.")
    private @Nullable Integer bundle;

    @Option(names = "--shift", paramLabel = "S",
            description = "The interleaver's shift: shiftIndex, or else the cell's identity (default: 0).")
    private @Nullable Integer shift;

    @Option(names = "--cces", paramLabel = "C",
            description = "In place of --rbs: 1 to 135 CCEs in one symbol without interleaving, 108 LLRs each.")
    private @Nullable Integer cces;

    /** Whether any of these options was given. */
    public boolean given() {
        return cces != null || describesGrid();
    }

    void defaultTo(int defaultCces) {
        if (!given()) {
            cces = defaultCces;
        }
    }

    public Coreset coreset() {
        if (cces != null) {
            if (describesGrid()) {
                throw new IllegalArgumentException("--cces means one symbol without interleaving; for any other"
                        + " CORESET, leave it out and give --rbs and --symbols");
            }
            return Coreset.ofCces(cces);
        }
        if (resourceBlocks == null) {
            throw new IllegalArgumentException("the CORESET's size is missing; give it as in --rbs 48 --symbols 2");
        }
        Coreset plain = Coreset.of(resourceBlocks, Objects.requireNonNullElse(symbols, 1));
        if (interleaverSize != null) {
            return plain.interleaved(
                    Objects.requireNonNullElse(bundle, 6), interleaverSize, Objects.requireNonNullElse(shift, 0));
        }
        if (bundle != null || shift != null) {
            throw new IllegalArgumentException("--bundle and --shift belong to the interleaved mapping; add"
                    + " --interleaver-size, or leave them out");
        }
        return plain;
    }

    private boolean describesGrid() {
        return Stream.of(resourceBlocks, symbols, interleaverSize, bundle, shift).anyMatch(Objects::nonNull);
    }
}

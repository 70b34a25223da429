package io.polarlane.cli.options;

import io.polarlane.Code;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that only channels of 5G have. */
final class NrOptions {
    @Mixin
    private PdcchOptions dci = new PdcchOptions();

    @Option(names = "--cell-id", paramLabel = "ID", description = "nr-pbch's physical cell identity, 0 to 1007.")
    private @Nullable Integer cellId;

    @Option(names = "--lmax", paramLabel = "L", description = "nr-pbch's most SS blocks in a half frame: 4, 8 or 64.")
    private @Nullable Integer lmax;

    @Option(names = "--ssb-index", paramLabel = "I", description = "Scramble nr-pbch's 864 bits for this SS block."
            + " Without it they are sent unscrambled, and a decoder tries that and every index. With --lmax 64, its"
            + " top three bits also go into the payload's last three.")
    private @Nullable Integer ssbIndex;

    @Option(names = "--qm", paramLabel = "BITS",
            description = "Bits a symbol, which shape nr-uci of 1 or 2 bits: 1, 2 (default), 4, 6 or 8. When you"
            + " descramble those, a placeholder x takes no scrambling bit, and y takes the one before its own.")
    private @Nullable Integer bitsPerSymbol;

    /** Refuses the options of other codes than this one. */
    void check(String family) {
        belongs(dci.given(), "nr-dci", "masks its CRC with an RNTI, and has the PDCCH's scrambling", family);
        belongs(cellId != null ? "--cell-id" : lmax != null ? "--lmax" : ssbIndex != null ? "--ssb-index" : null,
                "nr-pbch", "is scrambled by the cell and the SS block", family);
        belongs(bitsPerSymbol != null ? "--qm" : null, "nr-uci", "depends on the modulation", family);
        belongs(dci.falseAlarms() != null && !family.equals("nr-uci") ? "--false-alarms" : null, "nr-dci",
                "or nr-uci tests a frame against noise", family);
    }

    Code uci(int e, int a) {
        int qm = Objects.requireNonNullElse(bitsPerSymbol, 2);
        Double falseAlarms = dci.falseAlarms();
        return falseAlarms == null ? Code.nrUci(e, a, qm) : Code.nrUci(e, a, qm, falseAlarms);
    }

    PdcchOptions dci() {
        return dci;
    }

    Code pbch() {
        if (cellId == null || lmax == null) {
            throw new IllegalArgumentException("nr-pbch needs the cell and its number of SS blocks; give both, as in"
                    + " --cell-id 500 --lmax 8");
        }
        return ssbIndex == null ? Code.nrPbch(cellId, lmax) : Code.nrPbch(cellId, lmax, ssbIndex);
    }

    private static void belongs(@Nullable String option, String owner, String reason, String family) {
        if (option != null && !family.equals(owner)) {
            throw new IllegalArgumentException(
                    option + " does not apply: only --code " + owner + " " + reason + "; leave it out");
        }
    }
}

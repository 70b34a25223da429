package io.polarlane.cli.options;

import io.polarlane.Pdcch;
import io.polarlane.cli.io.Echo;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say whom DCIs are for, and how they are scrambled. */
public final class PdcchOptions {
    @Option(names = "--rnti", paramLabel = "RNTI", description = "The identifier that masks a DCI's CRC: 0 to 65535, or"
            + " hex such as 0x4601 (nr-dci's default: 0). A receiver also takes several with commas, or any.")
    private @Nullable String rnti;

    @Option(names = "--false-alarms", paramLabel = "P", description = "The share of noise that may pass: for a DCI with"
            + " --rnti any (default: 1e-6), or for nr-uci up to K = 11 (default: all). A higher one misses fewer.")
    private @Nullable Double falseAlarms;

    @Option(names = "--scrambling-id", paramLabel = "ID", description = "Scramble the PDCCH with this n_ID, 0 to 65535:"
            + " the cell's identity, or pdcch-DMRS-ScramblingID (default: no scrambling).")
    private @Nullable Integer scramblingId;

    @Option(names = "--scrambling-rnti", paramLabel = "RNTI",
            description = "The scrambling's n_RNTI (default: 0, as in common search spaces).")
    private @Nullable String scramblingRnti;

    /** One of the options that only a DCI has, if any was given. */
    @Nullable String given() {
        return rnti != null ? "--rnti"
                : scramblingId != null ? "--scrambling-id" : scramblingRnti != null ? "--scrambling-rnti" : null;
    }

    @Nullable Double falseAlarms() {
        return falseAlarms;
    }

    public boolean namesRnti() {
        return rnti != null;
    }

    public Pdcch pdcch() {
        return complete(Pdcch.parse(rnti == null ? "0" : rnti));
    }

    /** These RNTIs with the other options. */
    public Pdcch complete(Pdcch rntis) {
        Pdcch pdcch = falseAlarms == null ? rntis : rntis.withFalseAlarms(falseAlarms);
        if (scramblingId != null) {
            return pdcch.scrambled(scramblingId, scramblingRnti == null ? 0 : one("--scrambling-rnti", scramblingRnti));
        }
        if (scramblingRnti != null) {
            throw new IllegalArgumentException("--scrambling-rnti needs the scrambling identity; add --scrambling-id");
        }
        return pdcch;
    }

    /** Refuses what only a receiver can be told. */
    void requireOneRnti() {
        if (rnti != null) {
            one("encode's --rnti", rnti);
        }
    }

    public static int one(String option, String text) {
        List<Integer> rntis = Pdcch.parse(text).rntis();
        if (rntis.size() != 1) {
            throw new IllegalArgumentException(
                    option + " cannot be '" + Echo.of(text) + "'; give one RNTI, from 0 to 65535");
        }
        return rntis.getFirst();
    }
}

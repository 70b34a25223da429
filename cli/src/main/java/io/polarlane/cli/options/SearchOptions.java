package io.polarlane.cli.options;

import io.polarlane.BlindSearch;
import io.polarlane.Coreset;
import io.polarlane.DecoderOptions;
import io.polarlane.Pdcch;
import io.polarlane.SearchSpace;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Version;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what a blind search looks for, and where. */
public final class SearchOptions {
    @Mixin
    private CoresetOptions grid = new CoresetOptions();

    @Option(names = "-K", paramLabel = "K", split = ",", description = "The DCI sizes, without the CRC: 1 to 140.")
    private int @Nullable [] sizes;

    @Mixin
    private PdcchOptions dci = new PdcchOptions();

    @Option(names = "--candidates", paramLabel = "M", split = ",", description = "Try only the candidates of TS 38.213"
            + " 10.1: their numbers at levels 1, 2, 4, 8 and 16, such as 0,0,4,2,1 (default: every aligned one).")
    private int @Nullable [] candidates;

    @Option(names = "--coreset-id", paramLabel = "P", description = "Makes those candidates UE-specific: they are"
            + " the first RNTI's in this CORESET, 0 to 15 (default: a common search space).")
    private @Nullable Integer coresetId;

    @Mixin
    private DecoderChoice decoders = new DecoderChoice();

    /** Takes these where none were given. */
    public void defaultTo(int defaultCces, int... defaultSizes) {
        grid.defaultTo(defaultCces);
        sizes = sizes == null ? defaultSizes.clone() : sizes;
    }

    public SearchSpace space() {
        Coreset coreset = grid.coreset();
        if (coresetId == null) {
            return candidates == null ? SearchSpace.all(coreset) : SearchSpace.common(coreset, candidates);
        }
        List<Integer> rntis = pdcch().rntis();
        if (candidates == null || rntis.isEmpty()) {
            throw new IllegalArgumentException("--coreset-id places the candidates of one UE; give their numbers with"
                    + " --candidates, and its RNTI first in --rnti");
        }
        return SearchSpace.common(coreset, candidates).ueSpecific(coresetId, rntis.getFirst());
    }

    public List<Integer> sizes() {
        if (sizes == null) {
            throw new IllegalArgumentException("the DCI sizes are missing; give them as in -K 39,57");
        }
        return IntStream.of(sizes).boxed().toList();
    }

    public boolean namesRnti() {
        return dci.namesRnti();
    }

    public Pdcch pdcch() {
        return dci.pdcch();
    }

    public DecoderOptions decoder() {
        decoders.defaultTo("scl:L=8");
        DecoderOptions options = decoders.options().getFirst();
        if (decoders.specs().size() > 1 || options.needsEbN0()) {
            throw new IllegalArgumentException("a search runs one decoder, and knows no Eb/N0; give -d once, with a"
                    + " list such as scl:L=8");
        }
        return options;
    }

    public BlindSearch search(boolean exhaustive) {
        int[] each = sizes().stream().mapToInt(size -> size).toArray();
        return exhaustive ? BlindSearch.exhaustive(space(), pdcch(), decoder(), each)
                : BlindSearch.of(space(), pdcch(), decoder(), each);
    }

    /** Results that are headed by these options. */
    public Findings results(String command, List<String> arguments) {
        Findings results = new Findings().heading(space() + "; K = " + sizes() + "; " + pdcch() + "; " + decoder());
        results.run().put("version", Version.number()).put("command", command).put("arguments", arguments)
                .put("cces", space().cces()).put("coreset", space().coreset().toString()).put("sizes", sizes())
                .put("pdcch", pdcch().toString()).put("decoder", decoder().toString());
        return results;
    }
}

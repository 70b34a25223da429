package io.polarlane.cli.commands;

import io.polarlane.BlindSearch;
import io.polarlane.Llrs;
import io.polarlane.bench.Row;
import io.polarlane.cli.decoding.LlrCheck;
import io.polarlane.cli.frames.FrameReader;
import io.polarlane.cli.frames.FrameShape;
import io.polarlane.cli.frames.Input;
import io.polarlane.cli.options.FrameFileOptions;
import io.polarlane.cli.options.FrameInputOptions;
import io.polarlane.cli.options.LlrOptions;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.options.RowOutput;
import io.polarlane.cli.options.SearchOptions;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.terminal.Invocation;
import io.polarlane.cli.terminal.Progress;
import java.io.IOException;
import java.util.Collections;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "search", description = {"Find 5G DCIs in a CORESET by blind search (default decoder: scl:L=8).",
    "A frame is one slot's CORESET as it was received, at any scale: symbol by symbol, with 18 LLRs for each resource"
            + " block. A pipe is answered slot by slot, except in JSON."},
        footer = {"", "Examples:", "  polarlane search --rbs 96 --symbols 2 -K 39,57 --rnti 0x4601,0xffff slots.f32",
            "  polarlane search --rbs 48 --symbols 1 --bundle 6 --interleaver-size 2 --shift 500 \\",
            "      -K 39 --rnti any --scrambling-id 500 --candidates 0,0,4,2,1 coreset0.npy"})
final class SearchCommand implements Callable<Integer> {
    private static final int MAX_SLOTS = 640;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SearchOptions options;

    @Option(names = "--slot", paramLabel = "N",
            description = "For --coreset-id: the number of the first slot, which the others follow (default: 0).")
    private int firstSlot;

    @Option(names = "--slots-per-frame", paramLabel = "N",
            description = "Where that number returns to 0 (default: 20, as at 30 kHz).")
    private int slotsPerFrame = 20;

    @Option(names = "--exhaustive", description = "Run the decoder on every candidate, however weak.")
    private boolean exhaustive;

    @Mixin
    private FrameInputOptions files;

    @Mixin
    private LlrOptions llrOptions;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        Invocation call = Invocation.of(spec);
        BlindSearch search = options.search(exhaustive);
        checkOptions();
        output.check();
        Findings layout = options.results(spec.name(), call.arguments()).column("frame", "frame", "%8d")
                .column("cce", "CCE", "%3d").column("level", "level", "%5d").column("k", "K", "%3d")
                .column("rnti", "RNTI", "0x%04X")
                .column("payload", "payload", "%-" + Collections.max(options.sizes()) + "s");
        float[] values = new float[options.space().length()];
        float factor = llrOptions.sign() * (float) llrOptions.scale().orElse(1);
        long frames = 0;
        long dcis = 0;
        try (Input input = files.open(call, Objects.toString(output.target(), "-"));
                RowOutput rows = output.open(layout)) {
            input.whenIdle(rows::flush);
            FrameReader reader = files.reader(call, input, new FrameShape(false, values.length));
            LlrCheck check = new LlrCheck(input, call::warn);
            try (Progress progress = new Progress(spec, "search")) {
                for (Llrs llrs = Llrs.of(values, factor); reader.read(values); frames++) {
                    check.add(values);
                    int found = search.search(llrs, 0, (int) ((firstSlot + frames) % slotsPerFrame));
                    for (int i = 0; i < found; i++, dcis++) {
                        rows.add(row(frames, search, i));
                    }
                    FrameFileOptions.showProgress(progress, input, reader, frames + 1);
                }
            }
            check.finish();
            layout.note("DCIs: " + dcis + ". Slots: " + frames + ".").run().put("frames", frames);
            rows.commit();
        }
        if (dcis == 0 && frames > 0) {
            call.tell("note: no DCI was found; if some were sent, check the CORESET's size and mapping, -K, --rnti, the"
                    + " scrambling and --llr-sign");
        }
        return 0;
    }

    private void checkOptions() {
        if (!options.namesRnti()) {
            throw new IllegalArgumentException("the RNTI is missing; give --rnti with one, several, or any");
        }
        if (slotsPerFrame < 1 || slotsPerFrame > MAX_SLOTS) {
            throw new IllegalArgumentException(
                    "--slots-per-frame " + slotsPerFrame + " is out of range; use 1 to " + MAX_SLOTS);
        }
        if (firstSlot < 0 || firstSlot >= slotsPerFrame) {
            throw new IllegalArgumentException("--slot " + firstSlot + " is out of range; use 0 to "
                    + (slotsPerFrame - 1) + ", or another --slots-per-frame");
        }
    }

    private static Row row(long frame, BlindSearch search, int dci) {
        StringBuilder payload = new StringBuilder();
        for (byte bit : search.payload(dci)) {
            payload.append(bit);
        }
        return new Row().put("frame", frame).put("cce", search.cce(dci)).put("level", search.level(dci))
                .put("k", search.size(dci)).put("rnti", search.rnti(dci)).put("payload", payload.toString());
    }
}

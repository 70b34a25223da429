package io.polarlane.internal.decoder.plugin;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Quote;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.CodewordDecoder;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A family of decoders of the mother code, each of which is the one stage of a pipeline. */
final class CodewordPlugin extends Plugin {
    private final CodewordDecoder.Family family;

    CodewordPlugin(CodewordDecoder.Family family) {
        super(family, List.of());
        this.family = family;
    }

    @Override
    public List<Stage> stages(Framing code, Settings resolved, boolean wholeList) {
        CodewordDecoder decoder = blame.ask("a decoder", () -> family.open(new PluginSetup(code, resolved)));
        List<String> names = blame.ask("its counters", () -> List.copyOf(decoder.counters()));
        long[] counts = new long[names.size()];
        List<Counter> counters = IntStream.range(0, counts.length)
                .mapToObj(i -> Counter.of(resultKey(names.get(i)), () -> counts[i])).toList();
        Stage alone = Stage.of(new Alone(new CodewordBatch(code, 1, decoder, names, blame), counts, counters));
        int lanes = CodewordLanes.suiting(code.mother().length());
        return List.of(new Stage(alone.tree(), counters, new Stage.OnLanes(
                () -> new CodewordLanes(code.mother(), new CodewordBatch(code, lanes, decoder, names, blame), counts),
                () -> alone)));
    }

    /** The family's name keeps a counter from taking the place of another key of the results. */
    private String resultKey(String counter) {
        if (!counter.matches("[a-z][a-z0-9_]*")) {
            throw new IllegalArgumentException("the decoder " + name() + " cannot have the counter "
                    + Quote.of(counter) + "; use lower-case letters, digits and '_'");
        }
        return counter.equals(Counter.SORTS) || counter.equals(Counter.FG_OPS)
                ? counter
                : name().toLowerCase(Locale.ROOT).replaceAll("\\W", "_") + "_" + counter;
    }

    /** Gives the decoder batches of one frame. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Alone(CodewordBatch batch, long[] counts, List<Counter> counters) implements TreeDecoder {
        @Override
        public int decode(float[] llrs, int offset) {
            float[] frame = batch.load(0, llrs, offset);
            for (int i = 0; i < frame.length; i++) {
                if (Float.isNaN(frame[i])) {
                    throw TreeDecoder.notANumber(i);
                }
            }
            batch.decode(1);
            return batch.open(0, counts);
        }

        @Override
        public void codeword(int rank, long[] words) {
            System.arraycopy(batch.word(0, rank), 0, words, 0, words.length);
        }

        @Override
        public double penalty(int rank) {
            return batch.penalty(0, rank);
        }
    }
}

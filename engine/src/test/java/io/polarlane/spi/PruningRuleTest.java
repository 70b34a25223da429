package io.polarlane.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.Frames;
import io.polarlane.Llrs;
import io.polarlane.Results;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class PruningRuleTest {
    private static final Code CODE = Code.pac(32, 16).build();
    private static final int FRAMES = 100;
    private static final float[] LLRS = Frames.batch(CODE, FRAMES, 1, new SplittableRandom(1));
    private static final Key<Double> MARGIN = Key.number("margin", "In bits", 4);

    private record Rule(Function<Setup, PruningRule> maker) implements PruningRule.Family {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public String summary() {
            return "A rule for a test";
        }

        @Override
        public List<Key<?>> keys() {
            return List.of(MARGIN);
        }

        @Override
        public PruningRule open(Setup setup) {
            return maker.apply(setup);
        }
    }

    private static final Rule GAP = new Rule(setup -> (_, _, path, best) -> path < best - setup.get(MARGIN));

    @Test
    void theGapWrittenAsARuleIsPscl() {
        DecoderOptions options = DecoderOptions.of(GAP).with("L", 4).with("margin", 3);
        assertThat(options).hasToString("mine:L=4,arith=exact,margin=3.0");
        assertThat(outcomes(options)).isEqualTo(outcomes(DecoderOptions.parse("pscl:L=4,gap=3,arith=exact")))
                .isNotEqualTo(outcomes(DecoderOptions.parse("scl:L=4,arith=exact")));
    }

    @Test
    void soIsTheDriftFromTheCapacities() {
        Rule drift = new Rule(setup -> (position, _, path, _) ->
                path < Arrays.stream(setup.capacities(), 0, position + 1).reduce(0, Double::sum) - 4);
        assertThat(outcomes(DecoderOptions.of(drift).with("L", 2).withEbN0(1)))
                .isEqualTo(outcomes(DecoderOptions.parse("pscl:L=2,drift=4").withEbN0(1)));
    }

    @Test
    void aTraceAndAFaultNameTheRule() {
        List<String> lines = new ArrayList<>();
        CODE.decoder(DecoderOptions.of(GAP).withTrace(lines::add)).decode(Frames.frame(CODE, LLRS, 0));
        assertThat(lines).anyMatch(line -> line.endsWith("pruned by mine"));
        assertThatIllegalArgumentException().isThrownBy(() -> DecoderOptions.of(GAP).with("margin", "wide"))
                .withMessageStartingWith("the decoder mine: margin needs a number");
        Rule faulty = new Rule(_ -> (position, _, _, _) -> List.of(true).get(position));
        assertThatIllegalArgumentException().isThrownBy(() -> outcomes(DecoderOptions.of(faulty)))
                .withMessageStartingWith("the decoder mine threw java.lang.IndexOutOfBoundsException");
    }

    private static List<Object> outcomes(DecoderOptions options) {
        Decoder decoder = CODE.decoder(options);
        Results results = decoder.newResults(FRAMES, Results.Output.CONFIDENCE);
        decoder.decode(Llrs.of(LLRS), 0, FRAMES, results);
        return List.of(Arrays.toString(results.payloads()), results.total("sorts"), results.total("fg_ops"),
                results.confidence(0));
    }
}

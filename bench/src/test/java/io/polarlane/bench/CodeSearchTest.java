package io.polarlane.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.DecoderOptions;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CodeSearchTest {
    private static final DecoderOptions DECODER = DecoderOptions.parse("scl:L=2,backend=scalar");

    @Test
    void weightedErrorsOnHardNoiseEstimateTheRealFer() {
        Code code = Code.pac(32, 16).build();
        HardNoise noise = new HardNoise(code, 3.5, 1);
        HardNoise.Trial trial = noise.new Trial(code, DECODER);
        trial.decode(noise.batches, () -> false);
        Row real = new Simulation(List.of("scl"), channel -> new Experiment(code, channel, 1, List.of(DECODER)))
                .stop(StopRule.errors(2000, 1_000_000)).run(List.of(Channel.awgn(3.5))).getFirst();
        assertThat(trial.fer()).isCloseTo((Double) real.get("fer"), withinPercentage(10));
    }

    @Test
    void everyNeighbourIsACodeAndKeepsWhatIsFixed() {
        SplittableRandom random = new SplittableRandom(1);
        for (int[] size : new int[][] {{2, 1}, {8, 8}, {24, 12}, {64, 60}, {100, 30}}) {
            for (boolean free : new boolean[] {false, true}) {
                Candidate shape = new Candidate(size[0], size[1], free, "133", null, new BitSet());
                Candidate code = shape.withDataOf(shape.builder().build());
                Neighbours neighbours = new Neighbours(code, 2, free, free);
                for (int step = 0; step < 100; step++) {
                    code = neighbours.of(code, random);
                    assertThat(code.code().payloadLength()).isEqualTo(size[1]);
                    assertThat(free || (code.crc() == null && code.polynomial().equals("133"))).isTrue();
                }
            }
        }
    }

    @Test
    @Tag("slow")
    void aSeedGivesOneCodeOnAnyThreadsAndItsFiguresAreOfFreshFrames() {
        CodeSearch.Result one = new CodeSearch(16, 8, DECODER).crc(null).maxCandidates(40).threads(1).atEbN0(2);
        CodeSearch.Result three = new CodeSearch(16, 8, DECODER).crc(null).maxCandidates(40).threads(3).atEbN0(2);
        assertThat(three.best()).isEqualTo(one.best());
        assertThat(one.best().crc()).isEmpty();
        assertThat(one.rows()).map(row -> row.get("origin")).containsExactly("search", "built-in");
        Row again = new Simulation(List.of("scl"), channel -> new Experiment(one.best(), channel, 1, List.of(DECODER)))
                .stop(StopRule.errors(1000, 1_000_000)).run(List.of(Channel.awgn(2))).getFirst();
        assertThat(one.rows().getFirst().get("fer")).isEqualTo(again.get("fer"));
    }

    @Test
    @Tag("slow")
    void aSearchThatIsToldToFinishGivesItsBestSoFar() {
        CodeSearch search = new CodeSearch(16, 8, DECODER).crc(null).polynomial("1").maxTime(Duration.ofDays(1));
        CodeSearch.Result result = search.observer((_, tried) -> {
            if (tried > 0) {
                search.finish();
            }
        }).atFer(0.05);
        assertThat(result.candidates()).isBetween(1L, 16L);
        assertThat(result.best().spec()).startsWith("polar:");
        assertThat((Double) result.rows().getFirst().get("fer")).isBetween(0.025, 0.1);
    }

    @Test
    void aSizeThatCannotBeIsRefusedForItsOwnReason() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new CodeSearch(16, 12, DECODER).crc(Crc.CRC11).maxCandidates(1).atEbN0(2))
                .withMessageContaining("CRC");
    }
}

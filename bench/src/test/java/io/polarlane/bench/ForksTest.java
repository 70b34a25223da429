package io.polarlane.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Code;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForksTest {
    private static final SpeedMeter BRIEF = new SpeedMeter().withTime(Duration.ofMillis(2)).withFrames(50)
            .withMaxWarmUp(Duration.ZERO).withDeadline(Duration.ofSeconds(1));
    private static final List<String> SPECS = List.of("sc:backend=scalar", "scl:L=2,backend=scalar");
    private static final Experiment POINT =
            SimulatorTest.experiment(Code.pac(32, 16).build(), Channel.awgn(0), SPECS.toArray(String[]::new));
    private static final List<Forks.Work> WORK = List.of(new Forks.Work(BRIEF, POINT, SPECS));

    @Test
    @Tag("slow")
    void everySideDecodesTheSameFramesWhateverItPrints() {
        List<Side> sides = List.of(Side.of("a", ""), Side.of("b", "-XX:+PrintCompilation -XX:+UseParallelGC"));
        List<SpeedReport> reports = new Forks(2, sides).run(WORK, _ -> {});
        List<Row> here = BRIEF.run(POINT, _ -> {}).rows();

        assertThat(reports).hasSize(2);
        for (int decoder = 0; decoder < SPECS.size(); decoder++) {
            Row base = reports.getFirst().rows().get(decoder);
            Row other = reports.getLast().rows().get(decoder);
            assertThat(base.values()).containsEntry("side", "a").containsEntry("speedup", 1.0)
                    .containsEntry("verdict", null);
            assertThat(other.values()).containsEntry("side", "b").containsEntry("forks", 2)
                    .containsEntry("frame_errors", here.get(decoder).get("frame_errors"))
                    .containsEntry("settings", here.get(decoder).get("settings"));
            assertThat(other.get("verdict")).isNotNull();
            assertThat((List<?>) other.withDetails().get("fork_us")).hasSize(2);
        }
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    void aJvmThatDoesNotStartIsQuotedAndEndsTheOthers() {
        Forks forks = new Forks(1, List.of(Side.of("a", ""), Side.of("b", "-XX:+NoSuchFlag")));

        assertThatIllegalArgumentException().isThrownBy(() -> forks.run(WORK, _ -> {}))
                .withMessageContainingAll("side b", "NoSuchFlag");
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"avx2, no option of the JVM", "@nowhere.args, no file nowhere.args", "nowhere.jar, cannot read"})
    void aSideThatCannotBeIsRefusedAtOnce(String what, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> Side.of("b", what)).withMessageContaining(cause);
    }
}

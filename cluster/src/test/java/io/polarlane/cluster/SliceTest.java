package io.polarlane.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SliceTest {
    @Property(seed = "1", tries = 300)
    void wavesCoverEveryFrameOnceAndCutOnlyBetweenBatches(@ForAll @IntRange(max = 500) int first,
            @ForAll @IntRange(min = 1, max = 2000) int frames, @ForAll @IntRange(max = 6) int log2Batch,
            @ForAll @IntRange(min = 1, max = 9) int cores, @ForAll @IntRange(min = 1, max = 40) int maxBatches) {
        int batch = 1 << log2Batch;
        long end = first + frames;
        long next = first;
        while (next < end) {
            List<Slice> wave = Slice.cut(next, end, batch, cores, maxBatches);
            assertThat(wave).hasSizeBetween(1, cores);
            for (Slice slice : wave) {
                assertThat(slice.first()).isEqualTo(next);
                assertThat(slice.end() - next).isBetween(1L, (long) maxBatches * batch);
                assertThat(slice.end() == end || slice.end() % batch == 0).isTrue();
                next = slice.end();
            }
        }
        assertThat(next).isEqualTo(end);
    }

    @Test
    void aRunWithNoEndDoesNotOverflow() {
        assertThat(Slice.cut(0, Long.MAX_VALUE, 64, 2, 2)).containsExactly(new Slice(0, 128), new Slice(128, 256));
    }

    @Test
    void slicesGrowInStepsToTheTaskTimeAndShrinkAtOnce() {
        Pace pace = new Pace(Duration.ofSeconds(1), 64);
        List<Slice> twoBatches = List.of(new Slice(0, 64), new Slice(64, 128));
        for (long expected : new long[] {8, 64, 100, 100}) {
            pace.observe(twoBatches, Duration.ofMillis(20).toNanos());
            assertThat(pace.batches()).isEqualTo(expected);
        }
        pace.observe(twoBatches, Duration.ofSeconds(20).toNanos());
        assertThat(pace.batches()).isEqualTo(1);
    }
}

package io.polarlane.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SchedulerTest {
    @Property(tries = 50, seed = "1")
    void resultsComeInOrderUntilTheSinkHasEnough(@ForAll @IntRange(min = 1, max = 6) int threads,
            @ForAll @IntRange(max = 200) int batches, @ForAll @IntRange(min = 1, max = 200) int wanted) {
        List<Integer> seen = new ArrayList<>();
        AtomicInteger next = new AtomicInteger();
        try (Scheduler<Integer> scheduler = new Scheduler<>(batch -> seen.add(batch) && seen.size() < wanted)) {
            for (int i = 0; i < threads; i++) {
                scheduler.start(() -> () -> {
                    int batch = next.getAndIncrement();
                    return batch >= batches ? null : () -> {
                        Thread.yield();
                        return batch;
                    };
                });
            }
            scheduler.await();
        }
        assertThat(seen).isEqualTo(IntStream.range(0, Math.min(batches, wanted)).boxed().toList());
    }

    @Test
    void aLaterBatchWaitsForAnEarlierOneButItsThreadDoesNot() {
        List<Integer> seen = new ArrayList<>();
        AtomicInteger next = new AtomicInteger();
        Semaphore later = new Semaphore(0);
        try (Scheduler<Integer> scheduler = new Scheduler<>(seen::add)) {
            for (int i = 0; i < 2; i++) {
                scheduler.start(() -> () -> {
                    int batch = next.getAndIncrement();
                    return batch > 3 ? null : () -> {
                        later.release(batch == 0 ? 0 : 1);
                        later.acquireUninterruptibly(batch == 0 ? 3 : 0);
                        return batch;
                    };
                });
            }
            scheduler.await(4);
        }
        assertThat(seen).containsExactly(0, 1, 2, 3);
    }

    @Test
    void aFailureIsThrownAndClosingEndsTheOtherThreads() throws InterruptedException {
        IllegalStateException failure = new IllegalStateException();
        CountDownLatch waiting = new CountDownLatch(1);
        AtomicBoolean ended = new AtomicBoolean();
        try (Scheduler<Integer> scheduler = new Scheduler<>(_ -> true)) {
            scheduler.start(() -> () -> {
                try {
                    waiting.countDown();
                    new Semaphore(0).acquire();
                    return null;
                } finally {
                    ended.set(true);
                }
            });
            waiting.await();
            scheduler.start(() -> {
                throw failure;
            });
            assertThatThrownBy(scheduler::await).isSameAs(failure);
        }
        assertThat(ended).isTrue();
    }
}

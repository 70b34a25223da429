package io.polarlane.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** The two times of a timed thread, in nanoseconds. Where they part, the thread did not run: it was stalled. */
interface Clock {
    /** Windows counts a thread's CPU time in ticks of 16 ms, which is most of a turn. */
    boolean SEES_STALLS = !System.getProperty("os.name").startsWith("Windows");

    Clock SYSTEM = new Clock() {
        private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();

        @Override
        public long wall() {
            return System.nanoTime();
        }

        @Override
        public long cpu() {
            return SEES_STALLS ? threads.getCurrentThreadCpuTime() : wall();
        }
    };

    long wall();

    /** The calling thread's CPU time. A reading is a system call, so quick calls get one only for each turn. */
    long cpu();
}

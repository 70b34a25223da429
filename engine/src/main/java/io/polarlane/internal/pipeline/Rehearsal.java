package io.polarlane.internal.pipeline;

import com.sun.management.ThreadMXBean;
import io.polarlane.internal.code.FrameEncoder;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.stage.LaneDecoder;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Runs a decoder on made-up frames, since the JVM compiles only what runs. They range from hopeless to clean, so that
 * the stages and kernels that real frames seldom reach get their turn too. For one thread.
 */
public final class Rehearsal {
    private static final int MOST_FRAMES = 64;
    private static final int MOST_LLRS = 1 << 16;
    /** The frames' SNRs lie between these, in decibels above the least that any code of their rate needs. */
    private static final double WEAKEST_DB = -1;
    private static final double STRONGEST_DB = 6;
    /** A decoder is warm once nothing has happened for this long, and for this many passes. */
    private static final long CALM_NANOS = 300_000_000;
    private static final int CALM_PASSES = 12;
    /** The compiler may be busy with the rest of the program, so it is waited for only this often. */
    private static final int MOST_CALM_SPELLS = 8;
    private static final long MOST_NANOS = 60_000_000_000L;
    private static final int SHORT_STEPS = 16;
    private static final int BYTE_STEPS = 4;

    private final Framing framing;
    private final int frames;
    private final FrameEncoder encoder;
    private final SplittableRandom random = new SplittableRandom(1);
    private final byte[] payload;
    private final byte[] codeword;
    private final float[] floats;
    private final short[] shorts;
    private final byte[] bytes;
    /** The floats again. In native memory, as Python and C give them, they have a kernel of their own. */
    private final MemorySegment memory;
    private final LlrSource[] sources;
    private final Outcomes outcomes;

    public Rehearsal(Framing framing, Receiver decoder, boolean soft) {
        this.framing = framing;
        frames = Math.clamp(MOST_LLRS / framing.length(), LaneDecoder.LOADED, MOST_FRAMES);
        encoder = new FrameEncoder(framing);
        payload = new byte[framing.payloadLength()];
        codeword = new byte[framing.length()];
        floats = new float[frames * framing.length()];
        shorts = new short[floats.length];
        bytes = new byte[floats.length];
        memory = Arena.ofAuto().allocate(ValueLayout.JAVA_FLOAT, floats.length);
        sources = new LlrSource[] {new LlrSource(floats, Float.BYTES, floats.length, 1),
            new LlrSource(memory, Float.BYTES, floats.length, 1),
            new LlrSource(shorts, Short.BYTES, floats.length, 1f / SHORT_STEPS),
            new LlrSource(bytes, Byte.BYTES, floats.length, 1f / BYTE_STEPS)};
        outcomes = new Outcomes(frames, payload.length, decoder.counters().size(), false);
        outcomes.soft = soft ? new SoftOutcomes(frames, framing.length(), true) : null;
        drawFrames();
    }

    /**
     * Returns when the decoder has gone through fresh frames of every type, alone and in batches, for a while without
     * a sign of cold code: vectors are objects until their kernel is compiled.
     *
     * @param allocates whether it allocates even when it is warm
     */
    public void untilWarm(Receiver decoder, boolean allocates) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long start = System.nanoTime();
        long calmSince = start;
        int calmPasses = 0;
        long compiled = 0;
        for (int pass = 0, spells = 0; System.nanoTime() - start < MOST_NANOS; pass++) {
            if (Thread.currentThread().isInterrupted()) {
                return;
            }
            drawFrames();
            long before = threads.getCurrentThreadAllocatedBytes();
            pass(decoder, sources[pass / 2 % sources.length], pass % 2 == 0);
            if (!allocates && threads.getCurrentThreadAllocatedBytes() != before) {
                calmSince = System.nanoTime();
                calmPasses = 0;
            } else if (++calmPasses >= CALM_PASSES && System.nanoTime() - calmSince >= CALM_NANOS) {
                long total = compiler == null ? 0 : compiler.getTotalCompilationTime();
                if (total == compiled || ++spells == MOST_CALM_SPELLS) {
                    return;
                }
                compiled = total;
                calmSince = System.nanoTime();
            }
        }
    }

    /** Returns when the first decoder has overtaken the second, or when it is clear that waiting will not help. */
    void untilQuicker(Receiver rising, Receiver settled, boolean inBatches, boolean inMemory,
            BooleanSupplier needless) {
        LlrSource source = sources[inMemory ? 1 : 0];
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        pass(settled, source, inBatches);
        long toBeat = pass(settled, source, inBatches);
        for (long start = System.nanoTime(); System.nanoTime() - start < MOST_NANOS && !needless.getAsBoolean(); ) {
            long before = threads.getCurrentThreadAllocatedBytes();
            if (pass(rising, source, inBatches) < toBeat || threads.getCurrentThreadAllocatedBytes() == before) {
                return;
            }
        }
    }

    /** Returns its time in nanoseconds. */
    private long pass(Receiver decoder, LlrSource source, boolean inBatches) {
        long start = System.nanoTime();
        int count = inBatches ? frames : 1;
        for (int first = 0; first < frames; first += count) {
            decoder.decode(source, first, count, outcomes);
        }
        return System.nanoTime() - start;
    }

    private void drawFrames() {
        double rate = Math.min(framing.rate(), 1);
        for (int frame = 0; frame < frames; frame++) {
            for (int i = 0; i < payload.length; i++) {
                payload[i] = (byte) random.nextInt(2);
            }
            encoder.encode(payload, codeword);
            double decibels = random.nextDouble(WEAKEST_DB, STRONGEST_DB);
            double mean = 2 * (Math.pow(4, rate) - 1) * Math.pow(10, decibels / 10);
            for (int i = 0, at = frame * codeword.length; i < codeword.length; i++, at++) {
                floats[at] = (float) ((1 - 2 * codeword[i]) * mean + Math.sqrt(2 * mean) * random.nextGaussian());
                shorts[at] = (short) Math.round(SHORT_STEPS * floats[at]);
                bytes[at] = (byte) Math.clamp(Math.round(BYTE_STEPS * floats[at]), -Byte.MAX_VALUE, Byte.MAX_VALUE);
            }
        }
        MemorySegment.copy(floats, 0, memory, ValueLayout.JAVA_FLOAT, 0, floats.length);
    }
}

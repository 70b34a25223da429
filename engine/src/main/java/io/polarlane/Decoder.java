package io.polarlane;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Sizes;
import io.polarlane.internal.pipeline.Changeover;
import io.polarlane.internal.pipeline.LlrSource;
import io.polarlane.internal.pipeline.Outcomes;
import io.polarlane.internal.pipeline.OutsideReceiver;
import io.polarlane.internal.pipeline.Receiver;
import io.polarlane.internal.pipeline.Rehearsal;
import io.polarlane.internal.pipeline.stage.Counter;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes frames of one {@link Code}. It owns its buffers, so it belongs to one thread. With fast arithmetic, the
 * methods that take an output allocate nothing. {@link #decode(Llrs, long, int, Results)} is the fastest:
 *
 * {@snippet :
 * Results results = decoder.newResults(256);
 * decoder.decode(Llrs.of(llrs), 0, 256, results);
 * }
 *
 * <p>An LLR is ln P(0)/P(1). Pruning thresholds assume that scale. Infinite LLRs are fine, and NaN is refused.
 *
 * <p>A frame <i>fails</i> when the decoder knows that it is wrong, as when no path passes the CRC or all its LLRs
 * are 0. The payload is then the best guess. A frame can be wrong without failing.
 */
public final class Decoder {
    /** A path of the final list. Immutable. */
    public static final class Candidate {
        private final byte[] payload;
        private final double metric;
        private final boolean passed;

        Candidate(byte[] payload, double metric, boolean passed) {
            this.payload = payload;
            this.metric = metric;
            this.passed = passed;
        }

        /** Its K payload bits, in a new array. */
        public byte[] payload() {
            return payload.clone();
        }

        /** How unlikely it is; see {@link Decoder#metric}. */
        public double metric() {
            return metric;
        }

        /** Whether it passes the CRC; true for a code without one. */
        public boolean passed() {
            return passed;
        }
    }

    /** The frames that {@code decodeBatch} takes at a time, unless that would be more than 4 MB of payloads. */
    private static final int CHUNK = 256;
    private static final int CHUNK_BYTES = 1 << 22;

    private final Framing framing;
    private final DecoderOptions options;
    private final Receiver frames;
    private final float[] converted;
    /** Like {@code frames}, but it keeps every path to the end. Made when a list is first asked for. */
    private @Nullable Receiver lists;
    /** Like {@code lists}, but it accounts for what it discards. Made when soft output is first asked for. */
    private @Nullable Receiver soft;
    /** Whichever of the three decoded the last frame. */
    private Receiver last;
    private final LlrSource adapted = new LlrSource(new float[0], Float.BYTES, 0, 1);
    private @Nullable Outcomes chunk;

    Decoder(Framing framing, String codeSpec, DecoderOptions requested) {
        this.framing = framing;
        options = requested.resolve(framing);
        frames = options.open(framing, codeSpec);
        last = frames;
        converted = new float[framing.length()];
    }

    /** The options in force, with the default thresholds filled in. */
    public DecoderOptions options() {
        return options;
    }

    /** The names of what it counts of each frame: {@code sorts}, {@code fg_ops}, {@code stack_size}, and its own. */
    public List<String> counters() {
        return frames.counters();
    }

    /** False for a plug-in that has no way in for such LLRs, so that each call must first turn them into floats. */
    public boolean takes(Llrs.Type type, float scale) {
        return !(frames instanceof OutsideReceiver outside) || outside.takes(type.bytes(), scale);
    }

    /**
     * New results with room for {@code capacity} frames a call, and for these outputs besides the usual ones.
     *
     * @throws IllegalArgumentException if this kind of decoder cannot give one of them
     */
    public Results newResults(int capacity, Results.Output... outputs) {
        List<Results.Output> wanted = List.of(outputs);
        if (wanted.contains(Results.Output.CONFIDENCE) || wanted.contains(Results.Output.SOFT)) {
            soft();
        }
        return new Results(capacity, framing.payloadLength(), framing.length(), counters(), wanted);
    }

    /**
     * Decodes a batch. A frame's result depends neither on its neighbours nor on the size of the batch. A batch that is
     * refused leaves the decoder usable, and the message counts its frames from the start of {@code llrs}, from 0.
     *
     * @param llrs whole frames
     * @param first the first frame to decode
     * @param count how many, up to the capacity of the results
     */
    public void decode(Llrs llrs, long first, int count, Results results) {
        Outcomes outcomes = results.open(count, framing.payloadLength(), framing.length(), counters());
        long available = Sizes.frames(llrs.size(), framing.length());
        if (first < 0 || first > available - count) {
            throw new IllegalArgumentException("the LLRs hold " + available + " frames, so " + count + " from frame "
                    + first + " are not there; change the first frame or the count");
        }
        last = outcomes.soft == null ? frames : soft();
        last.decode(llrs.source(), first, count, outcomes);
        results.close(count);
    }

    /**
     * Returns when this decoder is at full speed, which takes some seconds in a new JVM. Call it before frames that
     * have a deadline, and after {@link #newResults} if they are to have soft output. It decodes frames of its own
     * making, for a minute at most, and stops early on an interrupt. A plug-in that takes whole frames is left alone.
     */
    public void warmUp() {
        warmUp(frames, false);
        if (soft != null) {
            warmUp(soft, true);
        }
    }

    private void warmUp(Receiver receiver, boolean isSoft) {
        if (receiver instanceof Changeover changing) {
            changing.change();
        }
        if (!(receiver instanceof OutsideReceiver)) {
            new Rehearsal(framing, receiver, isSoft).untilWarm(receiver, options.allocates());
        }
    }

    /** Decodes N LLRs into a new array of K bits. */
    public byte[] decode(float[] llrs) {
        byte[] payload = new byte[framing.payloadLength()];
        decode(llrs, payload);
        return payload;
    }

    /** Decodes N LLRs into K bits. Returns false if the frame failed. */
    public boolean decode(float[] llrs, byte[] payload) {
        Sizes.require("LLR array", llrs.length, "N", framing.length());
        Sizes.require("payload", payload.length, "K", framing.payloadLength());
        last = frames;
        return frames.decode(llrs, payload);
    }

    /** Decodes N fixed-point LLRs, each worth {@code scale} times its value. Returns false if the frame failed. */
    public boolean decode(short[] llrs, float scale, byte[] payload) {
        checkFixedPoint(llrs.length, scale);
        for (int i = 0; i < llrs.length; i++) {
            converted[i] = llrs[i] * scale;
        }
        return decode(converted, payload);
    }

    /** Decodes N fixed-point LLRs, each worth {@code scale} times its value. Returns false if the frame failed. */
    public boolean decode(byte[] llrs, float scale, byte[] payload) {
        checkFixedPoint(llrs.length, scale);
        for (int i = 0; i < llrs.length; i++) {
            converted[i] = llrs[i] * scale;
        }
        return decode(converted, payload);
    }

    /**
     * Decodes frames that lie one after another.
     *
     * @param passed one entry a frame, set to false where it failed
     * @return the number of frames that failed
     */
    public int decodeBatch(float[] llrs, byte[] payloads, boolean[] passed) {
        return decodeChunks(adapted.of(llrs), payloads, payloads.length, passed);
    }

    /**
     * Decodes frames that lie one after another in memory, such as a mapped file or a driver's buffer.
     *
     * @param llrs float32 values in the machine's byte order, at any alignment
     * @param payloads K bytes a frame
     * @param passed one entry a frame, set to false where it failed
     * @return the number of frames that failed
     */
    public int decodeBatch(MemorySegment llrs, MemorySegment payloads, boolean[] passed) {
        return decodeChunks(adapted.of(llrs), payloads, payloads.byteSize(), passed);
    }

    /**
     * Decodes N LLRs, and returns the whole final list, best first. It is empty if no path reached the end. The first
     * candidate that passed, or else the first, is the frame's answer. This method allocates.
     */
    public List<Candidate> decodeList(float[] llrs) {
        Sizes.require("LLR array", llrs.length, "N", framing.length());
        if (lists == null) {
            lists = framing.hasCrc() || options.takesNativeMemory() ? frames : options.open(framing, true);
        }
        last = lists;
        return lists.decodeList(llrs).stream()
                .map(entry -> new Candidate(entry.payload(), entry.metric(), entry.passed())).toList();
    }

    /**
     * How unlikely the last frame's answer is, in nats; lower is better. With exact arithmetic it is −ln P(u | y). Fast
     * list decoders give the min-sum form: the sum of |LLR| over the decisions that went against their LLR. It is +∞
     * if no path reached the end. After a call that fills {@link Results}, ask those instead, for the counts too. A
     * {@link io.polarlane.spi.PayloadDecoder} has its metrics only there, and NaN here.
     */
    public double metric() {
        return last.metric();
    }

    /** How often the last frame needed a selection of the best L branches. */
    public int sorts() {
        return (int) count(Counter.SORTS);
    }

    /** The last frame's f and g evaluations, counted one value at a time over the live paths. */
    public long fgOps() {
        return count(Counter.FG_OPS);
    }

    /** Entries on a stack decoder's stack at the end of the last frame, the winner included; else 0. */
    public int stackSize() {
        return (int) count(Counter.STACK_SIZE);
    }

    private Receiver soft() {
        if (soft == null) {
            soft = options.openSoft(framing);
        }
        return soft;
    }

    private long count(String counter) {
        return last.count(Counter.ALWAYS.indexOf(counter));
    }

    /** {@code payloads} is an array or a segment. */
    private int decodeChunks(LlrSource llrs, Object payloads, long payloadBits, boolean[] passed) {
        int k = framing.payloadLength();
        int total = Math.toIntExact(Sizes.frames(llrs.count(), framing.length()));
        Sizes.require("payload buffer", payloadBits, "frames * K", (long) total * k);
        Sizes.require("status array", passed.length, "frames", total);
        int counted = frames instanceof Changeover changeover && changeover.needsCounts() ? counters().size() : 0;
        if (chunk == null || chunk.counts.length != counted) {
            chunk = new Outcomes(Math.min(CHUNK, CHUNK_BYTES / k), k, counted, false);
        }
        last = frames;
        int failures = 0;
        try {
            for (int first = 0, count; first < total; first += count) {
                // The last frame goes alone, since metric() and the counts speak of it.
                count = Math.clamp(total - 1L - first, 1, chunk.passed.length);
                frames.decode(llrs, first, count, chunk);
                if (payloads instanceof MemorySegment memory) {
                    MemorySegment.copy(chunk.payloads, 0, memory, ValueLayout.JAVA_BYTE, (long) first * k, count * k);
                } else {
                    System.arraycopy(chunk.payloads, 0, payloads, first * k, count * k);
                }
                for (int i = 0; i < count; i++) {
                    passed[first + i] = chunk.passed[i];
                    failures += chunk.passed[i] ? 0 : 1;
                }
            }
        } finally {
            llrs.release();
        }
        return failures;
    }

    private void checkFixedPoint(int length, float scale) {
        Sizes.require("LLR array", length, "N", framing.length());
        LlrSource.requireScale(scale);
    }
}

package io.polarlane;

import io.polarlane.core.Framing;
import io.polarlane.core.TreeDecoder;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes frames of one {@link Code}. It owns its buffers, so it belongs to one thread. With fast arithmetic, the
 * methods that take an output array allocate nothing.
 *
 * <p>An LLR is ln P(0)/P(1). Pruning thresholds assume that scale. Infinite LLRs are fine, and NaN is refused.
 *
 * <p>A frame <i>fails</i> when the decoder knows that it is wrong, as when no path passes the CRC. The payload is then
 * the best guess. A frame can be wrong without failing.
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

    private final Code code;
    private final Framing framing;
    private final DecoderOptions options;
    private final CodeBlockDecoder[] blocks;
    private final float[] converted;
    private final byte[] unpacked;
    /** Like {@code blocks}, but they keep every path to the end. Made when a list is first asked for. */
    private CodeBlockDecoder @Nullable [] listBlocks;
    /** Whichever of the two decoded the last frame. */
    private CodeBlockDecoder[] last;

    Decoder(Code code, DecoderOptions requested) {
        this.code = code;
        framing = code.framing();
        options = TreeDecoders.resolve(code, requested);
        blocks = CodeBlockDecoder.forEachBlock(code, options, code.crc().isPresent());
        last = blocks;
        converted = new float[code.length()];
        unpacked = new byte[code.payloadLength()];
    }

    /** The options in force, with the default thresholds filled in. */
    public DecoderOptions options() {
        return options;
    }

    /** Decodes N LLRs into a new array of K bits. */
    public byte[] decode(float[] llrs) {
        byte[] payload = new byte[code.payloadLength()];
        decode(llrs, payload);
        return payload;
    }

    /** Decodes N LLRs into K bits. Returns false if the frame failed. */
    public boolean decode(float[] llrs, byte[] payload) {
        Sizes.require("LLR array", llrs.length, "N", code.length());
        Sizes.require("payload", payload.length, "K", code.payloadLength());
        return decodeFrame(llrs, 0, payload, 0);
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
        int frames = checkBatch(llrs.length, payloads.length, passed);
        int failures = 0;
        for (int i = 0; i < frames; i++) {
            passed[i] = decodeFrame(llrs, i * code.length(), payloads, i * code.payloadLength());
            failures += passed[i] ? 0 : 1;
        }
        return failures;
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
        if (llrs.byteSize() % Float.BYTES != 0) {
            throw new IllegalArgumentException(
                    "the segment of " + llrs.byteSize() + " bytes ends inside an LLR; pass whole float32 values");
        }
        int frames = checkBatch(llrs.byteSize() / Float.BYTES, payloads.byteSize(), passed);
        int failures = 0;
        for (int i = 0; i < frames; i++) {
            long start = (long) i * converted.length * Float.BYTES;
            MemorySegment.copy(llrs, ValueLayout.JAVA_FLOAT_UNALIGNED, start, converted, 0, converted.length);
            passed[i] = decodeFrame(converted, 0, unpacked, 0);
            MemorySegment.copy(
                    unpacked, 0, payloads, ValueLayout.JAVA_BYTE, (long) i * unpacked.length, unpacked.length);
            failures += passed[i] ? 0 : 1;
        }
        return failures;
    }

    /**
     * Decodes N LLRs, and returns the whole final list, best first. It is empty if no path reached the end. The first
     * candidate that passed, or else the first, is the frame's answer. This method allocates.
     */
    public List<Candidate> decodeList(float[] llrs) {
        Sizes.require("LLR array", llrs.length, "N", code.length());
        if (listBlocks == null) {
            listBlocks = code.crc().isPresent() ? blocks : CodeBlockDecoder.forEachBlock(code, options, true);
        }
        last = listBlocks;
        decodeBlocks(llrs, 0, unpacked, 0);
        return FinalList.of(last, code.payloadLength());
    }

    /**
     * How unlikely the last frame's answer is, in nats; lower is better. With exact arithmetic it is −ln P(u | y). Fast
     * list decoders give the min-sum form: the sum of |LLR| over the decisions that went against their LLR. It is +∞
     * if no path reached the end.
     */
    public double metric() {
        double metric = 0;
        for (CodeBlockDecoder block : last) {
            metric += block.metric(block.chosenRank());
        }
        return metric;
    }

    /** How often the last frame needed a selection of the best L branches. */
    public int sorts() {
        int sorts = 0;
        for (CodeBlockDecoder block : last) {
            sorts += block.sorts();
        }
        return sorts;
    }

    /** The last frame's f and g evaluations, counted one value at a time over the live paths. */
    public long fgOps() {
        long fgOps = 0;
        for (CodeBlockDecoder block : last) {
            fgOps += block.fgOps();
        }
        return fgOps;
    }

    /** Entries on a stack decoder's stack at the end of the last frame, the winner included; else 0. */
    public int stackSize() {
        int entries = 0;
        for (CodeBlockDecoder block : last) {
            entries += block.stackSize();
        }
        return entries;
    }

    private boolean decodeFrame(float[] llrs, int offset, byte[] payload, int payloadOffset) {
        last = blocks;
        return decodeBlocks(llrs, offset, payload, payloadOffset);
    }

    private boolean decodeBlocks(float[] llrs, int offset, byte[] payload, int payloadOffset) {
        boolean passed = true;
        try {
            for (CodeBlockDecoder block : last) {
                passed &= block.decode(llrs, offset, payload, payloadOffset);
            }
        } catch (IllegalArgumentException e) {
            // A tree decoder finds a NaN at no extra cost, but knows only its position in the mother code.
            requireNumbers(llrs, offset, 0);
            throw e;
        }
        requireNumbers(llrs, offset, last.length * framing.matching().length());
        return passed;
    }

    private void requireNumbers(float[] llrs, int offset, int from) {
        for (int i = from; i < framing.length(); i++) {
            if (Float.isNaN(llrs[offset + i])) {
                throw TreeDecoder.notANumber(i);
            }
        }
    }

    private void checkFixedPoint(int length, float scale) {
        Sizes.require("LLR array", length, "N", code.length());
        if (!Float.isFinite(scale) || scale == 0) {
            throw new IllegalArgumentException(
                    "the scale " + scale + " is not usable; give the LLR of one step, such as 0.125");
        }
    }

    private int checkBatch(long llrs, long payloadBits, boolean[] passed) {
        int frames = Sizes.frames(llrs, code.length());
        Sizes.require("payload buffer", payloadBits, "frames * K", (long) frames * code.payloadLength());
        Sizes.require("status array", passed.length, "frames", frames);
        return frames;
    }
}

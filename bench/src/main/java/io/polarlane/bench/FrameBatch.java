package io.polarlane.bench;

import io.polarlane.Code;
import io.polarlane.Encoder;
import io.polarlane.Llrs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Consecutive frames of an experiment, laid out for one call of a decoder. It belongs to one thread. */
final class FrameBatch {
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final FrameSource source;
    private final Encoder encoder;
    private final boolean hasSignal;
    private final int capacity;
    private final float[] values;
    private final Llrs llrs;
    private final byte[] sent;
    private final byte[] payload;
    private final float[] frameLlrs;
    private final byte[] codeword;
    private final byte[] rival;
    private int size;

    FrameBatch(Experiment experiment, int capacity) {
        Code code = experiment.code();
        this.capacity = capacity;
        source = experiment.newSource();
        encoder = code.encoder();
        hasSignal = experiment.channel().kind().hasSignal();
        values = new float[capacity * code.length()];
        llrs = Llrs.of(values);
        sent = new byte[capacity * code.payloadLength()];
        payload = new byte[code.payloadLength()];
        frameLlrs = new float[code.length()];
        codeword = new byte[code.length()];
        rival = new byte[code.length()];
    }

    void make(long first, int frames) {
        for (int i = 0; i < frames; i++) {
            source.frame(first + i, payload, frameLlrs);
            System.arraycopy(payload, 0, sent, i * payload.length, payload.length);
            System.arraycopy(frameLlrs, 0, values, i * frameLlrs.length, frameLlrs.length);
        }
        size = frames;
    }

    int capacity() {
        return capacity;
    }

    int size() {
        return size;
    }

    boolean hasSignal() {
        return hasSignal;
    }

    Llrs llrs() {
        return llrs;
    }

    /** The bits in which a frame's payload differs from payload number {@code answer} of {@code answers}. */
    int wrongBits(int frame, byte[] answers, int answer) {
        int k = payload.length;
        if (Arrays.equals(sent, frame * k, (frame + 1) * k, answers, answer * k, (answer + 1) * k)) {
            return 0;
        }
        int wrong = 0;
        int i = 0;
        for (; i + Long.BYTES <= k; i += Long.BYTES) {
            wrong += Long.bitCount(eight(sent, frame * k + i) ^ eight(answers, answer * k + i));
        }
        for (; i < k; i++) {
            wrong += sent[frame * k + i] ^ answers[answer * k + i];
        }
        return wrong;
    }

    /** Whether, by the frame's LLRs, that payload's codeword is more likely than the one sent. A tie is not. */
    boolean isMoreLikely(int frame, byte[] answers, int answer) {
        System.arraycopy(sent, frame * payload.length, payload, 0, payload.length);
        encoder.encode(payload, codeword);
        System.arraycopy(answers, answer * payload.length, payload, 0, payload.length);
        encoder.setFixedBits(payload);
        encoder.encode(payload, rival);
        double leadOfSent = 0;
        int i = 0;
        for (; i + Long.BYTES <= rival.length; i += Long.BYTES) {
            for (long differ = eight(codeword, i) ^ eight(rival, i); differ != 0; differ &= differ - 1) {
                leadOfSent += support(frame, i + Long.numberOfTrailingZeros(differ) / Byte.SIZE);
            }
        }
        for (; i < rival.length; i++) {
            leadOfSent += codeword[i] == rival[i] ? 0 : support(frame, i);
        }
        return leadOfSent < 0;
    }

    /** An LLR, signed towards the bit that was sent. */
    private float support(int frame, int position) {
        return values[frame * codeword.length + position] * (1 - 2 * codeword[position]);
    }

    private static long eight(byte[] bits, int offset) {
        return (long) EIGHT_BYTES.get(bits, offset);
    }
}

package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.FrameEncoder;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Identities;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.spi.PayloadDecoder;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.function.Function;

/** Hands whole frames to someone else's decoder: in place where they are as it wants them, or else as a copy. */
public final class OutsideReceiver implements Receiver {
    private final Framing framing;
    private final int length;
    private final int identity;
    private final PayloadDecoder decoder;
    private final Function<Throwable, RuntimeException> blame;
    private final FloatWindow window;
    private final FrameEncoder encoder;
    private final byte[] answer;
    private final byte[] sent;
    private final LlrSource lone = new LlrSource(new float[0], Float.BYTES, 0, 1);
    private final Outcomes loneOutcome;
    /** These two grow to the largest batch. */
    private MemorySegment copies = MemorySegment.NULL;
    private MemorySegment passed = MemorySegment.NULL;

    /** {@code blame} makes the exception for what the decoder throws. */
    public OutsideReceiver(Framing framing, PayloadDecoder decoder, Function<Throwable, RuntimeException> blame) {
        this.framing = framing;
        this.decoder = decoder;
        this.blame = blame;
        length = framing.length();
        Identities known = framing.outer().identities();
        identity = known == null || framing.isBlind() ? -1 : known.sent();
        window = new FloatWindow(length);
        encoder = new FrameEncoder(framing);
        answer = new byte[framing.payloadLength()];
        sent = new byte[length];
        loneOutcome = new Outcomes(1, answer.length, 0, false);
    }

    @Override
    public List<String> counters() {
        return Counter.ALWAYS;
    }

    @Override
    public boolean decode(float[] llrs, byte[] payload) {
        try {
            decode(lone.of(llrs), 0, 1, loneOutcome);
        } finally {
            lone.release();
        }
        System.arraycopy(loneOutcome.payloads, 0, payload, 0, answer.length);
        return loneOutcome.passed[0];
    }

    @Override
    public void decode(LlrSource source, long first, int frames, Outcomes outcomes) {
        outcomes.clear(frames);
        if (frames == 0) {
            return;
        }
        if (passed.byteSize() < frames) {
            passed = aligned(outcomes.passed.length);
        }
        for (int i = 0; i < frames; i++) {
            passed.set(ValueLayout.JAVA_BYTE, i, (byte) 1);
        }
        try {
            call(source, first * length, frames, outcomes.nativePayloads());
        } catch (Exception | Error e) {
            throw blame.apply(e);
        }
        for (int i = 0; i < frames; i++) {
            outcomes.passed[i] = passed.get(ValueLayout.JAVA_BYTE, i) != 0;
            outcomes.identities[i] = identity;
        }
        outcomes.filledNatively(frames * answer.length, blame);
        for (int i = 0; outcomes.metrics != null && i < frames; i++) {
            outcomes.metrics[i] = metric(source, first + i, outcomes, i);
        }
    }

    /** Whether the decoder gets such LLRs without a conversion. */
    public boolean takes(int valueBytes, float scale) {
        return valueBytes == Float.BYTES ? scale == 1 : decoder.takes(valueBytes, scale);
    }

    private void call(LlrSource source, long start, int frames, MemorySegment payloads) {
        int valueBytes = source.valueBytes();
        boolean asItIs = takes(valueBytes, source.scale());
        MemorySegment llrs;
        long offset = start * valueBytes;
        if (asItIs && source.values() instanceof MemorySegment memory && memory.isNative()
                && (memory.address() + offset) % PayloadDecoder.ALIGNMENT == 0) {
            llrs = memory;
        } else {
            llrs = asItIs ? copy(source, start, frames) : convert(source, start, frames);
            offset = 0;
        }
        if (asItIs && valueBytes != Float.BYTES) {
            decoder.decodeSteps(llrs, offset, valueBytes, source.scale(), frames, payloads, passed);
        } else {
            decoder.decode(llrs, offset, frames, payloads, passed);
        }
    }

    private MemorySegment copy(LlrSource source, long start, int frames) {
        int valueBytes = source.valueBytes();
        makeRoom(frames, valueBytes);
        if (source.values() instanceof MemorySegment memory) {
            MemorySegment.copy(memory, start * valueBytes, copies, 0, (long) frames * length * valueBytes);
        } else {
            ValueLayout layout = switch (valueBytes) {
                case Float.BYTES -> ValueLayout.JAVA_FLOAT;
                case Short.BYTES -> ValueLayout.JAVA_SHORT;
                default -> ValueLayout.JAVA_BYTE;
            };
            MemorySegment.copy(source.values(), (int) start, copies, layout, 0, frames * length);
        }
        return copies;
    }

    private MemorySegment convert(LlrSource source, long start, int frames) {
        makeRoom(frames, Float.BYTES);
        for (long at = 0; at < (long) frames * length; at += length) {
            window.show(source, start + at);
            MemorySegment.copy(
                    window.array(), window.offset(), copies, ValueLayout.JAVA_FLOAT, at * Float.BYTES, length);
        }
        return copies;
    }

    private void makeRoom(int frames, int valueBytes) {
        long bytes = (long) frames * length * valueBytes;
        if (copies.byteSize() < bytes) {
            copies = aligned(Math.max(bytes, 2 * copies.byteSize()));
        }
    }

    private static MemorySegment aligned(long bytes) {
        return Arena.ofAuto().allocate(bytes, PayloadDecoder.ALIGNMENT);
    }

    /** The min-sum metric of an answer: the sum of |LLR| over the bits sent that go against their LLR. */
    private double metric(LlrSource source, long frame, Outcomes outcomes, int index) {
        outcomes.fetchPayloads();
        System.arraycopy(outcomes.payloads, index * answer.length, answer, 0, answer.length);
        encoder.encode(answer, sent);
        double metric = 0;
        for (int i = 0; i < length; i++) {
            double llr = source.value(frame * length + i) * source.scale();
            metric += Math.max(0, sent[i] == 0 ? -llr : llr);
        }
        return metric;
    }

    @Override
    public List<FinalList.Entry> decodeList(float[] llrs) {
        byte[] payload = new byte[framing.payloadLength()];
        boolean hasPassed = decode(llrs, payload);
        double metric = metric(new LlrSource(llrs, Float.BYTES, length, 1), 0, loneOutcome, 0);
        return List.of(new FinalList.Entry(payload, metric, hasPassed));
    }

    /** It would take a pass over every frame, which the decoder would be charged for. */
    @Override
    public double metric() {
        return Double.NaN;
    }

    @Override
    public long count(int counter) {
        return 0;
    }
}

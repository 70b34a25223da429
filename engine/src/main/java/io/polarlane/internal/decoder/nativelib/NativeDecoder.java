package io.polarlane.internal.decoder.nativelib;

import io.polarlane.spi.PayloadDecoder;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Hands batches to an {@link Instance}, which is closed when this decoder has become garbage. */
final class NativeDecoder implements PayloadDecoder {
    /** The nats of one step, as polarlane.h promises them. */
    private static final float I16_SCALE = 1 / 16f;
    private static final float I8_SCALE = 1 / 4f;
    private static final Cleaner CLEANER = Cleaner.create();

    private final Instance instance;
    private final Instance.@Nullable Function decodeI16;
    private final Instance.@Nullable Function decodeI8;

    NativeDecoder(Instance instance) {
        this.instance = instance;
        decodeI16 = optional(instance.library, "polarlane_plugin_decode_i16");
        decodeI8 = optional(instance.library, "polarlane_plugin_decode_i8");
        CLEANER.register(this, instance::closeIfIdle);
    }

    @Override
    public void decode(MemorySegment llrs, long offset, int frames, MemorySegment payloads, MemorySegment passed) {
        call(instance.decode, llrs, offset, frames, payloads, passed);
    }

    @Override
    public boolean takes(int valueBytes, float scale) {
        return valueBytes == Byte.BYTES
                ? decodeI8 != null && scale == I8_SCALE
                : decodeI16 != null && scale == I16_SCALE;
    }

    @Override
    public void decodeSteps(MemorySegment llrs, long offset, int valueBytes, float scale, int frames,
            MemorySegment payloads, MemorySegment passed) {
        call(Objects.requireNonNull(valueBytes == Byte.BYTES ? decodeI8 : decodeI16), llrs, offset, frames, payloads,
                passed);
    }

    private void call(Instance.Function function, MemorySegment llrs, long offset, int frames, MemorySegment payloads,
            MemorySegment passed) {
        try {
            instance.decode(function, llrs.address() + offset, frames, payloads.address(), passed.address());
        } finally {
            // A bare address keeps nothing alive. The caller goes on to read the other two buffers.
            Reference.reachabilityFence(llrs);
            Reference.reachabilityFence(this);
        }
    }

    private static Instance.@Nullable Function optional(Library library, String name) {
        return library.symbols().find(name).map(address -> new Instance.Function(name, address)).orElse(null);
    }
}

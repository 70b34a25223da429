package io.polarlane.embed;

import io.polarlane.DecoderOptions;
import io.polarlane.bench.CustomChannel;
import io.polarlane.spi.PayloadDecoder;
import io.polarlane.spi.Setup;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/**
 * The caller's functions as decoders and channels. They get addresses that hold for one call, on any thread. Each
 * returns null, or the caller's own error, which ends the work and comes back through {@link #errorIn}.
 */
public final class Callbacks {
    /** Reads N floats for each frame, and writes K bytes and a flag that is preset to 1. */
    @FunctionalInterface
    public interface Decode {
        @Nullable Object decode(int frames, int n, int k, long llrs, long payloads, long passed);
    }

    /** Reads N bytes for each frame, and writes N floats. */
    @FunctionalInterface
    public interface Transmit {
        @Nullable Object transmit(int frames, int n, double ebn0, long seed, long codewords, long llrs);
    }

    private static final class Raised extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient Object error;

        Raised(Object error) {
            super("the caller's function failed");
            this.error = error;
        }
    }

    private record Family(String name, Decode function) implements PayloadDecoder.Family {
        @Override
        public String summary() {
            return "The caller's function.";
        }

        @Override
        public PayloadDecoder open(Setup setup, String codeSpec) {
            int n = setup.code().length();
            int k = setup.code().payloadLength();
            return (llrs, offset, frames, payloads, passed) -> {
                try {
                    check(function.decode(frames, n, k, llrs.address() + offset, payloads.address(), passed.address()));
                } finally {
                    Reference.reachabilityFence(llrs);
                }
            };
        }
    }

    private Callbacks() {}

    public static DecoderOptions decoder(String name, Decode function) {
        return DecoderOptions.of(new Family(name, function));
    }

    public static CustomChannel channel(String name, Transmit function) {
        return new CustomChannel(name, (codewords, frames, ebn0, seed, llrs) -> {
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment sent = arena.allocateFrom(ValueLayout.JAVA_BYTE, codewords);
                MemorySegment received = arena.allocate(ValueLayout.JAVA_FLOAT, llrs.length);
                check(function.transmit(frames, llrs.length / frames, ebn0, seed, sent.address(), received.address()));
                MemorySegment.copy(received, ValueLayout.JAVA_FLOAT, 0, llrs, 0, llrs.length);
            }
        });
    }

    /** The error that a function returned, if that is what led to {@code failure}. */
    public static @Nullable Object errorIn(@Nullable Throwable failure) {
        return failure == null ? null : failure instanceof Raised raised ? raised.error : errorIn(failure.getCause());
    }

    private static void check(@Nullable Object error) {
        if (error != null) {
            throw new Raised(error);
        }
    }
}

package io.polarlane.embed;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import io.polarlane.Encoder;
import io.polarlane.bench.Channel;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/**
 * What stands behind a {@code polarlane_decoder}. libpolarlane finds these members by their names and types, in
 * {@code polarlane_java.c}. Thread-safe.
 */
final class CLibrary {
    /** The statuses of {@code polarlane.h}. */
    private static final int BAD_INPUT = 1;
    private static final int NO_MEMORY = 2;
    private static final int FAILED = 3;
    private static final int REHEARSED_LLRS = 1 << 18;
    private static final long REHEARSAL_NANOS = 500_000_000;

    /** A {@code polarlane_code}, and the spec in force as a C string. They lie in {@link #arena}. */
    final long codeAddress;
    final long settingsAddress;

    private final Arena arena = Arena.ofAuto();
    private final Code code;
    private final SharedDecoder decoder;
    private final Encoder encoder;
    private final byte[] payload;
    private final byte[] codeword;

    /** The specs are C strings, and {@code ebn0} is NaN where none is given. */
    CLibrary(long codeSpec, long decoderSpec, double ebn0) {
        code = Code.parse(text("code_spec", codeSpec));
        DecoderOptions options = DecoderOptions.parse(text("decoder_spec", decoderSpec));
        if (Double.isNaN(ebn0) && options.needsEbN0()) {
            throw new IllegalArgumentException(options + " needs the channel's Eb/N0; use polarlane_open_at");
        }
        decoder = new SharedDecoder(code, Double.isNaN(ebn0) ? options : options.withEbN0(ebn0));
        encoder = code.encoder();
        payload = new byte[code.payloadLength()];
        codeword = new byte[code.length()];
        codeAddress = describe().address();
        settingsAddress = arena.allocateFrom(decoder.spec()).address();
    }

    synchronized void encode(long payloads, int frames, long codewords) {
        require(frames, "payloads", payloads);
        require(frames, "codewords", codewords);
        for (long i = 0; i < frames; i++) {
            Memory.read(payloads, i, payload);
            encoder.encode(payload, codeword);
            Memory.write(codeword, codeword.length, codewords, i * codeword.length);
        }
    }

    void decode(long llrs, int valueBytes, float scale, int frames, long payloads, long passed) {
        require(frames, "llrs", llrs);
        require(frames, "payloads", payloads);
        long frameBytes = (long) code.length() * valueBytes;
        try {
            for (long done = 0; done < frames; ) {
                done += decoder.decode(
                        llrs + done * frameBytes, valueBytes, scale, frames - done, 1, done, payloads, passed, null);
            }
        } catch (IllegalArgumentException e) {
            // Its message would not count frames as the caller does.
            requireNumbers(llrs, valueBytes == Float.BYTES ? frames : 0);
            throw e;
        }
    }

    void warmUp() {
        decoder.warmUp();
        int frames = Math.clamp(REHEARSED_LLRS / code.length(), 1, 256);
        try (Arena buffers = Arena.ofConfined()) {
            long llrs = buffers.allocate(JAVA_FLOAT, (long) frames * code.length()).address();
            long payloads = buffers.allocate((long) frames * code.payloadLength()).address();
            long passed = buffers.allocate(frames).address();
            Sender.draw(code, Channel.awgn(10), 1, 0, frames, payloads, llrs);
            // The way from the caller's memory to the kernels is compiled only by use, too.
            long end = System.nanoTime() + REHEARSAL_NANOS;
            for (int call = 0; System.nanoTime() - end < 0; call++) {
                decode(llrs, Float.BYTES, 1, call % 64 == 0 ? frames : 1, payloads, passed);
            }
        }
    }

    /** Writes what a call threw into a C string of at most {@code size} bytes, and returns the call's status. */
    static int explain(Throwable thrown, long message, int size) {
        int status = switch (thrown) {
            case IllegalArgumentException _ -> BAD_INPUT;
            case OutOfMemoryError _, StackOverflowError _ -> NO_MEMORY;
            default -> FAILED;
        };
        String cause = switch (thrown) {
            case IllegalArgumentException _ -> Objects.toString(thrown.getMessage(), thrown.toString());
            case OutOfMemoryError _ -> "Java ran out of memory with a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB; raise it with -Xmx in POLARLANE_OPTS";
            case StackOverflowError _ -> "this thread's stack is too small; give it 1 MB or more";
            default -> thrown + "; this is a bug, so please report it with the two specs";
        };
        ByteBuffer text = Memory.at(message, size).asByteBuffer().limit(size - 1);
        // An encoder stops before a character that does not fit.
        StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(cause), text, true);
        text.limit(size).put((byte) 0);
        return status;
    }

    private void requireNumbers(long llrs, int frames) {
        MemorySegment values = Memory.at(llrs, (long) frames * code.length() * Float.BYTES);
        for (long i = 0; i < (long) frames * code.length(); i++) {
            if (Float.isNaN(values.getAtIndex(JAVA_FLOAT_UNALIGNED, i))) {
                throw new IllegalArgumentException("LLR " + i % code.length() + " of frame " + i / code.length()
                        + " is NaN; give 0 for a bit of which nothing is known");
            }
        }
    }

    /** Three ints, and then two pointers. */
    private MemorySegment describe() {
        MemorySegment isData = arena.allocate(code.motherLength());
        for (int position : code.dataPositions()) {
            isData.set(JAVA_BYTE, position, (byte) 1);
        }
        MemorySegment struct = arena.allocate(ADDRESS, 4);
        struct.setAtIndex(JAVA_INT, 0, code.length());
        struct.setAtIndex(JAVA_INT, 1, code.payloadLength());
        struct.setAtIndex(JAVA_INT, 2, code.motherLength());
        struct.setAtIndex(ADDRESS, 2, isData);
        struct.setAtIndex(ADDRESS, 3, arena.allocateFrom(code.spec()));
        return struct;
    }

    private static String text(String name, long address) {
        require(1, name, address);
        return Memory.at(address, Long.MAX_VALUE).getString(0);
    }

    private static void require(int frames, String name, long address) {
        if (frames < 0) {
            throw new IllegalArgumentException("frames is " + frames + "; give 0 or more");
        }
        if (frames > 0 && address == 0) {
            throw new IllegalArgumentException(name + " is NULL; point it at memory of your own");
        }
    }
}

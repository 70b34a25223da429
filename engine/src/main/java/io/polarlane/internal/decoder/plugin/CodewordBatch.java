package io.polarlane.internal.decoder.plugin;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Maxima;
import io.polarlane.internal.code.Quote;
import io.polarlane.spi.CodewordDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The frames that a {@link CodewordDecoder} is given, and what it makes of them. It checks all that it is handed. */
final class CodewordBatch implements CodewordDecoder.Batch {
    final List<String> counters;

    private final Blame blame;
    private final Runnable call;
    private final int length;
    private final Predicate<long[]> crc;
    private final long[] checked;
    private final float[][] llrs;
    /** Each frame's packed codewords. A list keeps its buffers for later frames. */
    private final List<List<long[]>> words;
    private final int[] answers;
    private final long[][] counts;
    private int frames;

    CodewordBatch(Framing code, int capacity, CodewordDecoder decoder, List<String> counters, Blame blame) {
        this.counters = counters;
        this.blame = blame;
        length = code.mother().length();
        crc = code.newCrcCheck();
        checked = code.newBuffer();
        llrs = new float[capacity][length];
        words = Stream.<List<long[]>>generate(ArrayList::new).limit(capacity).toList();
        answers = new int[capacity];
        counts = new long[capacity][counters.size()];
        call = () -> decoder.decode(this);
    }

    int capacity() {
        return llrs.length;
    }

    /** Copies a frame in, and returns the copy. */
    float[] load(int frame, float[] from, int offset) {
        System.arraycopy(from, offset, llrs[frame], 0, length);
        return llrs[frame];
    }

    /** Decodes the first frames that were loaded. */
    void decode(int loaded) {
        frames = loaded;
        for (int frame = 0; frame < frames; frame++) {
            answers[frame] = 0;
            Arrays.fill(counts[frame], 0);
        }
        blame.run(call);
    }

    /** Copies a frame's counts out, and returns how many words it was given. */
    int open(int frame, long[] itsCounts) {
        System.arraycopy(counts[frame], 0, itsCounts, 0, itsCounts.length);
        return answers[frame];
    }

    long[] word(int frame, int rank) {
        return words.get(frame).get(rank);
    }

    /** The min-sum metric: the sum of |LLR| over the word's bits that go against their LLR. */
    double penalty(int frame, int rank) {
        long[] word = word(frame, rank);
        double penalty = 0;
        for (int i = 0; i < length; i++) {
            penalty += Math.max(0, Bits.get(word, i) == 0 ? -llrs[frame][i] : llrs[frame][i]);
        }
        return penalty;
    }

    @Override
    public int frames() {
        return frames;
    }

    @Override
    public float[] llrs(int frame) {
        return llrs[Objects.checkIndex(frame, frames)];
    }

    @Override
    public void answer(int frame, byte[] codeword) {
        List<long[]> list = words.get(Objects.checkIndex(frame, frames));
        if (answers[frame] == Maxima.LIST_SIZE) {
            throw new IllegalArgumentException(
                    "it gave one frame more than " + Maxima.LIST_SIZE + " codewords; give only the best");
        }
        if (answers[frame] == list.size()) {
            list.add(new long[checked.length]);
        }
        pack(codeword, list.get(answers[frame]));
        answers[frame]++;
    }

    @Override
    public boolean passesCrc(byte[] codeword) {
        pack(codeword, checked);
        return crc.test(checked);
    }

    @Override
    public void count(int frame, String counter, long amount) {
        int index = counters.indexOf(counter);
        if (index < 0 || amount < 0) {
            throw new IllegalArgumentException("it adds " + amount + " to " + Quote.of(counter)
                    + "; add 0 or more to one of its counters(), which are " + counters);
        }
        counts[Objects.checkIndex(frame, frames)][index] += amount;
    }

    private void pack(byte[] codeword, long[] packed) {
        if (codeword.length != length) {
            throw new IllegalArgumentException("it gave a codeword of " + codeword.length + " bits; give all "
                    + length + " of the mother code");
        }
        try {
            Bits.pack(codeword, 0, length, packed);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("it gave a codeword with a byte that is neither 0 nor 1", e);
        }
    }
}

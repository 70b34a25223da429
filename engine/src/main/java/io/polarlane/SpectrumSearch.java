package io.polarlane;

import io.polarlane.internal.spectrum.Budget;
import io.polarlane.internal.spectrum.Census;
import io.polarlane.internal.spectrum.Enumeration;
import io.polarlane.internal.spectrum.Survey;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Counts a code's lightest words. It proves the minimum distance and its count, and then looks for the next weights
 * with a long list. A code of up to 22 payload bits is enumerated whole. It belongs to one thread, and can be changed
 * and run again.
 *
 * {@snippet :
 * Spectrum spectrum = SpectrumSearch.of(Code.pac(128, 64).build()).timeLimit(Duration.ofMinutes(1)).run();
 * long lightest = spectrum.count(spectrum.distanceAtMost());
 * }
 */
public final class SpectrumSearch {
    /** K times the mother length: the bits of the generator matrix. */
    private static final long MAX_MATRIX = 1L << 27;
    /** The list's size times the mother length: its LLRs, of four bytes each. */
    private static final int MAX_LIST_VALUES = 1 << 26;
    private static final int DEFAULT_LIST_VALUES = 1 << 20;
    private static final long QUICK_STEPS = 100_000_000;
    /** Shorter codes get no longer a list than one of this length. */
    private static final int SHORT = 128;

    private final Code code;
    private int maxWeight;
    private int listSize;
    private boolean exact;
    private boolean quick;
    private long maxNanos = Long.MAX_VALUE;
    private Consumer<Spectrum> progress = _ -> { };

    private SpectrumSearch(Code code) {
        this.code = code;
    }

    /** A search without a limit, for a code that {@link #takes} allows. */
    public static SpectrumSearch of(Code code) {
        if (!takes(code)) {
            throw new IllegalArgumentException("the spectrum needs K times the mother length to be at most "
                    + MAX_MATRIX + ", as in a (16384,8192) code; use a smaller code");
        }
        return new SpectrumSearch(code);
    }

    /** Whether the code is small enough to be searched. */
    public static boolean takes(Code code) {
        return isSmall(code) || (long) code.payloadLength() * code.motherLength() <= MAX_MATRIX;
    }

    /** Counts up to this weight. The default is 1.5 times the distance, or 4 more; for a code enumerated whole, N. */
    public SpectrumSearch maxWeight(int weight) {
        if (weight < 1) {
            throw new IllegalArgumentException("the highest weight cannot be " + weight + "; give 1 or more");
        }
        maxWeight = weight;
        return this;
    }

    /** Sets the number of paths that look for the next weights. The default is 2²⁰ over the mother length. */
    public SpectrumSearch listSize(int paths) {
        int most = MAX_LIST_VALUES / (isSmall(code) ? SHORT : Math.max(code.motherLength(), SHORT));
        if (paths < 1 || paths > most) {
            throw new IllegalArgumentException(
                    "the list cannot have " + paths + " paths; for this code give from 1 to " + most);
        }
        listSize = paths;
        return this;
    }

    /** Proves the counts of the next weights too. Each can take many times as long as the one before. */
    public SpectrumSearch exact() {
        exact = true;
        return this;
    }

    /** Allows only a small, fixed amount of work. Unlike a time limit, it gives the same answer on every machine. */
    public SpectrumSearch quick() {
        quick = true;
        return this;
    }

    /** Ends the search after about this time, with an answer that {@link Spectrum#isPartial}. */
    public SpectrumSearch timeLimit(Duration time) {
        if (!time.isPositive()) {
            throw new IllegalArgumentException("the time limit cannot be " + time + "; give a time above 0");
        }
        maxNanos = (long) (time.getSeconds() * 1e9 + time.getNano());
        return this;
    }

    /** Passes on what has been found so far, a few times a second, on the thread of {@link #run}. */
    public SpectrumSearch onProgress(Consumer<Spectrum> listener) {
        progress = listener;
        return this;
    }

    /** Searches on the calling thread, until it is done, reaches its limit or is interrupted. */
    public Spectrum run() throws InterruptedException {
        return isSmall(code) ? enumerate() : survey();
    }

    private Spectrum enumerate() throws InterruptedException {
        Census census = new Census(code.length());
        int ceiling = maxWeight > 0 ? maxWeight : code.length();
        Budget budget = new Budget(() -> progress.accept(spectrum(census, ceiling, true)));
        budget.allow(maxNanos, quick ? QUICK_STEPS : Long.MAX_VALUE);
        boolean whole = Enumeration.run(code::encode, code.payloadLength(), census, budget);
        return spectrum(census, ceiling, !whole);
    }

    private Spectrum survey() throws InterruptedException {
        Survey survey = new Survey(code.framing(), maxWeight);
        Budget budget = new Budget(() -> progress.accept(spectrum(survey.census(), survey.ceiling(), true)));
        boolean done = survey.run(budget, maxNanos, quick ? QUICK_STEPS : Long.MAX_VALUE, exact, paths());
        return spectrum(survey.census(), survey.ceiling(), !done);
    }

    private int paths() {
        int length = Math.max(code.motherLength(), SHORT);
        // A list's work grows as its size times N², through the copies that it makes.
        int usual = DEFAULT_LIST_VALUES / length / (quick ? length / SHORT : 1);
        return listSize > 0 ? listSize : Math.max(2, usual);
    }

    private Spectrum spectrum(Census census, int ceiling, boolean partial) {
        return new Spectrum(census.counts(), census.provenThrough(), ceiling, code.length(), partial);
    }

    private static boolean isSmall(Code code) {
        return code.payloadLength() <= Enumeration.MAX_PAYLOAD;
    }
}

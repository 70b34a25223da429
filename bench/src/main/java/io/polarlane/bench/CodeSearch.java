package io.polarlane.bench;

import io.polarlane.Bounds;
import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.DecoderOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Searches the rate profiles, polynomials and CRCs of one size for the code with which a decoder loses the fewest
 * frames, for BPSK on AWGN. Unless time ends it, a seed gives the same code for any thread count. Set it up and run it
 * on one thread; {@link #finish} may come from any.
 *
 * {@snippet :
 * Code best = new CodeSearch(64, 32, DecoderOptions.ascl(32)).maxTime(Duration.ofMinutes(2)).atEbN0(3).best();
 * }
 */
public final class CodeSearch {
    /**
     * The winner, and how it did on frames that the search never saw.
     *
     * @param ebn0 that of those frames
     * @param candidates how many codes were tried, beside the built-in ones
     * @param rows with the keys of {@code simulate}: the winner's, and then the best built-in code's for each CRC
     */
    public record Result(Code best, double ebn0, long candidates, List<Row> rows) {}

    /** Hears how the search is getting on, one call at a time, on any thread. What it throws ends the search. */
    @FunctionalInterface
    public interface Observer {
        /** {@code done} goes from 0 to 1. */
        void update(double done, long candidates);
    }

    private static final int MAX_LENGTH = 1024;
    /** The share of the time that the search gets. The rest is for the fresh frames. */
    private static final double SEARCH_SHARE = 0.85;
    /** Once this share has gone, no further built-in code is designed. */
    private static final double DESIGN_SHARE = 0.4;
    private static final StopRule CONFIRMATION = StopRule.errors(1000, 20_000_000);
    private static final Duration HASTY_CONFIRMATION = Duration.ofSeconds(2);
    /** About how far the best codes lie from the RCU bound, in dB. */
    private static final double USUAL_LOSS = 0.3;

    private final int length;
    private final int payloadLength;
    private final DecoderOptions decoder;
    private final Bounds bounds;
    private List<@Nullable Crc> crcs = Arrays.asList(null, Crc.CRC6, Crc.CRC11);
    private @Nullable String polynomial;
    private Duration maxTime = StopRule.FOREVER;
    private long maxCandidates = Long.MAX_VALUE;
    private long seed = 1;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Observer observer = (_, _) -> {};
    private long start;
    private volatile long tried;
    private volatile boolean finishing;

    /** A search among the codes of {@code n} sent bits and {@code k} payload bits. It needs one of the two limits. */
    public CodeSearch(int n, int k, DecoderOptions decoder) {
        if (n > MAX_LENGTH) {
            throw new IllegalArgumentException("a search takes N up to " + MAX_LENGTH + ", since a longer code has too"
                    + " many neighbours to try; use the profile ga:EBN0 with a CRC");
        }
        length = n;
        payloadLength = k;
        this.decoder = decoder;
        bounds = Bounds.of(n, k);
    }

    /** Fixes the CRC. Null is none. */
    public CodeSearch crc(@Nullable Crc value) {
        crcs = Arrays.asList(value);
        return this;
    }

    /** Fixes the polynomial, in octal. 1 gives a polar code. */
    public CodeSearch polynomial(String octal) {
        polynomial = octal;
        return this;
    }

    /** Limits the time of the search and its confirmation together. */
    public CodeSearch maxTime(Duration time) {
        maxTime = new StopRule(1, 1, time).maxTime();
        return this;
    }

    /** Limits the number of codes that are tried, beside the built-in ones. */
    public CodeSearch maxCandidates(long count) {
        if (count < 0) {
            throw new IllegalArgumentException("there cannot be " + count + " candidates; give 0 or more");
        }
        maxCandidates = count;
        return this;
    }

    /** Chooses the candidates and the noise. The default is 1. */
    public CodeSearch seed(long value) {
        seed = value;
        return this;
    }

    /** Sets the threads. The default is one for each core. */
    public CodeSearch threads(int count) {
        Workers.check(count);
        threads = count;
        return this;
    }

    /** Reports progress. */
    public CodeSearch observer(Observer value) {
        observer = value;
        return this;
    }

    /** Makes the search end soon, with the best code so far and a short confirmation. */
    public void finish() {
        finishing = true;
    }

    /**
     * Searches for the lowest FER at this Eb/N0 in dB.
     *
     * @throws CancellationException on an interrupt
     */
    public Result atEbN0(double ebn0) {
        begin();
        return climb(ebn0, builtIn(ebn0));
    }

    /** Searches at the Eb/N0 at which the best built-in code has about this FER. */
    public Result atFer(double fer) {
        EbN0Search.check(fer, Channel.awgn(0), CONFIRMATION);
        begin();
        double guess = ebn0OfRcu(fer) + USUAL_LOSS;
        Map<Candidate, Code> codes = builtIn(guess);
        Climbs first = climbs(guess, codes);
        first.start(codes);
        double found = first.best().fer();
        double ebn0 = found > 0 ? guess + ebn0OfRcu(fer) - ebn0OfRcu(found) : guess;
        return climb(Math.round(ebn0 * 20) / 20.0, codes);
    }

    private void begin() {
        if (maxCandidates == Long.MAX_VALUE && maxTime.equals(StopRule.FOREVER)) {
            throw new IllegalStateException("the search would never end; set maxTime or maxCandidates");
        }
        start = System.nanoTime();
        tried = 0;
    }

    private double ebn0OfRcu(double fer) {
        double low = -4;
        for (double step = 16; step > 0.005; step /= 2) {
            low += bounds.rcu(low + step) >= fer ? step : 0;
        }
        return low;
    }

    private Result climb(double ebn0, Map<Candidate, Code> codes) {
        Climbs climbs = climbs(ebn0, codes);
        List<Code> rivals = climbs.start(codes);
        boolean more = true;
        while (more && !isOver() && climbs.tried() < maxCandidates) {
            more = climbs.round(maxCandidates - climbs.tried(),
                    from -> new Neighbours(from, ebn0, crcs.size() > 1, polynomial == null));
            tried = climbs.tried();
        }
        Code best = climbs.best().code();
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i <= rivals.size(); i++) {
            Row row = confirm(i == 0 ? best : rivals.get(i - 1), ebn0, i == 0 ? 0.5 : 0.5 / rivals.size());
            rows.add(row.put("origin", i == 0 ? "search" : "built-in"));
            observer.update(SEARCH_SHARE + (1 - SEARCH_SHARE) * i / rivals.size(), climbs.tried());
        }
        return new Result(best, ebn0, climbs.tried(), rows);
    }

    private Climbs climbs(double ebn0, Map<Candidate, Code> codes) {
        HardNoise noise = new HardNoise(codes.values().iterator().next(), ebn0, seed);
        return new Climbs(noise, decoder.withEbN0(ebn0), seed, threads, this::isOver);
    }

    private boolean isOver() {
        return isOver(SEARCH_SHARE);
    }

    /** Every step of the search asks this, so it reports the progress too. */
    private synchronized boolean isOver(double share) {
        observer.update(Math.max(timeShare(), SEARCH_SHARE * tried / maxCandidates), tried);
        return finishing || timeShare() >= share;
    }

    private double timeShare() {
        return (double) (System.nanoTime() - start) / maxTime.toNanos();
    }

    /** On the frames of a simulation, which have nothing in common with the search's, for a share of the time left. */
    private Row confirm(Code code, double ebn0, double share) {
        double nanos = finishing ? HASTY_CONFIRMATION.toNanos() : (1 - SEARCH_SHARE) * maxTime.toNanos();
        Simulation simulation = new Simulation(List.of(decoder.toString()),
                channel -> new Experiment(code, channel, seed, List.of(decoder)))
                .runner(FrameRunner.threads(threads)).stop(new StopRule(CONFIRMATION.errors(),
                        CONFIRMATION.maxFrames(), Duration.ofNanos((long) (share * nanos) + 1)));
        boolean patient = !finishing;
        simulation.observer(Duration.ofMillis(100), (_, _) -> {
            if (patient && finishing) {
                simulation.cancel();
            }
        });
        try {
            return simulation.run(List.of(Channel.awgn(ebn0))).getFirst().put("code", code.toString())
                    .put("code_spec", code.spec()).put("rcu", bounds.rcu(ebn0));
        } catch (CancellationException e) {
            if (!patient || !finishing) {
                throw e;
            }
            return confirm(code, ebn0, share);
        }
    }

    private Map<Candidate, Code> builtIn(double ebn0) {
        return BuiltInCodes.of(length, payloadLength, crcs, polynomial, decoder.withEbN0(ebn0), ebn0, threads,
                () -> isOver(DESIGN_SHARE));
    }
}

package io.polarlane.internal.decoder.adaptive;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Quote;
import io.polarlane.internal.decoder.batchlist.ShortList;
import io.polarlane.internal.decoder.batchsc.ScreenFit;
import io.polarlane.internal.decoder.lockstep.ListSearch;
import io.polarlane.internal.pipeline.stage.Earlier;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.spec.Margin;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.Key;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sizes of the lists that are tried before the full one, in rising order. */
record Ladder(List<Integer> sizes) {
    static final Ladder OFF = new Ladder(List.of());
    static final Key<Ladder> KEY = Key.of("ladder",
            "The lists that are tried before L, as in 4/32/256; or off, which is the default where screen is named",
            Ladder::parse);

    /** The lists on lanes keep no account of what they discard. With this much of a CRC they need none. */
    private static final int FEWEST_VOUCHING_BITS = 6;
    /** Below 16 lanes a list's time hardly falls with its size, and 8 is the shortest that weighs its discards well. */
    private static final int FIRST_DOUBTING = 8;
    private static final int FIRST_VOUCHED = 4;
    private static final int LONGEST_VOUCHED = 16;
    /** From this length, a rung's time falls with its size even below 16, so there is room for a second short one. */
    private static final int LONG_CODE = 512;
    private static final int GROWTH = 8;
    /** A rung has at most this fraction of the paths, so that all rungs together take less than the top. */
    private static final int BELOW_TOP = 4;
    /** A rung's gap is this, and a nat more for each doubling of its size. */
    private static final double GAP_NATS = 7;
    /** Below a list of this size, which has fewer errors to hide a loss among, the gap is that much wider. */
    private static final int LONG_TOP = 256;
    private static final double LONG_TOP_NATS = 3;

    private static Ladder parse(String text) {
        if (text.equalsIgnoreCase("off")) {
            return OFF;
        }
        List<Integer> sizes = text.matches("\\d{1,9}(/\\d{1,9}){0,15}")
                ? Arrays.stream(text.split("/")).map(Integer::valueOf).toList()
                : List.of();
        if (sizes.isEmpty() || sizes.getFirst() < 2 || !sizes.equals(sizes.stream().sorted().distinct().toList())) {
            throw new IllegalArgumentException("ladder=" + Quote.of(text)
                    + " is no ladder; give up to 16 rising list sizes of 2 or more, as in 4/32/256, or off");
        }
        return new Ladder(sizes);
    }

    /** The default below a list of this size. */
    static Ladder usual(Framing code, int top) {
        boolean vouched = isVouched(code);
        // On other codes the words outside a list cannot be weighed closely enough for a rung to pay.
        if (needsRivals(code) || (!vouched && !ScreenFit.isWellMixed(code.mother()))) {
            return OFF;
        }
        List<Integer> sizes = new ArrayList<>();
        for (int size = vouched ? FIRST_VOUCHED : FIRST_DOUBTING; size * BELOW_TOP <= top; size *= GROWTH) {
            sizes.add(size);
        }
        if (vouched && sizes.size() == 1 && top >= 2 * LONGEST_VOUCHED && code.mother().length() >= LONG_CODE) {
            sizes.add(LONGEST_VOUCHED);
        }
        return new Ladder(List.copyOf(sizes));
    }

    /** SC, the rungs and the top list, in fast arithmetic. */
    List<Attempt> attempts(Stage sc, ListSearch top, Framing code, Settings settings) {
        boolean vouched = isVouched(code);
        Earlier bound = needsRivals(code) ? Earlier.NOTHING : Earlier.ANSWER;
        List<Attempt> attempts = new ArrayList<>();
        attempts.add(new Attempt(ListSearch.ONE_PATH,
                vouched ? sc.vouchedBy(new ListSearch(1, null, null, top.coarse()).voucher(code, settings)) : sc));
        for (int size : sizes) {
            ListSearch rung = rung(size, top);
            attempts.add(new Attempt(rung, vouched && size <= LONGEST_VOUCHED
                    ? plain(rung, bound, code, settings).vouchedBy(rung.voucher(code, settings))
                    : rung.doubting(bound, code, settings)));
        }
        attempts.add(new Attempt(top, plain(top, bound, code, settings)));
        return attempts;
    }

    /** A list that may go on lanes has no bound, which they could not follow. */
    private static Stage plain(ListSearch list, Earlier bound, Framing code, Settings settings) {
        return list.size() <= ShortList.MAX_SIZE
                ? list.stage(code, settings, code.hasCrc())
                : list.after(bound, code, settings);
    }

    /** The rungs and the top, for a CRC that is trusted alone. */
    List<ListSearch> lists(ListSearch top) {
        return Stream.concat(sizes.stream().map(size -> rung(size, top)), Stream.of(top)).toList();
    }

    /** A narrow gap is safe, since a rung that has lost the right path doubts the one that it ends with. */
    private static ListSearch rung(int size, ListSearch top) {
        double gap = GAP_NATS + Integer.numberOfTrailingZeros(Integer.highestOneBit(size))
                + (top.size() >= LONG_TOP ? LONG_TOP_NATS : 0);
        Margin narrowest = top.gap() != null && top.gap().inNats() < gap ? top.gap() : Margin.ofNats(gap);
        return new ListSearch(size, top.mt(), narrowest, top.coarse());
    }

    private static boolean isVouched(Framing code) {
        return code.mother().isPlain() && code.usefulCheckBits() >= FEWEST_VOUCHING_BITS && !needsRivals(code);
    }

    /** An identity in the CRC is judged against the other paths, even those behind the answer. */
    private static boolean needsRivals(Framing code) {
        return code.usefulCheckBits() != code.outer().checkBits();
    }

    @Override
    public String toString() {
        return sizes.isEmpty() ? "off" : sizes.stream().map(String::valueOf).collect(Collectors.joining("/"));
    }
}

package io.polarlane.internal.decoder.adaptive;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.construction.GapFit;
import io.polarlane.internal.decoder.Family;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.decoder.batchsc.Sc;
import io.polarlane.internal.decoder.batchsc.Screen;
import io.polarlane.internal.decoder.batchsc.ScreenFit;
import io.polarlane.internal.decoder.lockstep.ListSearch;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.spec.Margin;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * SC first, and a {@link Ladder} of pruned lists only for the frames that fail the CRC or that a {@link Screen} doubts.
 *
 * <p>With the screen off the CRC alone decides, and short lists are tried before the long one. Each is another chance
 * for a wrong word to pass, so that is the default only for a long CRC.
 */
public final class Ascl implements Family {
    private static final String OFF = "off";
    private static final Key<String> SCREEN = Key.of("screen",
            "SC's answer stands if no decision was weaker than this, as in 6nats; or off, to trust the CRC alone",
            text -> text.equalsIgnoreCase(OFF) ? OFF : Margin.key("screen", "").read(text).toString());
    private static final int TRUSTED_CRC_BITS = 24;
    private static final int FEWEST_TO_NARROW = 16;
    private static final int FEWEST_NARROWING_BITS = 6;
    private static final int FIRST_LIST = 4;
    private static final double FIRST_GAP_NATS = 6;
    private static final double GAP_STEP_NATS = 4;

    @Override
    public String name() {
        return "ascl";
    }

    @Override
    public String summary() {
        return "SC first, and pruned lists only for the frames in doubt";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(Keys.L, Keys.MT, Keys.GAP, Keys.COARSE, SCREEN, Ladder.KEY, Keys.ARITH, Keys.BACKEND);
    }

    @Override
    public boolean needsEbN0(Settings settings) {
        return Keys.hasDynamicMt(settings);
    }

    @Override
    public boolean hasVectorKernels() {
        return true;
    }

    @Override
    public Settings resolve(Framing code, Settings settings) {
        Settings resolved = ListSearch.withThresholds(code, settings);
        Optional<String> screen = settings.find(SCREEN);
        if (screen.equals(Optional.of(OFF)) && !code.hasCrc()) {
            throw new IllegalArgumentException("screen=off needs a CRC to know when to stop; add one, or leave it out");
        }
        if (nats(settings).isPresent() && (Keys.isExact(settings) || nats(settings).get() > Screen.WIDEST_NATS)) {
            throw new IllegalArgumentException(
                    "a screen needs fast arithmetic, and at most 256nats; leave it out, or use pscl");
        }
        Ladder named = settings.find(Ladder.KEY).orElse(Ladder.OFF);
        int top = settings.get(Keys.L);
        if (!named.sizes().isEmpty() && named.sizes().getLast() >= top) {
            throw new IllegalArgumentException(
                    "ladder=" + named + " must stay below L=" + top + "; leave out its longer lists, or raise L");
        }
        if (!named.sizes().isEmpty() && Keys.isExact(settings) && !trustsCrc(code, settings)) {
            throw new IllegalArgumentException(
                    "a ladder needs fast arithmetic, or a CRC and screen=off; leave it out, or use pscl");
        }
        if (screen.isPresent() || trustsCrc(code, settings) || Keys.isExact(settings)) {
            return resolved;
        }
        return resolved.with(SCREEN, Margin.ofNats(ScreenFit.strongNats(code)))
                .with(Ladder.KEY, settings.find(Ladder.KEY).orElseGet(() -> Ladder.usual(code, top)));
    }

    @Override
    public List<Stage> stages(Framing code, Settings settings, boolean wholeList) {
        return attempts(code, settings, wholeList).stream().map(Attempt::counted).toList();
    }

    @Override
    public List<Stage> softStages(Framing code, Settings settings) {
        return attempts(code, settings, code.hasCrc()).stream()
                .map(attempt -> Weighed.of(attempt.counted(), attempt.search().soft(code, settings, null, null)))
                .toList();
    }

    private static List<Attempt> attempts(Framing code, Settings settings, boolean wholeList) {
        ListSearch last = ListSearch.of(settings);
        Ladder ladder = settings.find(Ladder.KEY).orElse(Ladder.OFF);
        List<Attempt> attempts = new ArrayList<>();
        if (trustsCrc(code, settings)) {
            attempts.add(new Attempt(ListSearch.ONE_PATH, Sc.stage(code, settings)));
            for (ListSearch list : ladder.sizes().isEmpty() ? lists(last) : ladder.lists(last)) {
                attempts.add(new Attempt(list, list.stage(code, settings, wholeList)));
            }
            return attempts;
        }
        // Exact arithmetic has no screen, and so gives every frame to the list.
        Optional<Double> screen = nats(settings);
        if (screen.isEmpty()) {
            return List.of(new Attempt(last, last.stage(code, settings, wholeList)));
        }
        Stage sc = Sc.stage(code, settings, usualScreen(code, settings).at(screen.get(), last.coarseNats()));
        if (!ladder.sizes().isEmpty()) {
            return ladder.attempts(sc, last, code, settings);
        }
        attempts.add(new Attempt(ListSearch.ONE_PATH, sc));
        narrowList(code, last).ifPresent(
                list -> attempts.add(new Attempt(list, Stage.of(new BestPath(list.afterSc(code, settings).tree())))));
        attempts.add(new Attempt(last, wholeList ? last.stage(code, settings, true) : last.afterSc(code, settings)));
        return attempts;
    }

    private static boolean trustsCrc(Framing code, Settings settings) {
        return settings.find(SCREEN).map(OFF::equals).orElse(code.usefulCheckBits() >= TRUSTED_CRC_BITS);
    }

    private static Optional<Double> nats(Settings settings) {
        return settings.find(SCREEN).filter(text -> !text.equals(OFF))
                .map(text -> Margin.parse(SCREEN.name(), text).inNats());
    }

    private static Screen usualScreen(Framing code, Settings settings) {
        return ScreenFit.of(code, settings.get(Keys.L));
    }

    /**
     * A list to try before the full one. Its best path is wrong more often, but the CRC catches nearly all of that, so
     * each check bit is worth about a nat of gap. Beyond 9 nats its misses would show among the undetected errors.
     */
    private static Optional<ListSearch> narrowList(Framing code, ListSearch last) {
        int crcBits = code.usefulCheckBits();
        double gap = GapFit.nats(code.mother(), true, last.size()) - Math.min(crcBits + 1, 9);
        boolean pays = last.size() >= FEWEST_TO_NARROW
                && (last.gap() == null || last.gap().inNats() >= gap + GAP_STEP_NATS);
        // Finding an identity in the CRC needs the other paths.
        return pays && crcBits >= FEWEST_NARROWING_BITS && crcBits == code.outer().checkBits()
                ? Optional.of(new ListSearch(last.size(), last.mt(), Margin.ofNats(gap), last.coarse()))
                : Optional.empty();
    }

    /** The lists to try, cheapest first. */
    static List<ListSearch> lists(ListSearch last) {
        List<ListSearch> lists = new ArrayList<>();
        double widest = last.gap() == null ? Double.POSITIVE_INFINITY : last.gap().inNats();
        double gap = FIRST_GAP_NATS;
        for (int size = FIRST_LIST; size < last.size() && gap < widest; size *= 4) {
            lists.add(new ListSearch(size, null, Margin.ofNats(gap), last.coarse()));
            gap += GAP_STEP_NATS;
        }
        lists.add(last);
        return lists;
    }
}

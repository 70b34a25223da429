package io.polarlane.internal.nr.search;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Evidence;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.nr.DciAddress;
import io.polarlane.internal.nr.NrChannels;
import io.polarlane.internal.pipeline.FloatWindow;
import io.polarlane.internal.pipeline.FrameDecoder;
import io.polarlane.internal.pipeline.LlrSource;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches slots: the candidates with the most energy first, each by SC and then by a list. Each DCI that is found
 * rules out the candidates that it overlaps, and teaches the {@link NoiseFloor}, which rules out most others. For one
 * thread.
 */
public final class SlotSearch {
    private static final int BITS = Candidates.CCE_BITS;
    private static final int EIGHT = 3;
    private static final int SIXTEEN = 4;
    private static final int PERIOD = Repetition.PERIOD;

    private final Candidates candidates;
    private final int[] hashes;
    private final boolean everyCandidate;
    private final boolean anyRnti;
    /** With the 8 CRC bits of any RNTI, a find may yet lose its CCEs to a better one. */
    private final boolean findsAreFinal;
    /** For each level, the sizes that fit it, rising. */
    private final DciSize[][] formats = new DciSize[Candidates.LEVELS][];
    private final Place[][] places = new Place[Candidates.LEVELS][];
    private final FloatWindow window;
    private final NoiseFloor floor;
    private final Finds finds;
    private final Evidence evidence = new Evidence();
    private final Repetition repetition;
    private final long[] codeword = new long[Bits.words(PERIOD)];
    private final byte[] bits = new byte[BITS << SIXTEEN];
    /** Those of the place that was gathered last. */
    private final float[] llrs = new float[BITS << SIXTEEN];
    private int lists;
    /** Counts the changes of the floor within a slot, from 1. */
    private int floorState;

    /** With {@code everyCandidate} the list decodes each one, and nothing is given up. */
    public SlotSearch(Candidates candidates, DciAddress address, int[] sizes, Function<Framing, FrameDecoder> sc,
            Function<Framing, FrameDecoder> list, boolean everyCandidate) {
        this.candidates = candidates;
        this.everyCandidate = everyCandidate;
        hashes = candidates.hashes();
        anyRnti = address.isAny();
        findsAreFinal = !anyRnti && !everyCandidate;
        for (int level = 0; level < Candidates.LEVELS; level++) {
            int ownLevel = level;
            int sent = BITS << level;
            formats[level] = Arrays.stream(sizes).sorted().distinct()
                    .filter(size -> NrChannels.shortestDci(size) <= sent && candidates.count(ownLevel) > 0)
                    .mapToObj(size -> NrChannels.dci(sent, size, address))
                    .map(code -> new DciSize(code, sc.apply(code), list.apply(code))).toArray(DciSize[]::new);
            places[level] = IntStream.range(0, candidates.cces() >> level)
                    .mapToObj(index -> new Place(candidates.mapping(), ownLevel, index)).toArray(Place[]::new);
        }
        if (Arrays.stream(formats).allMatch(level -> level.length == 0)) {
            throw new IllegalArgumentException("no candidate in " + candidates.cces() + " CCEs can hold a DCI of the"
                    + " sizes given; give a size that fits with its 24 CRC bits, or candidates of other levels");
        }
        repetition = new Repetition(NrChannels.dci(bits.length, sizes[0], address).matching());
        window = new FloatWindow(length());
        floor = new NoiseFloor(candidates.cces());
        finds = new Finds(candidates.cces());
    }

    /** The LLRs of a slot. */
    public int length() {
        return candidates.cces() * BITS;
    }

    /** Those of the last slot. */
    public Finds finds() {
        return finds;
    }

    /** How often the last slot needed the list decoder. */
    public int lists() {
        return lists;
    }

    /** Searches a frame that the caller has checked to be there, as the slot of this number. */
    public void search(LlrSource source, long frame, int slot) {
        finds.clear();
        lists = 0;
        floorState = 1;
        Candidates.requireSlot(slot);
        window.show(source, frame * length());
        try {
            for (Place cce : places[0]) {
                if (!floor.measure(cce.first, gather(cce))) {
                    throw notANumber(frame);
                }
            }
            floor.start();
            rank(hashes[slot]);
            for (Place place = next(); place != null; place = next()) {
                examine(place);
            }
        } finally {
            window.release();
        }
    }

    private IllegalArgumentException notANumber(long frame) {
        int position = 0;
        while (!Float.isNaN(window.array()[window.offset() + position])) {
            position++;
        }
        return TreeDecoder.notANumber(position, "frame " + frame);
    }

    private void rank(int hash) {
        double mean = floor.power(0, candidates.cces());
        for (int level = 0; level < Candidates.LEVELS; level++) {
            for (Place place : places[level]) {
                place.isCandidate = false;
                place.hopelessAt = 0;
                place.priority = Double.NEGATIVE_INFINITY;
            }
            for (int m = 0; m < candidates.count(level) && formats[level].length > 0; m++) {
                Place place = places[level][candidates.firstCce(level, m, hash) >> level];
                place.isCandidate = true;
                place.energy = level < EIGHT ? floor.power(place.first, place.cces)
                        : repetition.energy(gather(place), place.length());
                double priority = (place.energy - mean) * Math.sqrt(Math.min(place.length(), PERIOD));
                // Infinite LLRs leave no order, and zeros nothing to decode.
                place.priority = place.energy == 0 ? Double.NEGATIVE_INFINITY
                        : Double.isFinite(priority) ? priority : level;
            }
        }
    }

    /** The most promising place that is left. One without hope is passed over, since the floor may yet fall. */
    private @Nullable Place next() {
        Place best = null;
        double highest = Double.NEGATIVE_INFINITY;
        for (Place[] level : places) {
            for (Place place : level) {
                if (place.priority <= highest || place.hopelessAt == floorState) {
                    continue;
                }
                if (findsAreFinal && finds.overlaps(place.first, place.cces)) {
                    place.priority = Double.NEGATIVE_INFINITY;
                } else if (hasHope(place, formats[place.level][0])) {
                    best = place;
                    highest = place.priority;
                } else {
                    place.hopelessAt = floorState;
                }
            }
        }
        return best;
    }

    private boolean hasHope(Place place, DciSize format) {
        return everyCandidate || !(place.energy < format.leastEnergy * floor.noise(place.first, place.cces));
    }

    private void examine(Place place) {
        place.priority = Double.NEGATIVE_INFINITY;
        for (int i = 0; findsAreFinal && i < formats[place.level].length; i++) {
            DciSize format = formats[place.level][i];
            if (hasHope(place, format) && decode(place, format, format.sc, format.conclusiveNats)) {
                return;
            }
        }
        for (DciSize format : formats[place.level]) {
            boolean strong = !everyCandidate && floor.isStrong(place.first, place.cces, format.strongSnr);
            if (strong && anyRnti) {
                decode(place, format, format.sc, 0);
            } else if (!strong && hasHope(place, format)) {
                lists++;
                if (decode(place, format, format.list, 0) && findsAreFinal) {
                    return;
                }
            }
        }
    }

    /** Offers the answer, if it passes with more than this evidence. */
    private boolean decode(Place place, DciSize format, FrameDecoder decoder, double leastNats) {
        Finds.Find find = finds.next();
        if (!decoder.decode(gather(place), 0, find.payload, 0)) {
            return false;
        }
        decoder.codeword(codeword);
        format.framing.matching().send(codeword, bits, 0);
        Place real = place.level >= EIGHT ? eightOrSixteen(place, format.size) : place;
        double nats = evidence.nats(gather(real), 0, bits, real.length());
        if (nats <= leastNats) {
            return false;
        }
        find.cce = real.first;
        find.cces = real.cces;
        find.size = format.size;
        find.rnti = decoder.identity();
        find.margin = nats - format.size * Math.log(2);
        boolean isNew = !finds.overlaps(real.first, real.cces);
        if (finds.offer() && isNew) {
            floor.explain(real.first, real.cces, llrs, bits);
            floorState++;
        }
        return true;
    }

    /** The true level of a word that was decoded at either, where both are candidates. */
    private Place eightOrSixteen(Place place, int size) {
        int index = place.first >> SIXTEEN;
        if (index == places[SIXTEEN].length || !places[SIXTEEN][index].isCandidate) {
            return place;
        }
        for (DciSize format : formats[SIXTEEN]) {
            if (format.size == size) {
                format.framing.matching().send(codeword, bits, 0);
            }
        }
        return Repetition.sentIn(
                window, bits, place, places[SIXTEEN][index], places[EIGHT][2 * index], places[EIGHT][2 * index + 1]);
    }

    private float[] gather(Place place) {
        place.gather(window.array(), window.offset(), llrs);
        return llrs;
    }
}

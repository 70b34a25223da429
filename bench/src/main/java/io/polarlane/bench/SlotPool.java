package io.polarlane.bench;

import io.polarlane.BlindSearch;
import io.polarlane.Code;
import io.polarlane.Llrs;
import io.polarlane.SearchSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Seeded slots to time a blind search on. Each holds two DCIs at random places, and noise of equal power elsewhere. */
public final class SlotPool {
    private static final int DCIS = 2;
    private static final long MAX_VALUES = 1 << 28;

    /** A DCI that was sent. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Sent(int cce, byte[] payload) {}

    private final Llrs llrs;
    private final int level;
    private final int rnti;
    private final List<List<Sent>> sent = new ArrayList<>();

    /**
     * Draws the slots, all as slot 0 of a frame. A space that has only one candidate of the level gets one DCI.
     *
     * @param codes those of the DCIs, in turn: all of one length and for one RNTI
     * @param rnti the one that they send
     * @param esn0 of a QPSK symbol, in dB
     */
    public SlotPool(SearchSpace space, List<Code> codes, int rnti, double esn0, int slots, long seed) {
        if (slots < 1 || (long) slots * space.length() > MAX_VALUES) {
            throw new IllegalArgumentException("a pool of " + slots + " slots is out of range; use 1 to "
                    + MAX_VALUES / space.length());
        }
        if (!(Math.abs(esn0) <= 60)) {
            throw new IllegalArgumentException("Es/N0 = " + esn0 + " dB is out of range; use -60 to 60");
        }
        int cceBits = space.length() / space.cces();
        this.rnti = rnti;
        level = codes.getFirst().length() / cceBits;
        List<Integer> places = new ArrayList<>(IntStream.of(space.firstCces(level, 0)).boxed().toList());
        if (places.isEmpty()) {
            throw new IllegalArgumentException("the search space has no candidate of level " + level + "; use another");
        }
        SplittableRandom random = new SplittableRandom(seed);
        double snr = Math.pow(10, esn0 / 10);
        float[] values = new float[slots * space.length()];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) (2 * Math.sqrt(snr) * random.nextGaussian());
        }
        for (int slot = 0, turn = 0; slot < slots; slot++) {
            Collections.shuffle(places, random);
            List<Sent> dcis = new ArrayList<>();
            for (int cce : places.subList(0, Math.min(DCIS, places.size()))) {
                Code code = codes.get(turn++ % codes.size());
                dcis.add(new Sent(cce, payload(code, random)));
                byte[] bits = code.encode(dcis.getLast().payload());
                int[] positions = space.coreset().positions(cce, level);
                for (int i = 0; i < bits.length; i++) {
                    values[slot * space.length() + positions[i]] += (float) (2 * snr * (1 - 2 * bits[i]));
                }
            }
            sent.add(dcis);
        }
        llrs = Llrs.of(values);
    }

    private static byte[] payload(Code code, SplittableRandom random) {
        byte[] payload = new byte[code.payloadLength()];
        for (int i = 0; i < payload.length; i++) {
            payload[i] = (byte) random.nextInt(2);
        }
        return payload;
    }

    /**
     * Counts each search's errors, and then times them in turns, with the meter's time, warm-up, threads and rate.
     *
     * @param searches by name, the baseline first; each makes one for a thread
     * @return a row for each, with the times of a slot; its key {@code note} says if they are in doubt
     */
    public List<Row> time(SpeedMeter meter, Map<String, Supplier<BlindSearch>> searches, DoubleConsumer progress) {
        List<Row> rows = new ArrayList<>();
        searches.forEach((name, search) -> rows.add(count(search.get(), new Row().put("search", name))));
        SpeedMeter.Timed timed = meter.time(searches.values().stream().map(search -> new Workload(() -> {
            BlindSearch own = search.get();
            return (slot, _) -> own.search(llrs, slot, 0);
        }, new Pass(sent.size(), 1), true)).toList(), progress);
        for (int i = 0; i < rows.size(); i++) {
            Timing timing = timed.timings().get(i);
            Row row = rows.get(i).put("mean_us", timing.meanNanos() / 1e3);
            Percentiles.put(timing, row);
            Speedup speedup = Speedup.of(timing, timed.timings().getFirst());
            row.put("speedup", speedup.ratio()).put("speedup_low", speedup.low()).put("speedup_high", speedup.high())
                    .put("bytes_per_frame", timing.bytesPerFrame())
                    .put("note", timed.warmUp() == WarmUp.State.STEADY ? Percentiles.note(timing).orElse(null)
                            : "The speed was not steady: " + timed.warmUp().advice() + ".");
        }
        return rows;
    }

    /** A DCI with a wrong place, level, RNTI or bit is both a miss and a false alarm. */
    private Row count(BlindSearch search, Row row) {
        long reported = 0;
        long right = 0;
        long lists = 0;
        for (int slot = 0; slot < sent.size(); slot++) {
            int found = search.search(llrs, slot, 0);
            reported += found;
            lists += search.lists();
            for (Sent dci : sent.get(slot)) {
                right += IntStream.range(0, found).filter(i -> search.cce(i) == dci.cce() && search.level(i) == level
                        && search.rnti(i) == rnti && Arrays.equals(search.payload(i), dci.payload())).count();
            }
        }
        long dcis = sent.stream().mapToLong(List::size).sum();
        return row.put("frames", sent.size()).put("dcis", dcis).put("misses", dcis - right)
                .put("false_alarms", reported - right).put("lists", (double) lists / sent.size());
    }
}

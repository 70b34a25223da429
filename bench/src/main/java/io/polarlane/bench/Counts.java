package io.polarlane.bench;

import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One decoder's totals over some frames, by name. They are integers, so those of separate ranges add up exactly. Beside
 * the errors there is one total for each of the decoder's own counters. A total is absent unless it covers every one
 * of the frames. Immutable.
 */
public final class Counts {
    /** Frames lost that the baseline decoded. */
    public static final String EXTRA_ERRORS = "extra_errors";
    /** Frames decoded that the baseline lost. */
    public static final String SPARED_ERRORS = "spared_errors";
    /** Wrong frames whose answer is a codeword more likely than the one sent. */
    public static final String ML_ERRORS = "ml_errors";

    /** The totals that are never absent. They come first, in this order. */
    static final List<String> ALWAYS = List.of("frames", "frame_errors", "failures", "undetected_errors", "bit_errors",
            "decode_nanos", "sorts", "fg_ops", "stack_size");
    static final int FRAMES = 0;
    static final int FRAME_ERRORS = 1;
    static final int FAILURES = 2;
    static final int UNDETECTED_ERRORS = 3;
    static final int BIT_ERRORS = 4;
    static final int DECODE_NANOS = 5;
    private static final int SORTS = 6;
    private static final int FG_OPS = 7;
    private static final int STACK_SIZE = 8;
    private static final Set<String> OPTIONAL_ERRORS = Set.of(EXTRA_ERRORS, SPARED_ERRORS, ML_ERRORS);

    /** The counts of no frames. */
    public static final Counts EMPTY = new Counts(ALWAYS, new long[ALWAYS.size()]);

    private final List<String> names;
    private final long[] totals;

    /** Takes the array for its own. The names begin with {@link #ALWAYS}. */
    Counts(List<String> names, long[] totals) {
        this.names = names;
        this.totals = totals;
    }

    /** The counts that gave these {@link #totals}. */
    public static Counts of(Map<String, Long> totals) {
        List<String> names = Stream.concat(ALWAYS.stream(), totals.keySet().stream()).distinct().toList();
        return new Counts(names, names.stream().mapToLong(name -> totals.getOrDefault(name, 0L)).toArray());
    }

    /** All that follows from a tally taken on this channel. */
    public static Counts of(Tally tally, Channel channel) {
        // On noise every error is a frame that passed; elsewhere every failure is an error.
        long undetected = tally.frameErrors() - (channel.kind().hasSignal() ? tally.failures() : 0);
        return new Counts(ALWAYS, new long[] {tally.frames(), tally.frameErrors(), tally.failures(), undetected,
            tally.bitErrors(), tally.decodeNanos(), tally.sorts(), tally.fgOps(), tally.stackEntries()})
                .with(EXTRA_ERRORS, tally.extraErrors()).with(SPARED_ERRORS, tally.sparedErrors());
    }

    /** Frames decoded. */
    public long frames() {
        return totals[FRAMES];
    }

    /** Frames with a wrong payload or a declared failure; on pure noise, false alarms. */
    public long frameErrors() {
        return totals[FRAME_ERRORS];
    }

    /** Wrong frames that were reported as passed. */
    public long undetectedErrors() {
        return totals[UNDETECTED_ERRORS];
    }

    /** The total of this name, such as {@link #ML_ERRORS} or {@code sorts}, if it covers all the frames. */
    public OptionalLong total(String name) {
        int index = names.indexOf(name);
        return index < 0 ? OptionalLong.empty() : OptionalLong.of(totals[index]);
    }

    /** The names of the counters that only some decoders have, such as {@code list_share}. */
    public List<String> ownCounters() {
        return names.stream().skip(ALWAYS.size()).filter(name -> !OPTIONAL_ERRORS.contains(name)).toList();
    }

    /** A copy of every total, by name. */
    public Map<String, Long> totals() {
        Map<String, Long> all = new LinkedHashMap<>();
        for (int i = 0; i < totals.length; i++) {
            all.put(names.get(i), totals[i]);
        }
        return all;
    }

    /** These counts with one total set. */
    public Counts with(String name, long total) {
        int index = names.indexOf(name);
        long[] changed = Arrays.copyOf(totals, totals.length + (index < 0 ? 1 : 0));
        changed[index < 0 ? totals.length : index] = total;
        return new Counts(index < 0 ? Stream.concat(names.stream(), Stream.of(name)).toList() : names, changed);
    }

    /** These counts without the extra and the spared errors. */
    public Counts unpaired() {
        Map<String, Long> rest = totals();
        rest.keySet().removeAll(Set.of(EXTRA_ERRORS, SPARED_ERRORS));
        return of(rest);
    }

    /** The counts of these frames and the other's, with the totals that both have. One stops at the largest long. */
    public Counts plus(Counts other) {
        if (frames() == 0 || other.frames() == 0) {
            return frames() == 0 ? other : this;
        }
        if (names.equals(other.names)) {
            long[] sums = new long[totals.length];
            Arrays.setAll(sums, i -> Tally.sum(totals[i], other.totals[i]));
            return new Counts(other.names, sums);
        }
        List<String> shared = other.names.stream().filter(names::contains).toList();
        return new Counts(shared, shared.stream()
                .mapToLong(name -> Tally.sum(total(name).orElseThrow(), other.total(name).orElseThrow())).toArray());
    }

    /** The totals that a {@link Tally} has room for; an absent one is 0. */
    public Tally tally() {
        return new Tally(frames(), frameErrors(), totals[FAILURES], totals[BIT_ERRORS], total(EXTRA_ERRORS).orElse(0),
                total(SPARED_ERRORS).orElse(0), totals[SORTS], totals[FG_OPS], totals[STACK_SIZE],
                totals[DECODE_NANOS]);
    }

    /**
     * A row with the keys that every command has. A counter is given as its mean a frame, and an absent count of errors
     * as null. The detail {@code totals} has the integers behind the means.
     */
    public Row row(Experiment point, String decoder, String baseline) {
        return row(point.code(), point.channel(), decoder, baseline);
    }

    Row row(Code code, Channel channel, String decoder, String baseline) {
        Tally tally = tally();
        Interval interval = tally.ferInterval();
        Row row = new Row().put("decoder", DecoderOptions.label(decoder))
                .put("baseline", DecoderOptions.label(baseline))
                .put("ebn0", channel.kind().hasEbN0() ? channel.parameter() : null).put("channel", channel.name())
                .put("frames", frames()).put("frame_errors", frameErrors()).put("failures", tally.failures())
                .put("fer", tally.fer()).put("fer_low", interval.low()).put("fer_high", interval.high())
                .put("sorts", tally.perFrame(tally.sorts()))
                .put(EXTRA_ERRORS, orNull(EXTRA_ERRORS)).put(SPARED_ERRORS, orNull(SPARED_ERRORS))
                .append("undetected_errors", undetectedErrors()).append(ML_ERRORS, orNull(ML_ERRORS))
                .append("esn0", channel.kind().hasEbN0() ? channel.esn0(code.rate()).orElseThrow() : null)
                .append("modulation", channel.modem().modulation()).show("ebn0", channel.shownParameter());
        Map<String, Long> integers = new LinkedHashMap<>(Map.of("bit_errors", tally.bitErrors()));
        for (int i = SORTS; i < totals.length; i++) {
            if (!OPTIONAL_ERRORS.contains(names.get(i))) {
                row.append(names.get(i), tally.perFrame(totals[i]));
                integers.put(i == STACK_SIZE ? "stack_entries" : names.get(i), totals[i]);
            }
        }
        // With the size in each row, a table of rows alone still has what its bounds need.
        return row.detail("totals", integers).detail("n", code.length()).detail("k", code.payloadLength());
    }

    private @Nullable Long orNull(String name) {
        return names.contains(name) ? total(name).orElseThrow() : null;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Counts counts && totals().equals(counts.totals());
    }

    @Override
    public int hashCode() {
        return totals().hashCode();
    }

    @Override
    public String toString() {
        return totals().toString();
    }
}

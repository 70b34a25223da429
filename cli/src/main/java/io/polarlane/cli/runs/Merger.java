package io.polarlane.cli.runs;

import io.polarlane.cli.runs.Point.Score;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeSet;

/** Adds up the shards of one run. They are taken one at a time, so thousands need no more memory than one. */
public final class Merger {
    private final String firstName;
    private final SavedRun first;
    private final int count;
    private final int roomForErrorFrames;
    private final Map<Integer, String> names = new HashMap<>();
    private final Map<Double, Point> sums = new HashMap<>();
    private final Map<Double, Integer> finishedShards = new HashMap<>();
    private final BitSet unfinished = new BitSet();

    /** Starts with any one of the shards. */
    public Merger(String name, SavedRun shard) {
        firstName = name;
        first = shard;
        count = shard.shard().count();
        roomForErrorFrames = shard.with(List.of()).roomForErrorFrames();
        add(name, shard);
    }

    public void add(String name, SavedRun run) {
        check(name, run);
        Shard shard = run.shard();
        String twin = names.putIfAbsent(shard.index(), name);
        if (twin != null) {
            throw new IllegalArgumentException(twin + " and " + name + " overlap: both are shard " + shard
                    + "; give each shard once");
        }
        long frames = shard.frames();
        int finished = 0;
        for (Point point : run.points()) {
            double parameter = point.channel().parameter();
            Point added = sums.merge(parameter, point, (sum, more) -> trimmed(sum.plus(more)));
            if (added.frames() == Long.MAX_VALUE || Double.isInfinite(added.seconds())) {
                throw new IllegalArgumentException("with " + name + ", " + point.channel() + " has more frames or"
                        + " seconds than a run can have; check that no shard was edited");
            }
            if (shard.totals().isEmpty() ? point.complete() : point.frames() == frames) {
                finishedShards.merge(parameter, 1, Integer::sum);
                finished++;
            }
        }
        unfinished.set(shard.index(), finished < run.planned().size());
    }

    /** Which shards are missing and which unfinished, as Slurm's {@code --array} takes them; empty if none is. */
    public String gaps() {
        List<String> gaps = new ArrayList<>();
        if (!missing().isEmpty()) {
            gaps.add("missing shards (of " + count + "): " + ranges(missing()));
        }
        if (!unfinished.isEmpty()) {
            gaps.add("unfinished shards (of " + count + "): " + ranges(unfinished));
        }
        return String.join("; ", gaps);
    }

    public SavedRun sum() {
        List<Point> points = first.planned().stream().distinct().map(sums::get).filter(Objects::nonNull)
                .map(point -> point.marked(finishedShards.getOrDefault(point.channel().parameter(), 0) == count))
                .toList();
        // Only then are the frames those of a plain run, from 0 without a hole.
        boolean plain = gaps().isEmpty() && (first.has("shard_frames") || count == 1);
        return first.with(points).with("shard", null).with("shard_frames", null).with("first_frame", plain ? 0 : null)
                .with("merged_shards", count).with("missing_shards", missing().stream().boxed().toList())
                .with("unfinished_shards", unfinished.stream().boxed().toList());
    }

    private void check(String name, SavedRun run) {
        if (!run.has("shard")) {
            throw new IllegalArgumentException(name + " is " + (run.has("merged_shards") ? "already merged"
                    : "a whole run") + ", so it would overlap any shard; give only files of simulate --shard");
        }
        String both = firstName + " and " + name;
        new Differences(first, run).add("points", new TreeSet<>(first.planned()), new TreeSet<>(run.planned()))
                .key("--errors", "errors")
                .refuse(both + " do not belong together: they differ in ", "; merge the shards of one command");
        new Differences(first, run).add("the number of shards", count, run.shard().count())
                .key("--frames", "shard_frames")
                .refuse(both + " may overlap: they differ in ", "; run, and extend, every shard alike");
    }

    private Point trimmed(Point point) {
        return point.with(point.scores().stream().map(score -> new Score(score.settings(), score.baseline(),
                score.tally(), score.errorFrames().stream().limit(roomForErrorFrames).toList())).toList(),
                point.seconds());
    }

    private BitSet missing() {
        BitSet missing = new BitSet();
        missing.set(0, count);
        names.keySet().forEach(missing::clear);
        return missing;
    }

    private static String ranges(BitSet shards) {
        StringJoiner text = new StringJoiner(",");
        for (int from = shards.nextSetBit(0); from >= 0; from = shards.nextSetBit(shards.nextClearBit(from))) {
            int last = shards.nextClearBit(from) - 1;
            text.add(last == from ? Integer.toString(from) : from + "-" + last);
        }
        return text.toString();
    }
}

package io.polarlane.cli.runs;

import io.polarlane.bench.Channel;
import io.polarlane.cli.io.Limits;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A simulation as its JSON file holds it. Immutable.
 *
 * @param header JSON's {@code run}
 * @param points those that have been started, in order
 */
public record SavedRun(Map<String, @Nullable Object> header, List<Point> points) {
    public SavedRun with(String key, @Nullable Object value) {
        Map<String, @Nullable Object> changed = new LinkedHashMap<>(header);
        changed.put(key, value);
        return new SavedRun(changed, points);
    }

    public SavedRun with(List<Point> newPoints) {
        return new SavedRun(header, List.copyOf(newPoints));
    }

    /** A value of the header as text, or {@code none}. */
    public String text(String key) {
        return Objects.toString(header.get(key), "none");
    }

    public boolean has(String key) {
        return header.get(key) != null;
    }

    /** A list in the header; empty if there is none. */
    public List<?> list(String key) {
        return header.get(key) instanceof List<?> values ? values : List.of();
    }

    /** The decoders' specs as typed. */
    public List<String> decoders() {
        return list("decoders").stream().map(String::valueOf).toList();
    }

    /** Every point that was asked for, started or not. */
    public List<Double> planned() {
        return list("points").stream().map(value -> ((Number) value).doubleValue()).toList();
    }

    public int payloadLength() {
        return Integer.parseInt(text("k"));
    }

    public Shard shard() {
        return has("shard") ? Shard.parse(text("shard"),
                list("shard_frames").stream().map(total -> ((Number) total).longValue()).toList()) : Shard.WHOLE;
    }

    public Optional<Point> at(Channel channel) {
        return points.stream().filter(point -> point.channel().equals(channel)).findFirst();
    }

    public boolean complete() {
        return points.size() == list("points").size() && points.stream().allMatch(Point::complete);
    }

    /** The most wrong frames that the file can list for each point. */
    public int roomForErrorFrames() {
        int rows = list("points").size() * list("decoders").size();
        IntSummaryStatistics kept = points.stream().flatMap(point -> point.scores().stream())
                .mapToInt(score -> score.errorFrames().size()).summaryStatistics();
        int share = Limits.ERROR_FRAMES / rows;
        // Points that were saved when the run had fewer may hold more than their share.
        return kept.getMax() <= share ? share : (int) Math.max(0, (Limits.ERROR_FRAMES - kept.getSum()) / rows);
    }
}

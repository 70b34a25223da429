package io.polarlane.cli.runs;

import io.polarlane.DecoderOptions;
import io.polarlane.bench.Channel;
import io.polarlane.bench.CurvePoint;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.Shard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Joins a saved run to the command that goes on from it. */
public final class Resumption {
    /** The decoders whose defaults follow from an error budget. */
    private static final Set<String> PRUNED = Set.of("pscl", "ascl");

    private Resumption() {}

    /**
     * Refuses a saved run that the command would not continue exactly.
     *
     * @param asked the command's own run, before its first frame
     * @param experiments the command's experiment at any point of its channel
     * @return the saved points under the command's plan, to which those that it did not ask for are added
     */
    public static SavedRun join(Path file, SavedRun saved, SavedRun asked, Function<Channel, Experiment> experiments) {
        String refusal = "cannot resume " + file + ": ";
        if (saved.plan().part() instanceof RunPlan.Sum sum && !sum.seamless()) {
            throw new IllegalArgumentException(refusal + "it was merged from shards with gaps between their frames;"
                    + " resume the shards, and merge them again");
        }
        RunPlan plan = asked.plan();
        Optional<Shard> before = saved.plan().shard();
        Differences differences = new Differences(saved, restarted(saved, asked, experiments))
                .add("shard", before.map(Shard::toString).orElse(null), plan.shard().map(Shard::toString).orElse(null));
        if (before.isPresent() && plan.shard().isPresent()) {
            differences.add("what the shards share", limit(before.get()), limit(plan.shard().get()));
        }
        differences.refuse(refusal + "it differs from this command in ",
                "; use the file's settings, or choose another file");
        long most = saved.points().stream().filter(point -> plan.points().contains(point.channel()))
                .mapToLong(CurvePoint::frames).max().orElse(0);
        if (plan.limits().errors() == Long.MAX_VALUE && before.isEmpty() && most > plan.limits().maxFrames()) {
            throw new IllegalArgumentException(refusal + "it has up to " + most + " frames a point, which is more than"
                    + " --frames " + plan.limits().maxFrames() + "; ask for at least as many");
        }
        RunPlan.Part part = before.isEmpty() ? plan.part()
                : new RunPlan.Share(plan.shard().orElseThrow().after(before.get()));
        String errorFile = plan.errorFile() == null ? saved.plan().errorFile() : plan.errorFile();
        return new SavedRun(asked.origin(), asked.setup(), plan.with(order(plan, saved), part, errorFile),
                saved.points(), saved.profiles()).withOrigin("started", saved.origin().get("started"));
    }

    /**
     * An experiment with the thresholds that the saved run had, for each decoder that is named as it was then. Defaults
     * may have improved since, but a run must go on as it began.
     */
    public static Experiment asSaved(SavedRun saved, List<String> specs, Experiment asked) {
        Optional<CurvePoint> same = saved.at(asked.channel());
        Double assumed = saved.setup().assumedEbN0();
        List<DecoderOptions> decoders = new ArrayList<>(asked.decoders());
        for (int i = 0; i < specs.size() && specs.size() == saved.setup().decoders().size(); i++) {
            DecoderOptions now = decoders.get(i);
            // Otherwise another point's thresholds do not suit this one.
            boolean fixed = !saved.setup().sweeps() && !now.needsEbN0();
            Optional<CurvePoint> point = same.or(() -> saved.points().stream().findFirst().filter(_ -> fixed));
            // A spec that names a file may mean other thresholds than it did.
            if (point.isPresent() && PRUNED.contains(now.name()) && SavedSpec.parse(specs.get(i)).isPresent()
                    && specs.get(i).equalsIgnoreCase(saved.setup().decoders().get(i))) {
                DecoderOptions then = SavedSpec.parse(point.get().scores().get(i).settings()).orElse(now)
                        .withBackend(now.backend());
                decoders.set(i, assumed == null ? then : then.withEbN0(assumed));
            }
        }
        return new Experiment(asked.code(), asked.channel(), asked.seed(), decoders);
    }

    /** The saved points as this command would start them, for their settings to be compared. */
    private static SavedRun restarted(SavedRun saved, SavedRun asked, Function<Channel, Experiment> experiments) {
        if (!saved.setup().channel().equals(asked.setup().channel())) {
            return asked;
        }
        List<Experiment> again = saved.points().stream().map(CurvePoint::channel).map(experiments).toList();
        Map<Channel, String> profiles = !asked.setup().sweeps() ? Map.of()
                : again.stream().collect(Collectors.toMap(Experiment::channel, point -> point.code().profileHex()));
        return new SavedRun(asked.origin(), asked.setup(), asked.plan(), again.stream().map(CurvePoint::start).toList(),
                profiles);
    }

    /** The points asked for. Where the file has results at others too, all of them, rising. */
    private static List<Channel> order(RunPlan asked, SavedRun saved) {
        List<Channel> all = Stream.concat(asked.points().stream(), saved.points().stream().map(CurvePoint::channel))
                .distinct().toList();
        return all.equals(asked.points()) ? all
                : all.stream().sorted(Comparator.comparingDouble(Channel::parameter)).toList();
    }

    /** A shard's frames lie elsewhere under --frames than under --errors. */
    private static String limit(Shard shard) {
        return shard.totals().isEmpty() ? "--errors" : "--frames";
    }
}

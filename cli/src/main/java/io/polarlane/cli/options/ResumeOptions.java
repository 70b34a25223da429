package io.polarlane.cli.options;

import io.polarlane.bench.StopRule;
import io.polarlane.cli.io.AtomicFile;
import io.polarlane.cli.results.Format;
import io.polarlane.cli.results.Results;
import io.polarlane.cli.results.Version;
import io.polarlane.cli.runs.Differences;
import io.polarlane.cli.runs.Point;
import io.polarlane.cli.runs.RunFile;
import io.polarlane.cli.runs.SavedRun;
import io.polarlane.cli.runs.Shard;
import io.polarlane.cli.terminal.Invocation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that make this run a part of a longer one, and the JSON file that carries it from part to part. */
public final class ResumeOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--resume", description = "Go on from the file of -o, if it exists; also to more errors, frames or"
            + " points. Beside a file that is not JSON, FILE.json holds the state.")
    private boolean resume;

    @Option(names = "--shard", paramLabel = "I/N",
            description = "Run share I (from 0) of N of the frames or errors. merge adds the shards up.")
    private @Nullable String shard;

    private @Nullable Path state;

    /** Finds the state's file, and returns the run to go on from, if there is one. Call this first. */
    public @Nullable SavedRun open(OutputOptions output) throws IOException {
        Path target = output.target();
        if (target == null || AtomicFile.isStream(target)) {
            if (resume) {
                throw new IllegalArgumentException("--resume goes on from a file; name it, as in -o run.json");
            }
            return null;
        }
        AtomicFile.check(target);
        state = output.fileFormat(target) == Format.JSON ? target : RunFile.beside(target);
        return resume && hasContent(state) ? RunFile.read(state) : null;
    }

    /** Refuses output files that cannot be written, or that hold anything but the run that is resumed. */
    public void check(OutputOptions output, boolean goesOn) throws IOException {
        Path target = output.target();
        if (goesOn) {
            output.allowReplacing();
        } else if (state != null && target != null && resume && hasContent(target)) {
            throw new IllegalArgumentException("cannot resume " + target + ": its state, " + state
                    + ", is missing; bring that file back, or start anew with --force and without --resume");
        }
        if (state != null) {
            if (!goesOn && hasContent(state) && !spec.commandLine().getParseResult().hasMatchedOption("--force")) {
                throw new IllegalArgumentException(state + " exists; add --resume to go on from it or --force to"
                        + " overwrite it, or choose another name");
            }
            AtomicFile.check(state);
        }
        output.check();
    }

    /** Tells the user what will become of the files. */
    public void announce(OutputOptions output, @Nullable SavedRun saved) {
        if (saved != null) {
            Invocation.of(spec).say("resuming " + state + ", which holds "
                    + saved.points().stream().mapToLong(Point::frames).sum() + " frames");
            if (!saved.text("version").equals(Version.number())) {
                Invocation.of(spec).warn(state + " is from version " + saved.text("version") + ", and this is "
                        + Version.number() + "; if a decoder has changed, the counts will mix the two");
            }
        } else if (resume) {
            Invocation.of(spec).say("there is no " + state + " yet, so the run starts from its first frame");
        }
        if (saved == null && state != null && !state.equals(output.target())) {
            Invocation.of(spec).say("--resume and merge need JSON, so that is also saved, as " + state);
        }
        if (shard != null && state == null) {
            Invocation.of(spec).warn("merge reads a shard's JSON; save it with -o FILE");
        }
    }

    /** This run's share of the frames. */
    public Shard shard(StopRule rule, boolean exact) {
        return shard == null ? Shard.WHOLE : Shard.parse(shard, exact ? List.of(rule.maxFrames()) : List.of());
    }

    /** {@code run}, with its shard in its header. */
    public SavedRun withShard(SavedRun run, Shard own) {
        return run.with("shard", shard == null ? null : own.toString()).with("first_frame", own.frameAt(0))
                .with("shard_frames", own.totals().isEmpty() ? null : own.totals());
    }

    /** Refuses a saved run that {@code fresh} would not continue exactly, and else joins the two. */
    public SavedRun join(SavedRun saved, SavedRun fresh, boolean exact) {
        if (!saved.has("first_frame")) {
            throw new IllegalArgumentException("cannot resume " + state + ": it was merged from shards with gaps"
                    + " between their frames; resume the shards, and merge them again");
        }
        Differences differences = new Differences(saved, fresh).key("shard", "shard");
        if (saved.has("shard") && fresh.has("shard")) {
            differences.add("what the shards share", limit(saved), limit(fresh));
        }
        differences.refuse("cannot resume " + state + ": it differs from this command in ",
                "; use the file's settings, or choose another file");
        SavedRun joined = withShard(fresh, fresh.shard().after(saved.shard())).with(saved.points());
        long most = saved.points().stream().mapToLong(Point::frames).max().orElse(0);
        if (exact && shard == null && saved.points().stream().anyMatch(point -> isPast(point, fresh))) {
            throw new IllegalArgumentException("cannot resume " + state + ": it has up to " + most + " frames a point,"
                    + " which is more than --frames " + fresh.text("max_frames") + "; ask for at least as many");
        }
        return joined.with("started", saved.header().get("started"));
    }

    private static boolean isPast(Point point, SavedRun fresh) {
        return fresh.planned().contains(point.channel().parameter())
                && point.frames() > Long.parseLong(fresh.text("max_frames"));
    }

    /** A shard's frames lie elsewhere under --frames than under --errors. */
    private static String limit(SavedRun run) {
        return run.has("shard_frames") ? "--frames" : "--errors";
    }

    /** The file that a later run can go on from. */
    public @Nullable Path state() {
        return state;
    }

    /** Saves the state, and then any other format. Without a file, it does nothing. */
    public void save(OutputOptions output, Results results) throws IOException {
        if (state != null) {
            if (!state.equals(output.target())) {
                AtomicFile.write(state, Format.JSON.render(results).getBytes(StandardCharsets.UTF_8));
            }
            output.save(results);
        }
    }

    private static boolean hasContent(Path file) throws IOException {
        return Files.isRegularFile(file) && Files.size(file) > 0;
    }
}

package io.polarlane.cli.options;

import io.polarlane.bench.Channel;
import io.polarlane.bench.CurvePoint;
import io.polarlane.bench.Experiment;
import io.polarlane.cli.io.AtomicFile;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Format;
import io.polarlane.cli.results.Version;
import io.polarlane.cli.runs.Resumption;
import io.polarlane.cli.runs.RunFile;
import io.polarlane.cli.runs.RunPlan;
import io.polarlane.cli.runs.SavedRun;
import io.polarlane.cli.terminal.Invocation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** The files of {@code simulate -o}: the results, and the JSON that carries a run from one start to the next. */
public final class RunStore {
    private final CommandSpec spec;
    private final OutputOptions output;
    private final boolean resume;
    private final @Nullable Path state;
    private final @Nullable SavedRun saved;

    RunStore(CommandSpec spec, OutputOptions output, boolean resume) throws IOException {
        this.spec = spec;
        this.output = output;
        this.resume = resume;
        Path target = output.target();
        if (target == null || AtomicFile.isStream(target)) {
            if (resume) {
                throw new IllegalArgumentException("--resume goes on from a file; name it, as in -o run.json");
            }
            state = null;
            saved = null;
        } else {
            AtomicFile.check(target);
            state = output.fileFormat(target) == Format.JSON ? target : RunFile.beside(target);
            saved = resume && hasContent(state) ? new RunFile().read(state) : null;
        }
    }

    /** The file that a later run can go on from. */
    public @Nullable Path state() {
        return state;
    }

    /** The run to go on from. */
    public @Nullable SavedRun saved() {
        return saved;
    }

    /** Refuses output files that cannot be written, or that hold anything but the run that is resumed. */
    public void check() throws IOException {
        Path target = output.target();
        if (saved != null) {
            output.allowReplacing();
        } else if (state != null && target != null && resume && hasContent(target)) {
            throw new IllegalArgumentException("cannot resume " + target + ": its state, " + state
                    + ", is missing; bring that file back, or start anew with --force and without --resume");
        }
        if (state != null) {
            if (saved == null && hasContent(state) && !output.mayReplace()) {
                throw new IllegalArgumentException(state + " exists; add --resume to go on from it or --force to"
                        + " overwrite it, or choose another name");
            }
            AtomicFile.check(state);
        }
        output.check();
    }

    /** The run that {@code asked} becomes, with whatever was saved of it. */
    public SavedRun joined(SavedRun asked, Function<Channel, Experiment> experiments) {
        return saved == null || state == null ? asked : Resumption.join(state, saved, asked, experiments);
    }

    /** Tells the user what will become of the files. */
    public void announce(RunPlan plan) {
        Invocation user = Invocation.of(spec);
        if (saved != null) {
            user.say("resuming " + state + ", which holds "
                    + saved.points().stream().mapToLong(CurvePoint::frames).sum() + " frames");
            if (!saved.version().equals(Version.number())) {
                user.warn(state + " is from version " + Echo.of(saved.version()) + ", and this is " + Version.number()
                        + "; if a decoder has changed, the counts will mix the two");
            }
        } else if (resume) {
            user.say("there is no " + state + " yet, so the run starts from its first frame");
        }
        if (saved == null && state != null && !state.equals(output.target())) {
            user.say("--resume and merge need JSON, so that is also saved, as " + state);
        }
        if (plan.shard().isPresent() && state == null) {
            user.warn("merge reads a shard's JSON; save it with -o FILE");
        }
    }

    /** Saves the state, and then any other format. Without a file, it does nothing. */
    public void save(Findings results) throws IOException {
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

package io.polarlane.internal.decoder;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.soft.SoftList;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.DecoderFamily;
import io.polarlane.spi.Key;
import java.util.List;

/** A family as the engine runs it. Every command, the library and Python know a decoder through this alone. */
public interface Family extends DecoderFamily {
    /** The settings with one of its keys set to a value, or to the text of one. */
    default Settings with(Settings settings, Key<?> key, Object value) {
        return settings.with(key, value);
    }

    /** Whether these settings need exact arithmetic, whatever {@code arith} says. */
    default boolean impliesExact(Settings settings) {
        return settings.trace() != null && !Keys.isFixed(settings);
    }

    /** Whether {@code backend} changes what runs in its fast arithmetic. */
    default boolean hasVectorKernels() {
        return false;
    }

    /** Whether it must be told the channel's Eb/N0. */
    default boolean needsEbN0(Settings settings) {
        return false;
    }

    /** Refuses what does not suit the code, and fills in the defaults that depend on it. */
    default Settings resolve(Framing code, Settings settings) {
        return settings;
    }

    /** New stages for one code block. Without {@code wholeList} only the best path is wanted. */
    List<Stage> stages(Framing code, Settings resolved, boolean wholeList);

    /** Like {@link #stages}, but each is a {@link SoftList}. */
    default List<Stage> softStages(Framing code, Settings resolved) {
        throw new IllegalArgumentException(name() + " gives no confidence or soft output; use scl or pscl"
                + (keys().contains(Keys.L) ? " with the same L" : ", as in pscl:L=8"));
    }

    /** Every key at its default. */
    default Settings defaults() {
        return Settings.of(name(), keys());
    }
}

package io.polarlane.internal.decoder.plugin;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.CodeView;
import io.polarlane.spi.Key;
import io.polarlane.spi.Setup;
import java.util.Optional;

/** The engine's code and settings, as a plug-in may see them. */
record PluginSetup(Framing framing, Settings settings) implements Setup {
    @Override
    public CodeView code() {
        return new FramingView(framing);
    }

    @Override
    public <T> Optional<T> find(Key<T> key) {
        if (settings.key(key.name()).isEmpty()) {
            throw new IllegalArgumentException("it reads the key " + key.name() + "; list that in its keys()");
        }
        return settings.find(key);
    }

    @Override
    public <T> T get(Key<T> key) {
        return find(key).orElseThrow(() -> new IllegalArgumentException(
                "the key " + key.name() + " has no default; give it, as in " + key.name() + "=VALUE"));
    }

    @Override
    public double ebn0() {
        return Keys.ebn0(settings);
    }

    @Override
    public double[] capacities() {
        return Keys.channel(framing, settings).capacities().clone();
    }
}

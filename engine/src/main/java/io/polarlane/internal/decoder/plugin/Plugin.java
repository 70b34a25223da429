package io.polarlane.internal.decoder.plugin;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Quote;
import io.polarlane.internal.decoder.Family;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.nr.SmallBlock;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.CodewordDecoder;
import io.polarlane.spi.DecoderFamily;
import io.polarlane.spi.Key;
import io.polarlane.spi.PayloadDecoder;
import io.polarlane.spi.PruningRule;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A family from outside, in the form of the engine's own. There is a subclass for each kind. */
public abstract sealed class Plugin implements Family permits CodewordPlugin, PayloadPlugin, RulePlugin {
    final Blame blame;
    private final DecoderFamily family;
    private final String summary;
    private final List<Key<?>> keys;
    private final boolean needsEbN0;

    /** {@code given} are keys that the engine reads, which stand before the family's own. */
    Plugin(DecoderFamily family, List<Key<?>> given) {
        this.family = family;
        blame = new Blame(new Blame(family.getClass().getName()).ask("its name", family::name));
        summary = blame.ask("its summary", family::summary);
        needsEbN0 = blame.ask("needsEbN0", family::needsEbN0);
        List<Key<?>> own = blame.ask("its keys", () -> List.copyOf(family.keys()));
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        Stream.concat(given.stream(), Stream.of(Keys.ARITH, Keys.BACKEND)).forEach(key -> taken.add(key.name()));
        for (Key<?> key : own) {
            if (!key.name().matches("[A-Za-z][\\w-]*") || !taken.add(key.name())) {
                throw new IllegalArgumentException("the decoder " + name() + " cannot have the key "
                        + Quote.of(key.name()) + "; use one word that is none of " + String.join(", ", taken));
            }
        }
        keys = Stream.concat(given.stream(), own.stream()).toList();
    }

    static Plugin of(DecoderFamily family) {
        return switch (family) {
            case CodewordDecoder.Family codewords -> new CodewordPlugin(codewords);
            case PruningRule.Family rules -> new RulePlugin(rules);
            case PayloadDecoder.Family payloads -> new PayloadPlugin(payloads);
            default -> throw new IllegalArgumentException(family.getClass().getName() + " makes no decoder;"
                    + " implement CodewordDecoder.Family, PruningRule.Family or PayloadDecoder.Family");
        };
    }

    @Override
    public String name() {
        return blame.name();
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public List<Key<?>> keys() {
        return keys;
    }

    /** A key's reader is the plug-in's code too. */
    @Override
    public Settings with(Settings settings, Key<?> key, Object value) {
        return blame.ask("a value", () -> settings.with(key, value));
    }

    @Override
    public boolean needsEbN0(Settings settings) {
        return needsEbN0;
    }

    @Override
    public Settings resolve(Framing code, Settings settings) {
        if (SmallBlock.is(code) && !(this instanceof PayloadPlugin)) {
            throw new IllegalArgumentException(name() + " decodes polar codes, and 5G has none for a payload of "
                    + code.payloadLength() + " bits; use 12 or more");
        }
        return blame.ask("its settings", () -> {
            Settings resolved = settings;
            for (Map.Entry<String, String> value : family.resolve(new PluginSetup(code, settings)).entrySet()) {
                resolved = resolved.with(settings.key(value.getKey()).orElseThrow(() -> new IllegalArgumentException(
                        "it resolves the key " + value.getKey() + "; list that in its keys()")), value.getValue());
            }
            return resolved;
        });
    }
}

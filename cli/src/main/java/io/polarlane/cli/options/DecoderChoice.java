package io.polarlane.cli.options;

import io.polarlane.Backend;
import io.polarlane.DecoderOptions;
import io.polarlane.cli.results.RunSize;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name decoders. */
public final class DecoderChoice {
    /** Each family's spec with its defaults. */
    static final class Defaults implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return DecoderOptions.names().stream().map(name -> DecoderOptions.parse(name).toString()).iterator();
        }
    }

    @Option(names = {"-d", "--decoder"}, paramLabel = "SPEC", completionCandidates = Defaults.class, description = {
        "A decoder, as NAME[:key=value,...]: ${COMPLETION-CANDIDATES}.",
        "Keys set thresholds, as in pscl:L=4,mt=-5nats. Add arith=exact for the paper's arithmetic."
            + " 'polarlane info --decoders' lists them all.",
        "native:lib=PATH[,name=TEXT][,options=TEXT] runs your own decoder from a shared library."})
    private @Nullable List<String> typed;

    @Option(names = "--backend", paramLabel = "NAME",
            description = "The kernels of decoders that name none: auto (default), vector or scalar.")
    private Backend backend = Backend.AUTO;

    /** Read once, so that a whole run keeps to one build of a native decoder. */
    private @Nullable List<DecoderOptions> parsed;

    /** Decoders that a program passed as objects, by the names that stand for them. */
    private final Map<String, DecoderOptions> defined = new HashMap<>();

    /** Lets a name stand for a decoder that no spec gives. */
    public void define(String name, DecoderOptions decoder) {
        defined.put(name, decoder);
    }

    /** Takes these specs where none was given. */
    public void defaultTo(String... specs) {
        if (typed == null) {
            parsed = null;
            typed = List.of(specs);
        }
    }

    /** The specs as typed. */
    public List<String> specs() {
        return typed == null ? List.of() : typed;
    }

    public List<DecoderOptions> options() {
        if (parsed == null) {
            RunSize.checkDecoders(specs());
            parsed = specs().stream().map(this::parse).toList();
            List<String> distinct = specs().stream().distinct().toList();
            if (distinct.stream().map(DecoderOptions::label).distinct().count() < distinct.size()) {
                throw new IllegalArgumentException("two decoders go by one name; give each its own with name=");
            }
        }
        return parsed;
    }

    public Backend backend() {
        return backend;
    }

    private DecoderOptions parse(String spec) {
        DecoderOptions options = defined.containsKey(spec) ? defined.get(spec) : DecoderOptions.parse(spec);
        return spec.matches("(?is).*[:,]\\s*backend\\s*=.*") ? options : options.withBackend(backend);
    }
}

package io.polarlane;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Quote;
import io.polarlane.internal.decoder.Family;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.decoder.adaptive.Ascl;
import io.polarlane.internal.decoder.batchsc.Sc;
import io.polarlane.internal.decoder.flip.ScFlip;
import io.polarlane.internal.decoder.lockstep.Pscl;
import io.polarlane.internal.decoder.lockstep.Scl;
import io.polarlane.internal.decoder.nativelib.NativeFamily;
import io.polarlane.internal.decoder.plugin.Families;
import io.polarlane.internal.decoder.plugin.PayloadPlugin;
import io.polarlane.internal.decoder.plugin.Plugin;
import io.polarlane.internal.decoder.sequential.Fano;
import io.polarlane.internal.decoder.sequential.Stack;
import io.polarlane.internal.nr.SmallBlock;
import io.polarlane.internal.nr.SmallBlockDecoder;
import io.polarlane.internal.pipeline.Changeover;
import io.polarlane.internal.pipeline.FrameDecoder;
import io.polarlane.internal.pipeline.Receiver;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.simd.backend.Jvm;
import io.polarlane.internal.spec.Margin;
import io.polarlane.internal.spec.MtByPosition;
import io.polarlane.internal.spec.Settings;
import io.polarlane.internal.spec.Spec;
import io.polarlane.spi.DecoderFamily;
import io.polarlane.spi.Key;
import io.polarlane.spi.PayloadDecoder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Which decoder to run, and how. Immutable, so threads can share it: each {@code with} method returns a copy, and
 * refuses a setting that the algorithm does not have. Two are equal when their specs are; the Eb/N0 and the trace are
 * not part of a spec.
 */
public final class DecoderOptions {
    /** The built-in algorithms. Later releases may add more. {@link #names} has the plug-ins too. */
    public enum Algorithm {
        /** Successive cancellation. */ SC(new Sc()),
        /** List decoding without pruning. */ SCL(new Scl()),
        /** List decoding with pruning. */ PSCL(new Pscl()),
        /** SC first, and pruned lists only for the frames in doubt. */ ASCL(new Ascl()),
        /** The stack algorithm. */ STACK(new Stack()),
        /** The stack algorithm with pruning. */ PSTACK(new Stack.Pruned()),
        /** The Fano algorithm. */ FANO(new Fano()),
        /** SC with weak decisions reversed, while the CRC fails. */ SCFLIP(new ScFlip()),
        ;

        @SuppressWarnings("ImmutableEnumChecker") // A family holds no state.
        private final Family family;

        Algorithm(Family family) {
            this.family = family;
        }
    }

    /** The arithmetic that a decoder uses. */
    public enum Arithmetic {
        /** Integers: min-sum for lists, and a piecewise-linear box-plus for sequential decoders. */
        FAST,
        /** Double precision, exact box-plus, bit by bit: the paper's arithmetic and counts. */
        EXACT,
        /** Bit-true min-sum, leaf by leaf, in the widths {@code llr}, {@code internal} and {@code metric}. */
        FIXED
    }

    private final Family family;
    private final Settings settings;

    private DecoderOptions(Family family, Settings settings) {
        this.family = family;
        boolean exact = family.impliesExact(settings);
        if (exact && settings.key(Keys.ARITH.name()).isEmpty()) {
            throw new IllegalArgumentException(settings.name() + " has no exact arithmetic, and so no trace; use scl");
        }
        if (exact && Keys.isFixed(settings)) {
            throw new IllegalArgumentException(settings + " needs exact path metrics; leave out arith=fixed");
        }
        this.settings = exact ? settings.with(Keys.ARITH, Arithmetic.EXACT) : settings;
    }

    /** An algorithm with every key at its default. */
    public static DecoderOptions of(Algorithm algorithm) {
        return byDefault(algorithm.family);
    }

    /**
     * A family of one's own, with every key at its default. It need not be listed as a provider, but then {@link
     * #parse} does not know its name.
     */
    public static DecoderOptions of(DecoderFamily family) {
        return byDefault(Families.unlisted(family));
    }

    /**
     * Adds the families that a jar provides to those that {@link #parse} knows, for as long as the JVM runs. This runs
     * the jar's code. A plug-in on the engine's class path or module path is found without it.
     *
     * @throws IllegalArgumentException if the jar has no family, or one whose name is in use; then none is added
     */
    public static void loadPlugin(Path jar) {
        Families.load(jar);
    }

    /** The jars that {@link #loadPlugin} has loaded, in order. Another JVM needs them to read the same specs. */
    public static List<Path> plugins() {
        return Families.jars();
    }

    /** The names that {@link #parse} knows, the built-in ones first. */
    public static List<String> names() {
        return Families.all().stream().map(Family::name).toList();
    }

    /** Successive cancellation. */
    public static DecoderOptions sc() {
        return of(Algorithm.SC);
    }

    /** List decoding without pruning: the sorted baseline. */
    public static DecoderOptions scl(int listSize) {
        return of(Algorithm.SCL).with("L", listSize);
    }

    /** Pruned list decoding. It has safe thresholds until a rule is named, which switches the unnamed ones off. */
    public static DecoderOptions pscl(int listSize) {
        return of(Algorithm.PSCL).with("L", listSize);
    }

    /** SC first, and pruned lists only for the frames in doubt. */
    public static DecoderOptions ascl(int listSize) {
        return of(Algorithm.ASCL).with("L", listSize);
    }

    /** The stack algorithm. Like the other sequential decoders, it needs {@link #withEbN0}. */
    public static DecoderOptions stack() {
        return of(Algorithm.STACK);
    }

    /** The stack algorithm with pruning. Its threshold is dynamic until {@link #withMt} sets one. */
    public static DecoderOptions pstack() {
        return of(Algorithm.PSTACK);
    }

    /** The Fano algorithm. */
    public static DecoderOptions fano() {
        return of(Algorithm.FANO);
    }

    /** Reads {@code NAME[:key=value,…]}, such as {@code pscl:L=4,mt=-5nats}, and the file of {@code mt=file:PATH}. */
    public static DecoderOptions parse(String spec) {
        Spec typed = Spec.read(spec, "decoder", "pscl:L=8,mt=-12nats");
        // The search for providers would slow every start, and none can have an algorithm's name.
        DecoderOptions options = byDefault(algorithmNamed(typed.name()).map(algorithm -> algorithm.family)
                .orElseGet(() -> typed.name().equals(NativeFamily.FAMILY)
                        ? Families.unlisted(new NativeFamily())
                        : Families.named(typed.name())));
        for (Map.Entry<String, String> setting : typed.settings().entrySet()) {
            options = options.with(setting.getKey(), setting.getValue());
        }
        if (options.arithmetic() == Arithmetic.EXACT && typed.get("arith").orElse("").equalsIgnoreCase("fast")) {
            throw new IllegalArgumentException(options + " needs exact path metrics; leave out arith=fast");
        }
        return options;
    }

    /**
     * What results call the decoder of a spec: the {@code name} of a native one that has it, or else the spec, with a
     * checksum in place of many thresholds.
     */
    public static String label(String spec) {
        return MtByPosition.abbreviated(NativeFamily.labelOf(spec));
    }

    /** Every algorithm with its keys, as text for people. */
    public static String help() {
        StringJoiner lines = new StringJoiner("\n");
        Families.all().forEach(family -> {
            lines.add(family.name() + ": " + family.summary());
            family.keys().forEach(key -> lines.add(String.format(Locale.ROOT, "  %-8s %s", key.name(), key.help())));
        });
        return lines.toString();
    }

    /** Sets any of the algorithm's keys, to a value or to its text in a spec. */
    public DecoderOptions with(String key, Object value) {
        Key<?> known = settings.key(key).orElseThrow(() -> noKey(key));
        return new DecoderOptions(family, family.with(settings, known, value));
    }

    /** The value of a key as a spec gives it, if the algorithm has the key and it is set. */
    public Optional<String> get(String key) {
        return settings.key(key).flatMap(settings::find).map(Object::toString);
    }

    /** Discards a branch whose bit metric is below {@code mt}, which is at most 0. This is the paper's rule. */
    public DecoderOptions withMt(Threshold mt) {
        return with("mt", mt);
    }

    /**
     * Gives {@code pscl} a bit-metric threshold for each position of the mother code, in bits. Each is at most 0, and
     * −∞ discards nothing. Those of frozen positions are not used. The values are copied into the spec.
     */
    public DecoderOptions withMtByPosition(double[] bits) {
        return with("mt", new MtByPosition(bits));
    }

    /** Takes {@code mt} from the channel: see {@link BitChannels#dynamicThreshold}. Needs {@link #withEbN0}. */
    public DecoderOptions withDynamicMt() {
        return with("mt", Keys.DYNAMIC);
    }

    /** Discards a branch whose path metric is more than {@code gap} below the best one's. */
    public DecoderOptions withGap(Threshold gap) {
        return with("gap", gap);
    }

    /**
     * Discards a branch whose path metric is more than {@code drift} below the sum of the bit channels' capacities so
     * far. Implies exact arithmetic, and needs {@link #withEbN0}.
     */
    public DecoderOptions withDrift(Threshold drift) {
        return with("drift", drift);
    }

    /**
     * Discards a branch whose path metric is more than {@code ledger} below the best discarded path's, which advances
     * by each bit channel's capacity. Implies exact arithmetic, and needs {@link #withEbN0}.
     */
    public DecoderOptions withLedger(Threshold ledger) {
        return with("ledger", ledger);
    }

    /** Sets the spacing of Fano's threshold. The default is 2 bits. */
    public DecoderOptions withDelta(Threshold delta) {
        return with("delta", delta);
    }

    /**
     * Bounds a sequential decoder's time and memory: a frame that needs more visits to nodes than this fails. The
     * default is a million, or more for a long code: 2·N for a stack, and 64·N for Fano.
     */
    public DecoderOptions withLimit(int visits) {
        return with("limit", visits);
    }

    /**
     * Reports each step of each frame, one line at a time, on the decoding thread. The lines are for people, and their
     * form may change. Implies exact arithmetic, and takes N up to 128 and L up to 32. Under {@link Arithmetic#FIXED}
     * it gives that model's integers instead, at any size and in a form that stays.
     */
    public DecoderOptions withTrace(Consumer<String> lines) {
        return new DecoderOptions(family, settings.withTrace(lines));
    }

    /** Sets the arithmetic. The default is {@link Arithmetic#FAST}. */
    public DecoderOptions withArithmetic(Arithmetic arithmetic) {
        return arithmetic == arithmetic() ? this : with("arith", arithmetic);
    }

    /** Sets the kernels behind fast arithmetic. The default is {@link Backend#AUTO}. A plug-in stays as it is. */
    public DecoderOptions withBackend(Backend backend) {
        return backend == backend() || family instanceof Plugin ? this : with("backend", backend);
    }

    /** Tells the decoder the channel's Eb/N0 in dB. Only those for which {@link #needsEbN0} holds use it. */
    public DecoderOptions withEbN0(double ebn0) {
        return new DecoderOptions(family, settings.withEbN0(ebn0));
    }

    /** Whether the decoder needs {@link #withEbN0}. */
    public boolean needsEbN0() {
        return family.needsEbN0(settings);
    }

    /** Whether it reads LLRs in place only from native memory, at {@link PayloadDecoder#ALIGNMENT}. */
    public boolean takesNativeMemory() {
        return family instanceof PayloadPlugin;
    }

    /** The name with which its spec starts. */
    public String name() {
        return family.name();
    }

    /**
     * The algorithm.
     *
     * @throws IllegalStateException for a plug-in, which has only a {@link #name}
     */
    public Algorithm algorithm() {
        return algorithmNamed(name()).orElseThrow(() -> new IllegalStateException(
                name() + " is not among the built-in algorithms; ask for its name()"));
    }

    /** L; 1 for a decoder that keeps no list. */
    public int listSize() {
        return settings.find(Keys.L).orElse(1);
    }

    /** The bit-metric threshold, if one is set for all positions. A dynamic one appears in {@link Decoder#options}. */
    public Optional<Threshold> mt() {
        return Keys.mt(settings).map(Threshold::new);
    }

    /** The path-metric threshold, if it is set. */
    public Optional<Threshold> gap() {
        return threshold("gap");
    }

    /** The margin below the capacity profile, if it is set. */
    public Optional<Threshold> drift() {
        return threshold("drift");
    }

    /** The margin below the ledger, if it is set. */
    public Optional<Threshold> ledger() {
        return threshold("ledger");
    }

    /** The spacing of Fano's threshold, if it is set. */
    public Optional<Threshold> delta() {
        return threshold("delta");
    }

    /** The work limit, if it is set. */
    public OptionalInt limit() {
        return get("limit").stream().mapToInt(Integer::parseInt).findFirst();
    }

    /** The arithmetic, which is exact where a rule or a trace implies that. */
    public Arithmetic arithmetic() {
        return Keys.isExact(settings) ? Arithmetic.EXACT : Keys.isFixed(settings) ? Arithmetic.FIXED : Arithmetic.FAST;
    }

    /** The kernels asked for. */
    public Backend backend() {
        return Backend.valueOf(get("backend").orElse("auto").toUpperCase(Locale.ROOT));
    }

    /** Whether even a warm decoder may allocate. */
    boolean allocates() {
        return arithmetic() == Arithmetic.EXACT || family instanceof Plugin || settings.trace() != null;
    }

    /** Checks the options against a code, and fills in default and dynamic thresholds. */
    DecoderOptions resolve(Framing code) {
        Keys.checkLimits(code, settings);
        return new DecoderOptions(family, family.resolve(code, settings));
    }

    /** Carries out resolved options for whole frames. */
    Receiver open(Framing code, String codeSpec) {
        return family instanceof PayloadPlugin plugin
                ? plugin.open(code, codeSpec, settings)
                : open(code, code.hasCrc());
    }

    /** The same in the pipeline. Without {@code wholeList} only the best path is wanted. */
    Receiver open(Framing code, boolean wholeList) {
        return changing(code, "", options -> options.build(code, wholeList));
    }

    /** The same with soft output, or a refusal. */
    Receiver openSoft(Framing code) {
        return changing(code, "soft", options -> options.buildSoft(code));
    }

    /** Under {@link Backend#AUTO}, a decoder that begins on the scalar kernels while the vector ones are cold. */
    private Receiver changing(Framing code, String output, Function<DecoderOptions, FrameDecoder> build) {
        if (!family.hasVectorKernels() || arithmetic() != Arithmetic.FAST
                || backend() == Backend.SCALAR) {
            return build.apply(this);
        }
        Changeover.Kind kind = Changeover.Kind.named(String.join(",", name(), get("bits").orElse(""), output,
                String.valueOf(listSize()), String.valueOf(code.mother().length()),
                String.valueOf(code.mother().isPlain())));
        if (backend() == Backend.AUTO && !kind.onVectors() && Jvm.startsScalar()) {
            DecoderOptions scalar = withBackend(Backend.SCALAR);
            return new Changeover(code, kind, () -> build.apply(scalar), () -> build.apply(this));
        }
        FrameDecoder decoder = build.apply(this);
        kind.goOnVectors();
        return decoder;
    }

    /** The pipeline on the kernels that it will end on. */
    FrameDecoder build(Framing code, boolean wholeList) {
        return build(code, () -> family.stages(code, settings, wholeList));
    }

    private FrameDecoder buildSoft(Framing code) {
        return build(code, () -> family.softStages(code, settings));
    }

    /** A small block code is decoded exactly, whichever search was asked for. */
    private static FrameDecoder build(Framing code, Supplier<List<Stage>> stages) {
        return new FrameDecoder(code,
                SmallBlock.is(code) ? () -> List.of(Stage.of(new SmallBlockDecoder(code.payloadLength()))) : stages);
    }

    private Optional<Threshold> threshold(String key) {
        return get(key).map(text -> new Threshold(Margin.parse(key, text)));
    }

    private static DecoderOptions byDefault(Family family) {
        return new DecoderOptions(family, family.defaults());
    }

    private static Optional<Algorithm> algorithmNamed(String name) {
        return Arrays.stream(Algorithm.values()).filter(algorithm -> algorithm.family.name().equals(name)).findFirst();
    }

    private IllegalArgumentException noKey(String key) {
        // The likeliest fix is this decoder's pruned form.
        String other = Families.all().stream().filter(each -> each.defaults().key(key).isPresent()).map(Family::name)
                .min(Comparator.comparing(name -> !name.endsWith(settings.name())))
                .map(name -> ", or use " + name).orElse("");
        return new IllegalArgumentException(settings.name() + " has no key " + Quote.of(key) + "; "
                + (settings.keys().isEmpty() ? "leave it out" : "use ")
                + settings.keys().stream().map(Key::name).collect(Collectors.joining(", ")) + other);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof DecoderOptions that && toString().equals(that.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** The spec that {@link #parse} reads back. */
    @Override
    public String toString() {
        return settings.toString();
    }
}

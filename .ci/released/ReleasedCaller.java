import io.polarlane.Backend;
import io.polarlane.BitChannels;
import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.RateProfile;
import io.polarlane.Threshold;
import io.polarlane.bench.BatchRunner;
import io.polarlane.bench.Benchmark;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.FramePool;
import io.polarlane.bench.FrameSource;
import io.polarlane.bench.Interval;
import io.polarlane.bench.Loss;
import io.polarlane.bench.Scorer;
import io.polarlane.bench.Simulator;
import io.polarlane.bench.StopRule;
import io.polarlane.bench.Tally;
import io.polarlane.bench.ThresholdSearch;
import io.polarlane.bench.Timing;
import io.polarlane.bench.Tuner;
import java.lang.foreign.MemorySegment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * A user's program. api-check compiles it against the released jars, and it must print the same with today's. It prints
 * no time, no count of f and g, and no default threshold, since a release may lower those.
 */
public final class ReleasedCaller {
    private static final Code POLAR = Code.polar(128, 48).crc(Crc.CRC24C).profile(RateProfile.ga(2)).build();
    private static final Code PAC = Code.pac(64, 32).polynomial("133").profile(RateProfile.rm()).build();
    private static final Threshold MT = Threshold.bits(-9);
    private static final List<DecoderOptions> COMPARED =
            List.of(DecoderOptions.scl(4), DecoderOptions.pscl(4).withMt(MT), DecoderOptions.sc());

    private ReleasedCaller() {}

    public static void main(String[] arguments) {
        codes();
        decoders();
        inputs();
        design();
        simulation();
        timing();
    }

    private static void codes() {
        for (Code code : List.of(POLAR, PAC, Code.nrUci(100, 14), Code.nrUci(1201, 401), Code.nrDci(216, 40, 7),
                Code.nrBch(), Code.polar(100, 40).shortened().systematic().profile(RateProfile.pw()).build(),
                Code.polar(100, 40).punctured().bitReversed().profile(RateProfile.bec(0.4)).build(),
                Code.polar(64, 20).crc(Crc.parse("11")).profile(RateProfile.nr()).build(),
                Code.polar(64, 32).profile(RateProfile.hex(PAC.profileHex())).build(),
                Code.polar(4, 2).profile(RateProfile.mask(new boolean[] {false, true, false, true})).build())) {
            byte[] payload = new byte[code.payloadLength()];
            float[] llrs = new float[code.length()];
            byte[] codeword = new byte[code.length()];
            new FrameSource(code, Channel.awgn(2), 5).frame(3, payload, llrs);
            code.encoder().encode(payload, codeword);
            print(code, code.motherLength(), code.rate(), code.crc(), code.profileHex(), code.dataPositions(),
                    Arrays.hashCode(llrs), codeword, code.encode(payload), code.decoder("scl:L=4").decode(llrs));
        }
        print(new Crc(0x21, 6).equals(Crc.CRC6), Crc.CRC11, Crc.CRC16.width(), Crc.CRC32.polynomial(),
                RateProfile.parse("ga:2.5"), MT, MT.inNats(), Threshold.nats(2).inBits());
        try {
            Code.polar(8, 9).build();
        } catch (IllegalArgumentException e) {
            print("refused");
        }
    }

    private static void decoders() {
        FramePool pool = new FramePool(new Experiment(POLAR, Channel.awgn(2), 1, COMPARED), 12);
        List<String> trace = new ArrayList<>();
        for (DecoderOptions options : List.of(DecoderOptions.sc().withBackend(Backend.SCALAR), DecoderOptions.scl(8),
                DecoderOptions.pscl(8).withMt(MT).withGap(Threshold.nats(12)), DecoderOptions.ascl(8).withMt(MT),
                DecoderOptions.pscl(4).withDynamicMt().withEbN0(2), DecoderOptions.parse("pscl:L=4,mt=-5nats"),
                DecoderOptions.pscl(4).withDrift(Threshold.bits(12)).withEbN0(2),
                DecoderOptions.pscl(4).withLedger(Threshold.nats(10)).withEbN0(2),
                DecoderOptions.scl(2).withArithmetic(DecoderOptions.Arithmetic.EXACT).withTrace(trace::add),
                DecoderOptions.of(DecoderOptions.Algorithm.SCFLIP),
                DecoderOptions.stack().withLimit(500).withEbN0(2), DecoderOptions.pstack().withMt(MT).withEbN0(2),
                DecoderOptions.fano().withDelta(Threshold.bits(2)).withLimit(5000).withEbN0(2))) {
            String family = switch (options.algorithm()) {
                case SC, SCL, PSCL, ASCL -> "list";
                case STACK, PSTACK, FANO -> "sequential";
                case SCFLIP -> "flip";
            };
            print(family, options, options.listSize(), options.mt(), options.gap(), options.drift(), options.ledger(),
                    options.delta(), options.limit(), options.arithmetic(), options.backend(), options.needsEbN0());
            Decoder decoder = POLAR.decoder(options);
            byte[] payload = new byte[POLAR.payloadLength()];
            for (int frame = 0; frame < pool.size(); frame++) {
                print(decoder.decode(pool.llrs(frame), payload), payload, (float) decoder.metric(),
                        decoder.stackSize(), decoder.fgOps() > 0, decoder.options().algorithm());
            }
        }
        print(trace.size(), trace.getLast(), pool.after(11), Backend.vectorBits(), Backend.explanation().isEmpty());
    }

    private static void inputs() {
        Decoder decoder = PAC.decoder("scl:L=4");
        float[] llrs = new float[PAC.length()];
        short[] shorts = new short[llrs.length];
        byte[] bytes = new byte[llrs.length];
        byte[] payload = new byte[PAC.payloadLength()];
        boolean[] passed = new boolean[1];
        new FrameSource(PAC, Channel.awgn(1), 2).transmit(0, new byte[llrs.length], llrs);
        for (int i = 0; i < llrs.length; i++) {
            shorts[i] = (short) (64 * llrs[i]);
            bytes[i] = (byte) (4 * llrs[i]);
        }
        print(decoder.decode(shorts, 1f / 64, payload), payload, decoder.metric(), decoder.sorts());
        print(decoder.decode(bytes, 1f / 4, payload), payload, decoder.metric());
        print(decoder.decodeBatch(llrs, payload, passed), payload, passed);
        print(decoder.decodeBatch(MemorySegment.ofArray(llrs), MemorySegment.ofArray(payload), passed), payload);
        for (Decoder.Candidate path : decoder.decodeList(llrs)) {
            print(path.payload(), path.metric(), path.passed());
        }
    }

    private static void design() {
        BitChannels channels = BitChannels.of(PAC, 2.5);
        print(channels.capacities(), channels.cutoffRates(), channels.mostReliableFirst(), channels.channelCapacity(),
                channels.channelCutoffRate(), channels.dispersion(), channels.normalApproximation(),
                channels.dynamicThreshold(), BitChannels.genieLlrs(new float[] {1, -2, 3, 4}),
                BitChannels.bitMetric(1.5, 1));
    }

    private static void simulation() {
        for (Channel channel : List.of(Channel.awgn(1.5), new Channel(Channel.Kind.RAYLEIGH, 4),
                new Channel(Channel.Kind.BEC, 0.35), new Channel(Channel.Kind.BSC, 0.06))) {
            Experiment experiment = new Experiment(PAC, channel, 7, COMPARED);
            print(channel.name(), channel.kind().hasEbN0(), channel.ebn0(), channel.parameter(), experiment.seed(),
                    experiment.baseline(1), experiment.batchFrames(), experiment.newDecoders().size());
            try (BatchRunner runner = BatchRunner.threads(2)) {
                Simulator simulator = new Simulator(runner);
                List<Tally> first = simulator.run(experiment, StopRule.frames(300));
                simulator.resume(experiment, first, StopRule.errors(50, 5000), _ -> {}).forEach(ReleasedCaller::counts);
            }
        }
        BatchRunner own = new BatchRunner() {
            @Override
            public void run(Experiment experiment, long from, long to, Predicate<List<Tally>> more) {
                print(more.test(new Scorer(experiment).score(from, to)));
            }
        };
        new Simulator(own).run(new Experiment(PAC, Channel.awgn(1), 7, COMPARED), StopRule.frames(100))
                .forEach(ReleasedCaller::counts);
        Tally made = new Tally(100, 9, 8, 70, 6, 5, 40, 30, 20, 10).plus(Tally.EMPTY);
        if (made instanceof Tally(long frames, _, _, _, _, _, _, long fgOps, _, long nanos)) {
            print(frames, fgOps, nanos, made.perFrame(made.sorts()));
        }
        StopRule rule = new StopRule(10, 1000, StopRule.FOREVER);
        print(rule.progress(List.of(made), Duration.ZERO), rule.hasErrors(List.of(made)), rule.maxFrames(),
                Interval.clopperPearson(3, 1000), new Loss(1000, 20, 3, 1).netInterval());
    }

    private static void timing() {
        Experiment experiment = new Experiment(PAC, Channel.awgn(1), 7, List.of(DecoderOptions.scl(4)));
        Benchmark benchmark = new Benchmark(Duration.ofMillis(50), Duration.ZERO, 1, 0, OptionalInt.of(200));
        Benchmark.Result result = benchmark.run(experiment, _ -> {});
        Timing timing = result.timings().getFirst();
        counts(result.tallies().getFirst());
        print(benchmark.time(), benchmark.frames(), timing.frames() > 0, timing.meanNanos() > 0,
                timing.framesPerSecond() > 0, timing.bytesPerFrame() >= 0, timing.latencies().getTotalCount() > 0,
                timing.intervals().isEmpty(), FramePool.defaultSize(PAC) > 0);
        ThresholdSearch search = new ThresholdSearch(experiment, 0.2, StopRule.errors(30, 2000), 1);
        Tuner.Result tuned = new Tuner(search, Duration.ofMillis(20)).run(_ -> {});
        print(search.budget(), tuned.options().algorithm(), tuned.speedup() > 0, tuned.loss().frames() > 0);
    }

    private static void counts(Tally tally) {
        print(tally.frames(), tally.frameErrors(), tally.failures(), tally.bitErrors(), tally.extraErrors(),
                tally.sparedErrors(), tally.sorts(), tally.fer(), tally.ferInterval(), Loss.of(tally).net());
    }

    private static void print(Object... values) {
        System.out.println(Arrays.deepToString(values));
    }
}

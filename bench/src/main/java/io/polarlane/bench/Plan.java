package io.polarlane.bench;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.DecoderOptions.Arithmetic;
import io.polarlane.Llrs;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * All that is settled before a point is timed. It depends on the work alone, and not on the machine or its load, so a
 * command times the same frames every time, and in every JVM.
 *
 * @param pass all the different frames, and the frames in a call
 * @param wanted the frames that there would be if the decoders were quicker
 * @param poolFrames how many of them are in memory at a time
 * @param baselines each decoder's baseline
 * @param outside the indices of the decoders that are somebody else's code behind native memory
 */
record Plan(SpeedSettings settings, Pass pass, int wanted, int poolFrames, List<Integer> baselines,
        List<Integer> outside) implements Serializable {
    static final double DEEP = 99.99;

    /** With this many calls expected beyond a percentile, its interval has both ends. */
    private static final double CALLS_BEYOND = 4.096;
    private static final int MAX_FRAMES = 1_000_000_000;
    private static final int PILOT_FRAMES = 16;
    /** The f and g evaluations that one pass of a decoder may take by default: some seconds' worth. */
    private static final double PASS_WORK = 1.2e10;
    /** What one of them costs in doubles, in those of a vector kernel. */
    private static final int EXACT_COST = 100;

    static Plan of(SpeedSettings settings, Experiment point) {
        int batch = settings.batch;
        require(batch == 1 || settings.secondBatch == 1, "give one size of batch, not two");
        require(settings.frames == 0 || settings.frames >= batch, "a pool of " + settings.frames
                + " frames cannot fill a batch of " + batch + "; raise --frames, or lower --batch");
        require(settings.miss == 0 || settings.deadlineNanos > 0,
                "--miss is the share that may miss a deadline; give that too, as in --deadline 100us");
        require(settings.cpus.isEmpty() || settings.cpus.size() == settings.threads, "--pin names "
                + settings.cpus.size() + " CPUs for " + settings.threads + " threads; name one each, as in --pin 2,3");
        point.decoders().forEach(decoder -> requireType(point.code(), decoder, settings.llrType));
        int onePool = roundUp(FramePool.defaultSize(point.code()), batch);
        int wanted = settings.frames;
        int frames = wanted;
        if (wanted == 0) {
            int needed = Math.max(settings.percentile == 0 ? 0 : framesFor(1 - settings.percentile / 100, batch),
                    settings.miss == 0 ? 0 : framesFor(settings.miss, batch));
            int usual = Math.max(onePool, settings.deepTails && batch == 1 ? framesFor(1 - DEEP / 100, 1) : 0);
            wanted = Math.max(needed, usual);
            frames = Math.max(needed, roundUp(affordable(point, usual), batch));
        }
        int poolFrames = roundUp(Math.ceilDiv(frames, Math.ceilDiv(frames, onePool)), batch * settings.secondBatch);
        List<Integer> all = IntStream.range(0, point.decoders().size()).boxed().toList();
        return new Plan(settings, new Pass(frames, batch), wanted, Math.min(frames, poolFrames),
                all.stream().map(point::baseline).toList(),
                all.stream().filter(i -> point.decoders().get(i).takesNativeMemory()).toList());
    }

    /** A library would be charged for our conversion to floats. */
    private static void requireType(Code code, DecoderOptions decoder, Llrs.Type type) {
        if (decoder.name().equals("native")) {
            require(code.decoder(decoder).takes(type, LlrPool.scale(type)), decoder.get("lib").orElseThrow()
                    + " does not export polarlane_plugin_decode_" + type.name().toLowerCase(Locale.ROOT)
                    + "; define it, or leave out --llr-type");
        }
    }

    /** Enough to tell what happens to this share of the calls. */
    private static int framesFor(double share, int batch) {
        double frames = Math.rint(CALLS_BEYOND / share) * batch;
        require(frames <= MAX_FRAMES, "so rare a delay takes more than " + MAX_FRAMES + " frames to see; ask for a"
                + " lower --percentile or a larger --miss, or give --frames");
        return (int) frames;
    }

    /** Judged by the work that the decoders count on the first frames, since any clock would bring in the load. */
    private static int affordable(Experiment point, int frames) {
        FrameSource source = point.newSource();
        byte[] payload = new byte[point.code().payloadLength()];
        float[] llrs = new float[point.code().length()];
        double most = frames;
        for (Decoder decoder : point.newDecoders()) {
            double cost = decoder.options().arithmetic() == Arithmetic.EXACT ? EXACT_COST : 1;
            double work = 0;
            int done = 0;
            for (; done < PILOT_FRAMES && work < PASS_WORK / 100; done++) {
                Stopwatch.stopIfInterrupted();
                source.frame(done, payload, llrs);
                decoder.decode(llrs, payload);
                work += cost * decoder.fgOps();
            }
            most = Math.min(most, PASS_WORK * done / work);
        }
        return most < frames ? Integer.highestOneBit(Math.max(1, (int) most)) : frames;
    }

    int pools() {
        return Math.ceilDiv(pass.frames(), poolFrames);
    }

    long firstFrame(int pool) {
        return (long) pool * poolFrames;
    }

    Pass pass(int pool) {
        return new Pass((int) Math.min(poolFrames, pass.frames() - firstFrame(pool)), pass.batch());
    }

    private static int roundUp(int frames, int batch) {
        return Math.ceilDiv(frames, batch) * batch;
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}

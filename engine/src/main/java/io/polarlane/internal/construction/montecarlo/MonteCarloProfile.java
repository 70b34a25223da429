package io.polarlane.internal.construction.montecarlo;

import io.polarlane.internal.code.FrameEncoder;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Maxima;
import io.polarlane.internal.code.OuterCode;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.construction.BiAwgn;
import io.polarlane.internal.construction.GapFit;
import io.polarlane.internal.construction.GaussianApproximation;
import io.polarlane.internal.construction.ProfileRequest;
import io.polarlane.internal.construction.Reliability;
import io.polarlane.internal.construction.RemovedBits;
import io.polarlane.internal.decoder.lockstep.LockstepDecoder;
import io.polarlane.internal.decoder.lockstep.Thresholds;
import io.polarlane.internal.pipeline.FrameDecoder;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.simd.backend.KernelChoice;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Starts with too many data positions, and freezes one at a time where decoding most often first goes wrong. */
public final class MonteCarloProfile {
    private static final int FRAMES_PER_ROUND = 10_000;
    /** A round's frames come in this many seeded parts, so that the profile does not depend on the thread count. */
    private static final int PARTS = 16;
    private static final int LIST_SIZE = 8;

    private MonteCarloProfile() {}

    public static boolean[] choose(ProfileRequest request, double ebn0) {
        if (request.length() > Maxima.MONTE_CARLO_LENGTH) {
            throw new IllegalArgumentException("the mc profile ends at N = " + Maxima.MONTE_CARLO_LENGTH + ", as its"
                    + " work grows with N squared; for N = " + request.matching().length() + " use ga:EBN0");
        }
        RateMatching matching = request.matching();
        double mean = BiAwgn.meanLlr(request.rate(), ebn0);
        double[] logMeans = RemovedBits.exclude(GaussianApproximation.logMeans(matching.coverage(), mean), matching);
        long good = Arrays.stream(logMeans).filter(m -> BiAwgn.cutoffRate(StrictMath.exp(m)) > 0.5).count();
        long usable = Arrays.stream(logMeans).filter(m -> m > Double.NEGATIVE_INFINITY).count();
        int count = (int) Math.min(Math.max(good, request.dataBits() + request.length() / 16), usable);
        boolean[] data = Reliability.best(logMeans, count);
        for (; count > request.dataBits(); count--) {
            Framing code =
                    Framing.of(count, new OuterCode(count, null), request.mother().apply(data), false, matching);
            int[] firstErrors = new int[count];
            IntStream.range(0, PARTS).parallel().mapToObj(part -> firstErrors(code, mean, part)).toList()
                    .forEach(part -> Arrays.setAll(firstErrors, i -> firstErrors[i] + part[i]));
            int[] positions = IntStream.range(0, data.length).filter(i -> data[i]).toArray();
            int worst = 0;
            for (int i = 1; i < count; i++) {
                boolean lessReliable = logMeans[positions[i]] < logMeans[positions[worst]];
                if (firstErrors[i] > firstErrors[worst] || (firstErrors[i] == firstErrors[worst] && lessReliable)) {
                    worst = i;
                }
            }
            data[positions[worst]] = false;
        }
        return data;
    }

    /** For each data bit, the frames of one part in which it is the first to be wrong. */
    private static int[] firstErrors(Framing code, double mean, int part) {
        SplittableRandom random = new SplittableRandom((long) code.payloadLength() * PARTS + part);
        FrameEncoder encoder = new FrameEncoder(code);
        // Its own thresholds, not the defaults of pscl, which may change.
        long gap = GapFit.nats(code.mother(), false, LIST_SIZE);
        FrameDecoder decoder = new FrameDecoder(code, () -> List.of(Stage.of(
                new LockstepDecoder(code.mother(), LIST_SIZE, new Thresholds(-gap, gap), false,
                        KernelChoice.automatic()))));
        byte[] sent = new byte[code.payloadLength()];
        byte[] decoded = new byte[sent.length];
        byte[] codeword = new byte[code.length()];
        float[] llrs = new float[codeword.length];
        int[] firstErrors = new int[sent.length];
        double deviation = Math.sqrt(2 * mean);
        for (int frame = 0; frame < FRAMES_PER_ROUND / PARTS; frame++) {
            for (int i = 0; i < sent.length; i++) {
                sent[i] = (byte) (random.nextInt() & 1);
            }
            encoder.encode(sent, codeword);
            for (int i = 0; i < llrs.length; i++) {
                llrs[i] = (float) (mean * (1 - 2 * codeword[i]) + deviation * random.nextGaussian());
            }
            decoder.decode(llrs, 0, decoded, 0);
            int first = Arrays.mismatch(sent, decoded);
            if (first >= 0) {
                firstErrors[first]++;
            }
        }
        return firstErrors;
    }
}

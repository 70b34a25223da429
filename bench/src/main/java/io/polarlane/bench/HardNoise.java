package io.polarlane.bench;

import io.polarlane.BitChannels;
import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.Llrs;
import io.polarlane.Results;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Frames of LLRs for BPSK on AWGN, on which all codes of one size are scored. Most frames of the real channel teach
 * nothing, since every code decodes them. These are drawn with a tilt towards frames that carry little information, and
 * a frame's weight undoes the tilt, so that weighted errors estimate the FER of the real channel. Immutable.
 */
final class HardNoise {
    /** The frames that share a payload and a call. */
    static final int BATCH = 256;

    private static final float STEP = 1f / 16;
    private static final int VALUES = 1 << 23;
    private static final int MOST_BATCHES = 256;
    /** The tilt takes away this share of the information that a frame has to spare. More makes the weights too wide. */
    private static final double TILT = 0.6;
    private static final int DEVIATIONS = 7;

    final double ebn0;
    final int batches;

    private final int length;
    private final long seed;
    /** In steps, for the word of zeros. */
    private final short[] llrs;
    private final float[] weights;

    HardNoise(Code size, double ebn0, long seed) {
        this.ebn0 = ebn0;
        this.seed = seed;
        length = size.length();
        batches = Math.clamp(Integer.highestOneBit(VALUES / (BATCH * length)), 8, MOST_BATCHES);
        BitChannels channel = BitChannels.of(size, ebn0);
        double spare = channel.channelCapacity() - size.rate();
        double tilt = Math.clamp(TILT * spare / (Math.max(channel.dispersion(), 1e-9) * Math.log(2)), 0, 1);
        double mean = 4 * size.rate() * Math.pow(10, ebn0 / 10);
        int reach = (int) Math.min(DEVIATIONS * Math.sqrt(2 * mean) / STEP + mean / STEP + 1, Short.MAX_VALUE);
        double[] logTilts = new double[2 * reach + 1];
        double[] cumulative = new double[logTilts.length];
        double untilted = 0;
        double tilted = 0;
        for (int i = 0; i < logTilts.length; i++) {
            double llr = (i - reach) * STEP;
            double density = StrictMath.exp(-(llr - mean) * (llr - mean) / (4 * mean));
            logTilts[i] = tilt * (Math.max(-llr, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(llr))));
            untilted += density;
            tilted += StrictMath.exp(logTilts[i] + StrictMath.log(density));
            cumulative[i] = tilted;
        }
        llrs = new short[batches * BATCH * length];
        weights = new float[batches * BATCH];
        SplittableRandom random = new SplittableRandom(seed);
        for (int frame = 0; frame < weights.length; frame++) {
            double logWeight = length * StrictMath.log(tilted / untilted);
            for (int i = 0; i < length; i++) {
                int found = Arrays.binarySearch(cumulative, random.nextDouble(tilted));
                int value = found < 0 ? ~found : found;
                llrs[frame * length + i] = (short) (value - reach);
                logWeight -= logTilts[value];
            }
            weights[frame] = (float) StrictMath.exp(logWeight);
        }
    }

    /** A decoder on these frames, and the weight of each frame that it has lost so far. For one thread at a time. */
    final class Trial {
        private final float[] losses = new float[weights.length];
        final Code code;
        private final Decoder decoder;
        private final Results results;
        private final short[] received = new short[BATCH * length];
        private int batchesDone;

        Trial(Code code, DecoderOptions options) {
            this.code = code;
            decoder = code.decoder(options);
            results = decoder.newResults(BATCH);
        }

        /** Decodes until it has had this many batches, and at least one. Tells whether it got there. */
        boolean decode(int wanted, BooleanSupplier stopped) {
            while (batchesDone < wanted && (batchesDone == 0 || !stopped.getAsBoolean())) {
                decodeBatch();
            }
            return batchesDone >= wanted;
        }

        private void decodeBatch() {
            SplittableRandom random = new SplittableRandom(seed + 1 + batchesDone);
            byte[] payload = new byte[code.payloadLength()];
            for (int i = 0; i < payload.length; i++) {
                payload[i] = (byte) random.nextInt(2);
            }
            byte[] codeword = code.encode(payload);
            int first = BATCH * batchesDone++;
            for (int frame = 0; frame < BATCH; frame++) {
                for (int i = 0; i < length; i++) {
                    received[frame * length + i] = (short) (llrs[(first + frame) * length + i] * (1 - 2 * codeword[i]));
                }
            }
            decoder.decode(Llrs.of(received, STEP), 0, BATCH, results);
            for (int frame = 0; frame < BATCH; frame++) {
                boolean right = results.passed(frame) && Arrays.equals(results.payloads(), frame * payload.length,
                        (frame + 1) * payload.length, payload, 0, payload.length);
                losses[first + frame] = right ? 0 : weights[first + frame];
            }
        }

        double fer() {
            double sum = 0;
            for (int frame = 0; frame < BATCH * batchesDone; frame++) {
                sum += losses[frame];
            }
            return sum / (BATCH * batchesDone);
        }

        /** By how many standard errors it is worse, on the frames so far, than a trial that has had them too. */
        double behind(Trial other) {
            double sum = 0;
            double squares = 0;
            for (int frame = 0; frame < BATCH * batchesDone; frame++) {
                double difference = losses[frame] - other.losses[frame];
                sum += difference;
                squares += difference * difference;
            }
            return squares == 0 ? 0 : sum / Math.sqrt(squares);
        }
    }
}

package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.construction.Reliability;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.simd.KernelSide;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A random code with a random list decoder for it. Thresholds are in nats. */
record Case(MotherCode code, int listSize, double mt, double gap, boolean wholeList) {
    private static final int[] LIST_SIZES = {1, 2, 3, 4, 7, 8, 9, 16, 17, 31, 32, 33, 64, 100, 128, 200};

    static Case random(SplittableRandom random, int maxLevels, double unit) {
        int length = 1 << random.nextInt(1, maxLevels + 1);
        double[] scores = random.nextBoolean() ? Reliability.polarizationWeight(length) : Reliability.rowWeight(length);
        // Noise on the scores gives the odd shapes that no design would.
        double disorder = new double[] {0, 0, 1, 1000}[random.nextInt(4)];
        Arrays.setAll(scores, i -> scores[i] + disorder * random.nextDouble());
        boolean[] data = Reliability.best(scores, random.nextInt(1, length + 1));
        boolean[] parity = new boolean[length];
        for (int i = 0; i < length; i++) {
            parity[i] = !data[i] && random.nextInt(6) == 0;
        }
        MotherCode code = switch (random.nextInt(7)) {
            case 0, 1 -> MotherCode.pac(data, random.nextInt(1, 2 << random.nextInt(1, 17)), length);
            case 2 -> MotherCode.withParityChecks(data, parity);
            case 3, 4 -> MotherCode.precoded(data, precoder(random, length));
            default -> MotherCode.polar(data);
        };
        return new Case(code, LIST_SIZES[random.nextInt(LIST_SIZES.length)],
                random.nextInt(3) == 0 ? -unit * random.nextDouble(10) : Double.NEGATIVE_INFINITY,
                random.nextInt(2) == 0 ? unit * random.nextDouble(14) : Double.POSITIVE_INFINITY,
                random.nextBoolean());
    }

    /** From dense to a few columns, so that plain nodes of all sizes lie between the forced leaves. */
    private static long[][] precoder(SplittableRandom random, int length) {
        long[][] rows = new long[length][Bits.words(length)];
        int oneColumnIn = new int[] {1, 4, length / 2}[random.nextInt(3)];
        for (int column = 1; column < length; column++) {
            boolean used = random.nextInt(oneColumnIn) == 0;
            for (int row = 0; used && row < column; row++) {
                Bits.set(rows[row], column, random.nextInt(2));
            }
        }
        return rows;
    }

    LockstepDecoder decoder(KernelSide kernels) {
        return new LockstepDecoder(code, listSize, new Thresholds(mt, gap), wholeList, kernels);
    }

    /** A random codeword as ±1 with Gaussian noise, times {@code scale}. */
    float[] frame(SplittableRandom random, double sigma, double scale) {
        long[] codeword = new long[Bits.words(code.length())];
        code.encode(random.longs(codeword.length).toArray(), codeword);
        float[] llrs = new float[code.length()];
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] = (float) (scale * (1 - 2 * Bits.get(codeword, i) + sigma * random.nextGaussian()));
        }
        return llrs;
    }

    /** The final list's codewords, best first. */
    List<List<Long>> decode(TreeDecoder decoder, float[] llrs) {
        int paths = decoder.decode(llrs, 0);
        List<List<Long>> list = new ArrayList<>();
        for (int rank = 0; rank < paths; rank++) {
            long[] codeword = new long[Bits.words(code.length())];
            decoder.codeword(rank, codeword);
            list.add(Arrays.stream(codeword).boxed().toList());
        }
        return list;
    }

    @Override
    public String toString() {
        return "N=" + code.length() + " K=" + code.data().count() + " taps=" + code.taps() + " forced="
                + code.forced().count() + " L=" + listSize + " mt=" + mt + " gap=" + gap + " wholeList=" + wholeList;
    }
}

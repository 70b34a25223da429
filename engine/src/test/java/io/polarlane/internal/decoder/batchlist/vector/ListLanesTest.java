package io.polarlane.internal.decoder.batchlist.vector;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.EveryWidth;
import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.batchlist.ShortList;
import io.polarlane.internal.decoder.lockstep.LockstepDecoder;
import io.polarlane.internal.decoder.lockstep.Thresholds;
import io.polarlane.internal.pipeline.stage.LaneDecoder;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.simd.KernelSide;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A list on a lane is the lockstep decoder's list: the same words in the same order, with the same counts. */
@EveryWidth
class ListLanesTest {
    private static final double[] GAPS = {0, 1.5, 6, 12, 40, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    /** Coarse LLRs tie at most forks. */
    private static final float[] STEPS_PER_NAT = {16, 16, 2, 1, 0.5f};
    private static final int SEARCHES = 150;

    private int offered;
    private int settled;

    @Test
    void ordinaryFramesAreSettledAlike() {
        for (int seed = 0; seed < SEARCHES; seed++) {
            compare(seed, 1);
        }
        assertThat(settled).isGreaterThan(offered * 9 / 10);
    }

    @Test
    void framesNearSaturationAreHandedBackOrAlike() {
        for (int seed = 0; seed < SEARCHES; seed++) {
            compare(-1 - seed, 8 << (seed % 6));
        }
        assertThat(settled).isBetween(offered / 10, offered * 9 / 10);
    }

    /** Half of the LLRs are multiplied by {@code boost}. */
    private void compare(int seed, float boost) {
        SplittableRandom random = new SplittableRandom(seed);
        MotherCode code = randomCode(random);
        int size = random.nextInt(2, ShortList.MAX_SIZE + 1);
        double gap = GAPS[random.nextInt(GAPS.length)];
        Thresholds thresholds = new Thresholds(Double.NEGATIVE_INFINITY, gap, seed % 8 == 0 ? 2 : 1e9);
        boolean wholeList = random.nextBoolean();
        ListLanes lanes = new ListLanes(
                LockstepDecoder.asShortList(code, size, thresholds, wholeList).orElseThrow());
        TreeDecoder alone = new LockstepDecoder(code, size, thresholds, wholeList, KernelSide.SCALAR);
        for (int count : new int[] {lanes.lanes(), random.nextInt(1, lanes.lanes())}) {
            double mean = random.nextDouble(1.5, 12);
            float[][] frames = new float[lanes.lanes()][];
            Arrays.setAll(frames, _ -> frame(code, mean, boost, random));
            for (int lane = 0; lane < count; lane += LaneDecoder.LOADED) {
                float[][] loaded = Arrays.copyOfRange(frames, lane, lane + LaneDecoder.LOADED);
                lanes.load(lane, loaded, new int[loaded.length]);
            }
            lanes.decode(count, false, false);
            offered += count;
            for (int lane = 0; lane < count; lane++) {
                if (((lanes.alone() >>> lane) & 1) == 0) {
                    settled++;
                    assertThat(words(code, lanes.open(lane), lanes::words)).as("lane %d of seed %d", lane, seed)
                            .isEqualTo(words(code, alone.decode(frames[lane], 0), alone::codeword));
                    assertThat(alone.counters().stream().map(counter -> (int) counter.addedTo(0)))
                            .as("lane %d of seed %d", lane, seed).containsExactly(lanes.sorts(), lanes.fgOps());
                }
            }
        }
    }

    private static List<String> words(MotherCode code, int paths, BiConsumer<Integer, long[]> codewords) {
        List<String> outcome = new ArrayList<>();
        long[] words = new long[Bits.words(code.length())];
        for (int rank = 0; rank < paths; rank++) {
            codewords.accept(rank, words);
            outcome.add(Arrays.toString(words));
        }
        return outcome;
    }

    /** Rows in order of polarization weight, with more or less disorder, so that every kind of node occurs. */
    private static MotherCode randomCode(SplittableRandom random) {
        boolean[] data = new boolean[64 << random.nextInt(4)];
        double disorder = random.nextInt(3) == 0 ? random.nextDouble(6) : 1e-9;
        double[] weights = IntStream.range(0, data.length).mapToDouble(row -> random.nextDouble(disorder)
                + IntStream.range(0, 9).mapToDouble(bit -> ((row >> bit) & 1) * Math.pow(2, bit / 4.0)).sum())
                .toArray();
        double lowest = Arrays.stream(weights).sorted().toArray()[random.nextInt(data.length)];
        for (int row = 0; row < data.length; row++) {
            data[row] = weights[row] >= lowest;
        }
        return MotherCode.polar(data);
    }

    private static float[] frame(MotherCode code, double mean, float boost, SplittableRandom random) {
        long[] codeword = new long[Bits.words(code.length())];
        code.encode(random.longs(codeword.length).toArray(), codeword);
        float steps = STEPS_PER_NAT[random.nextInt(STEPS_PER_NAT.length)];
        float[] llrs = new float[code.length()];
        for (int i = 0; i < llrs.length; i++) {
            double llr = (1 - 2 * Bits.get(codeword, i)) * random.nextGaussian(mean, Math.sqrt(2 * mean));
            llrs[i] = Math.round(llr * steps) / steps * (random.nextBoolean() ? boost : 1);
        }
        return llrs;
    }
}

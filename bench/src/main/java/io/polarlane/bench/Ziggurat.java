package io.polarlane.bench;

/**
 * Standard normal samples by Marsaglia and Tsang's ziggurat. Only integer, correctly rounded and {@link StrictMath}
 * operations decide anything, so the samples are the same on every JVM, interpreted or compiled.
 *
 * <p>A sample takes 32 random bits: 10 choose a layer and 22 a place in it. The tail draws 53-bit uniforms of its own,
 * so the distribution holds to beyond 12σ.
 */
final class Ziggurat implements Generator.Gaussian {
    /** Where the tail begins: the value for which the layers, all of one area, end exactly at the peak. */
    static final double TAIL = 4.038849846109505;

    private static final int LAYERS = 1024;
    /** Each layer's area under exp(-x²/2). The lowest one includes the tail. */
    private static final double AREA = 0.0012263246463530852;
    /** A place in a layer is an odd number between minus and plus this. */
    private static final int PLACES = 1 << 22;
    private static final float[] PLACE_WIDTH = new float[LAYERS];
    /** Places nearer to zero than this lie wholly under the curve. */
    private static final int[] INSIDE = new int[LAYERS];
    /** Nearly the same limit, on the magnitude of a sample's 32 bits, which is quicker to test. */
    private static final int[] SURELY_INSIDE = new int[LAYERS];
    private static final double[] FLOOR = new double[LAYERS + 1];

    static {
        double width = AREA / density(TAIL);
        for (int layer = 0; layer < LAYERS; layer++) {
            FLOOR[layer + 1] = layer == LAYERS - 1 ? 1 : FLOOR[layer] + AREA / width;
            double above = StrictMath.sqrt(-2 * StrictMath.log(FLOOR[layer + 1]));
            PLACE_WIDTH[layer] = (float) (width / PLACES);
            INSIDE[layer] = (int) Math.ceil(above / width * PLACES);
            SURELY_INSIDE[layer] = (INSIDE[layer] - 1) << 9;
            width = above;
        }
    }

    private final RandomStream.Block block;
    private final int[] bits;
    private final int[] doubtful;

    Ziggurat(int samples) {
        block = new RandomStream.Block(samples / 2);
        bits = new int[samples / 2 * 2];
        doubtful = new int[bits.length];
    }

    /** Works in passes, of which only the look-up is scalar. The rare cases then draw their own words, in order. */
    @Override
    public void fill(RandomStream random, float[] samples) {
        block.fill(random, bits);
        int count = lookUp(bits, samples, doubtful);
        scale(bits, samples);
        for (int i = 0; i < count; i++) {
            samples[doubtful[i]] = sample(bits[doubtful[i]], random);
        }
        if (samples.length % 2 != 0) {
            samples[samples.length - 1] = sample((int) random.next(), random);
        }
    }

    /** Writes each sample's width of a place, and lists those that may not lie inside. Returns how many those are. */
    private static int lookUp(int[] bits, float[] widths, int[] doubtful) {
        int count = 0;
        for (int i = 0; i < bits.length; i++) {
            int layer = bits[i] & (LAYERS - 1);
            widths[i] = PLACE_WIDTH[layer];
            if ((bits[i] ^ (bits[i] >> 31)) >= SURELY_INSIDE[layer]) {
                doubtful[count++] = i;
            }
        }
        return count;
    }

    private static void scale(int[] bits, float[] widths) {
        for (int i = 0; i < bits.length; i++) {
            widths[i] *= (bits[i] >> 9) | 1;
        }
    }

    /** A sample given that it is above {@link #TAIL}. */
    static double tail(RandomStream random) {
        while (true) {
            double excess = -StrictMath.log(random.uniform()) / TAIL;
            if (-2 * StrictMath.log(random.uniform()) >= excess * excess) {
                return TAIL + excess;
            }
        }
    }

    private static float sample(int bits, RandomStream random) {
        int layer = bits & (LAYERS - 1);
        int place = (bits >> 9) | 1;
        return Math.abs(place) < INSIDE[layer] ? place * PLACE_WIDTH[layer] : edge(layer, place, random);
    }

    /** The rare case, about one sample in 230: a place that the curve may not cover. */
    private static float edge(int layer, int place, RandomStream random) {
        if (layer == 0) {
            return (float) Math.copySign(tail(random), place);
        }
        float x = place * PLACE_WIDTH[layer];
        double height = FLOOR[layer] + random.uniform() * (FLOOR[layer + 1] - FLOOR[layer]);
        return isUnder(height, x) ? x : sample((int) random.next(), random);
    }

    /** The JVM's own exponential is quicker, and decides wherever its last digits cannot matter. */
    private static boolean isUnder(double height, double x) {
        double near = Math.exp(-0.5 * x * x);
        return height < (Math.abs(height - near) > 1e-12 ? near : density(x));
    }

    private static double density(double x) {
        return StrictMath.exp(-0.5 * x * x);
    }
}

package io.polarlane.bench;

import io.polarlane.BitChannels;
import io.polarlane.Crc;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Draws small changes to a code. A position is good if it is reliable, which a short list needs, or if its row is
 * heavy, which keeps light words out. Each change weighs the two anew, and moves positions near the border.
 */
final class Neighbours {
    private static final int MOST_CRC_BITS = 16;
    private static final int MOST_MEMORY = 10;

    private final int[] usable;
    private final boolean crcIsFree;
    private final boolean polynomialIsFree;
    /** For each position, its place by reliability and its row's weight as a logarithm, both from 0 to 1. */
    private final double[] reliabilities;
    private final double[] weights;

    Neighbours(Candidate start, double ebn0, boolean crcIsFree, boolean polynomialIsFree) {
        this.crcIsFree = crcIsFree;
        this.polynomialIsFree = polynomialIsFree;
        usable = start.builder().usablePositions();
        int[] order = BitChannels.of(start.code(), ebn0).mostReliableFirst();
        reliabilities = new double[order.length];
        for (int place = 0; place < order.length; place++) {
            reliabilities[order[place]] = 1 - (double) place / order.length;
        }
        weights = new double[order.length];
        Arrays.setAll(weights, position -> (double) Integer.bitCount(position) / Integer.bitCount(order.length - 1));
    }

    /** A neighbour, or the code itself where the change that was drawn is not possible. */
    Candidate of(Candidate code, RandomGenerator random) {
        double kind = random.nextDouble();
        if (kind < 0.06 && polynomialIsFree) {
            int memory = random.nextInt(MOST_MEMORY / 2, MOST_MEMORY + 1);
            int taps = (1 << memory) | random.nextInt(1 << memory) | 1;
            return code.with(Integer.toOctalString(taps), code.crc(), code.data());
        }
        if (kind < 0.25 && crcIsFree) {
            int bits = Math.clamp(code.crcBits() + random.nextLong(-2, 3), 0, MOST_CRC_BITS);
            int more = bits - code.crcBits();
            Crc crc = bits == 0 ? null : new Crc(random.nextInt(1 << bits) | 1, bits);
            return moved(code, crc, Math.max(-more, 0), Math.max(more, 0), random);
        }
        int swaps = random.nextInt(5) == 0 ? 2 : 1;
        return moved(code, code.crc(), swaps, swaps, random);
    }

    private Candidate moved(Candidate code, @Nullable Crc crc, int frozen, int freed, RandomGenerator random) {
        double mix = random.nextDouble();
        List<Integer> worstFirst = Arrays.stream(usable).boxed().sorted(Comparator.comparingDouble(
                position -> (1 - mix) * reliabilities[position] + mix * weights[position])).toList();
        List<Integer> toFreeze = worstFirst.stream().filter(code.data()::get).toList();
        List<Integer> toFree = worstFirst.reversed().stream().filter(position -> !code.data().get(position)).toList();
        BitSet data = (BitSet) code.data().clone();
        for (int i = 0; i < frozen; i++) {
            data.clear(nearFront(toFreeze, random));
        }
        for (int i = 0; i < freed && !toFree.isEmpty(); i++) {
            data.set(nearFront(toFree, random));
        }
        boolean fits = data.cardinality() == code.payloadLength() + (crc == null ? 0 : crc.width());
        return fits ? code.with(code.polynomial(), crc, data) : code;
    }

    private int nearFront(List<Integer> positions, RandomGenerator random) {
        return positions.get((int) (random.nextExponential() * Math.sqrt(usable.length) / 3) % positions.size());
    }
}

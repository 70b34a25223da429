package io.polarlane.internal.decoder.lockstep.kernel;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.FLIP;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.METRIC;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.OTHER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.PARTIAL_SUMS;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.REGISTER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.TILE;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.WEAKEST;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.WEAKEST_COST;
import static io.polarlane.internal.simd.MinSum.saturate;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.simd.MinSum;
import io.polarlane.internal.simd.NodeType;
import org.jspecify.annotations.Nullable;

/** The work on a node of a tile in plain Java: the definition that the vector kernels must match. */
final class ScalarNode implements Lanes.Node {
    private final Buffers buffers;
    private final short[][] rows;
    private final NodeVisit visit;
    private final NodeVisit.@Nullable Register register;
    private final int row;
    private final int size;
    private final int spread;
    private final boolean parity;

    ScalarNode(Buffers buffers, short[][] rows, NodeVisit visit) {
        this.buffers = buffers;
        this.rows = rows;
        this.visit = visit;
        register = visit.register();
        row = visit.nodeRow();
        size = visit.size();
        spread = visit.spread();
        parity = visit.type() == NodeType.PARITY;
    }

    @Override
    public void take(int cut) {
        int at = visit.row();
        if (visit.turnsRight()) {
            g(at, visit.top(), visit.position() - visit.top());
        }
        for (int half = visit.top() / 2; half >= size; half /= 2) {
            f(at, half);
            at += 2 * half;
        }
        if (register != null && register.forced() != 0) {
            applyRegister(register.forced());
        }
        switch (visit.type()) {
            case RATE_0 -> frozen();
            case REPETITION -> repetition(cut);
            case PARITY, RATE_1 -> {
                harden();
                offerNextFlip(cut);
            }
            case MIXED -> { }
        }
    }

    private void f(int at, int half) {
        for (int j = 0; j < half; j++) {
            short[] a = rows[at + j];
            short[] b = rows[at + half + j];
            short[] child = rows[at + 2 * half + j];
            for (int lane = 0; lane < buffers.paths; lane++) {
                child[lane] = (short) MinSum.f(a[lane], b[lane]);
            }
        }
    }

    private void g(int at, int half, int position) {
        short[] bits = rows[PARTIAL_SUMS];
        for (int j = 0; j < half; j++) {
            short[] a = rows[at + j];
            short[] b = rows[at + half + j];
            for (int lane = 0; lane < buffers.paths; lane++) {
                a[lane] = saturate(MinSum.g(a[lane], b[lane], bits[lane] >> (position + j)));
            }
        }
    }

    private void frozen() {
        for (int lane = 0; lane < buffers.paths; lane++) {
            int metric = rows[METRIC][lane];
            for (int j = 0; j < size; j++) {
                metric -= Math.min(rows[row + j][lane], 0);
            }
            rows[METRIC][lane] = saturate(metric);
        }
    }

    private void repetition(int cut) {
        int ones = spread * ((1 << size) - 1);
        for (int lane = 0; lane < buffers.paths; lane++) {
            int zerosPenalty = 0;
            int onesPenalty = 0;
            for (int j = 0; j < size; j++) {
                zerosPenalty -= Math.min(rows[row + j][lane], 0);
                onesPenalty += Math.max(rows[row + j][lane], 0);
            }
            int low = saturate(Math.min(zerosPenalty, onesPenalty));
            int high = saturate(Math.max(zerosPenalty, onesPenalty));
            int metric = rows[METRIC][lane];
            set(METRIC, lane, saturate(metric + low));
            set(OTHER, lane, high - low > cut ? NEVER : saturate(metric + high));
            set(PARTIAL_SUMS, lane,
                    rows[PARTIAL_SUMS][lane] ^ (saturate(onesPenalty) < saturate(zerosPenalty) ? ones : 0));
            set(FLIP, lane, ones);
        }
    }

    private void harden() {
        for (int lane = 0; lane < buffers.paths; lane++) {
            int word = 0;
            for (int j = 0; j < size; j++) {
                int llr = rows[row + j][lane];
                word |= (llr >>> 31) << j;
                set(row + j, lane, Math.abs(llr));
            }
            int flip = 0;
            int cost = 0;
            if (parity) {
                int weakest = weakest(lane);
                flip = spread << weakest;
                cost = rows[row + weakest][lane];
                if (Integer.bitCount(word) % 2 != 0) {
                    word ^= 1 << weakest;
                    set(METRIC, lane, saturate(rows[METRIC][lane] + cost));
                    cost = -cost;
                }
            }
            set(PARTIAL_SUMS, lane, rows[PARTIAL_SUMS][lane] ^ (word * spread));
            set(FLIP, lane, 0);
            set(WEAKEST, lane, flip);
            set(WEAKEST_COST, lane, cost);
        }
    }

    @Override
    public void offerNextFlip(int cut) {
        for (int lane = 0; lane < buffers.paths; lane++) {
            int spent = rows[FLIP][lane] | rows[WEAKEST][lane];
            for (int j = 0; j < size; j++) {
                if ((spent & (spread << j)) != 0) {
                    rows[row + j][lane] = NEVER;
                }
            }
            int next = weakest(lane);
            int magnitude = rows[row + next][lane];
            int cost = saturate(magnitude + rows[WEAKEST_COST][lane]);
            set(OTHER, lane, magnitude == NEVER || cost > cut ? NEVER : saturate(rows[METRIC][lane] + cost));
            set(FLIP, lane, (spread << next) | (rows[WEAKEST][lane] & 0xFFFF));
        }
    }

    /** The first of the smallest magnitudes. */
    private int weakest(int lane) {
        int key = Integer.MAX_VALUE;
        for (int j = 0; j < size; j++) {
            key = Math.min(key, rows[row + j][lane] * TILE + j);
        }
        return key % TILE;
    }

    @Override
    public boolean hasCloseCall(int cut, int gap) {
        int best = NEVER;
        int worst = 0;
        int bestFlip = NEVER;
        for (int lane = 0; lane < buffers.paths; lane++) {
            int first = NEVER;
            int second = NEVER;
            int signs = register == null ? 0 : -(rows[REGISTER][lane] & register.forced());
            for (int j = 0; j < size; j++) {
                int llr = rows[row + j][lane];
                signs ^= llr;
                second = Math.min(second, Math.max(first, Math.abs(llr)));
                first = Math.min(first, Math.abs(llr));
            }
            int metric = saturate(rows[METRIC][lane] + (parity && signs < 0 ? first : 0));
            int cost = parity ? saturate(second + (signs < 0 ? -first : first)) : first;
            best = Math.min(best, metric);
            worst = Math.max(worst, metric);
            if (cost <= cut) {
                bestFlip = Math.min(bestFlip, cost == 0 ? 0 : saturate(metric + cost));
            }
        }
        return bestFlip != NEVER && buffers.mayEnter(bestFlip, best, worst, gap);
    }

    /** Gives the forced leaves their values, so that the node decodes as if they were 0. */
    private void applyRegister(int forced) {
        for (int lane = 0; lane < buffers.paths; lane++) {
            int word = (int) Bits.transform(rows[REGISTER][lane] & forced);
            set(PARTIAL_SUMS, lane, rows[PARTIAL_SUMS][lane] ^ (word * spread));
            for (int j = 0; j < size; j++) {
                set(row + j, lane, MinSum.g(rows[row + j][lane], 0, word >> j));
            }
        }
    }

    @Override
    public void advanceRegister() {
        if (register == null) {
            return;
        }
        for (int lane = 0; lane < buffers.paths; lane++) {
            int u = (int) Bits.transform((rows[PARTIAL_SUMS][lane] >> visit.position()) & ((1 << size) - 1));
            int input = (rows[REGISTER][lane] ^ (u & register.fed())) & 0xFFFF;
            int next = input >>> size;
            for (int rest = input & register.active(); rest != 0; rest &= rest - 1) {
                next ^= register.response()[Integer.numberOfTrailingZeros(rest)];
            }
            set(REGISTER, lane, next);
        }
    }

    private void set(int to, int lane, int value) {
        rows[to][lane] = (short) value;
    }
}

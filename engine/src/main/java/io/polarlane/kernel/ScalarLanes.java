package io.polarlane.kernel;

import static io.polarlane.kernel.MinSum.saturate;

import io.polarlane.core.Bits;
import java.util.Arrays;

/** The lane kernels in plain Java: the definition that the vector ones must match. */
final class ScalarLanes implements Lanes {
    private final short[][] rows;
    private final int[] laneMap;
    private short[] spare;
    private int paths;

    ScalarLanes(int listSize) {
        rows = new short[ROWS][listSize];
        laneMap = new int[listSize];
        spare = new short[listSize];
    }

    @Override
    public void reset() {
        paths = 1;
        rows[METRIC][0] = 0;
        rows[REGISTER][0] = 0;
    }

    @Override
    public short get(int row, int lane) {
        return rows[row][lane];
    }

    @Override
    public void set(int row, int lane, int value) {
        rows[row][lane] = (short) value;
    }

    @Override
    public void load(short[] llrs, int from) {
        for (int lane = 0; lane < paths; lane++) {
            rows[BITS][lane] = 0;
            rows[ORIGIN][lane] = (short) lane;
            for (int j = 0; j < BLOCK; j++) {
                rows[LLRS + j][lane] = llrs[from + BLOCK * lane + j];
            }
        }
    }

    @Override
    public void store(short[] laneMaps, int map, long[] partialSums, int sums) {
        for (int lane = 0; lane < paths; lane++) {
            laneMaps[map + lane] = rows[ORIGIN][lane];
            partialSums[sums + lane] = rows[BITS][lane] & 0xFFFF;
        }
    }

    @Override
    public void f(int row, int half) {
        for (int j = 0; j < half; j++) {
            short[] a = rows[row + j];
            short[] b = rows[row + half + j];
            short[] child = rows[row + 2 * half + j];
            for (int lane = 0; lane < paths; lane++) {
                child[lane] = (short) MinSum.f(a[lane], b[lane]);
            }
        }
    }

    @Override
    public void g(int row, int half, int position) {
        short[] bits = rows[BITS];
        for (int j = 0; j < half; j++) {
            short[] a = rows[row + j];
            short[] b = rows[row + half + j];
            for (int lane = 0; lane < paths; lane++) {
                a[lane] = saturate(MinSum.g(a[lane], b[lane], bits[lane] >> (position + j)));
            }
        }
    }

    @Override
    public void frozen(int row, int size) {
        for (int lane = 0; lane < paths; lane++) {
            int metric = rows[METRIC][lane];
            for (int j = 0; j < size; j++) {
                metric -= Math.min(rows[row + j][lane], 0);
            }
            rows[METRIC][lane] = saturate(metric);
        }
    }

    @Override
    public void repetition(int row, int size, int spread, int cut) {
        int ones = spread * ((1 << size) - 1);
        for (int lane = 0; lane < paths; lane++) {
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
            set(BITS, lane, rows[BITS][lane] ^ (saturate(onesPenalty) < saturate(zerosPenalty) ? ones : 0));
            set(FLIP, lane, ones);
        }
    }

    @Override
    public void harden(int row, int size, int spread, boolean parity) {
        for (int lane = 0; lane < paths; lane++) {
            int word = 0;
            for (int j = 0; j < size; j++) {
                int llr = rows[row + j][lane];
                word |= (llr >>> 31) << j;
                set(row + j, lane, Math.abs(llr));
            }
            int flip = 0;
            int cost = 0;
            if (parity) {
                int weakest = weakest(row, size, lane);
                flip = spread << weakest;
                cost = rows[row + weakest][lane];
                if (Integer.bitCount(word) % 2 != 0) {
                    word ^= 1 << weakest;
                    set(METRIC, lane, saturate(rows[METRIC][lane] + cost));
                    cost = -cost;
                }
            }
            set(BITS, lane, rows[BITS][lane] ^ (word * spread));
            set(FLIP, lane, 0);
            set(WEAKEST, lane, flip);
            set(WEAKEST_COST, lane, cost);
        }
    }

    @Override
    public void offerNextFlip(int row, int size, int spread, int cut) {
        for (int lane = 0; lane < paths; lane++) {
            int spent = rows[FLIP][lane] | rows[WEAKEST][lane];
            for (int j = 0; j < size; j++) {
                if ((spent & (spread << j)) != 0) {
                    rows[row + j][lane] = NEVER;
                }
            }
            int next = weakest(row, size, lane);
            int magnitude = rows[row + next][lane];
            int cost = saturate(magnitude + rows[WEAKEST_COST][lane]);
            set(OTHER, lane, magnitude == NEVER || cost > cut ? NEVER : saturate(rows[METRIC][lane] + cost));
            set(FLIP, lane, (spread << next) | (rows[WEAKEST][lane] & 0xFFFF));
        }
    }

    /** The first of the smallest magnitudes. */
    private int weakest(int row, int size, int lane) {
        int key = Integer.MAX_VALUE;
        for (int j = 0; j < size; j++) {
            key = Math.min(key, rows[row + j][lane] * BLOCK + j);
        }
        return key % BLOCK;
    }

    @Override
    public boolean hasCloseCall(int row, int size, boolean parity, int cut) {
        for (int lane = 0; lane < paths; lane++) {
            int first = NEVER;
            int second = NEVER;
            int signs = 0;
            for (int j = 0; j < size; j++) {
                int llr = rows[row + j][lane];
                signs ^= llr;
                second = Math.min(second, Math.max(first, Math.abs(llr)));
                first = Math.min(first, Math.abs(llr));
            }
            if ((parity ? saturate(second + (signs < 0 ? -first : first)) : first) <= cut) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void applyRegister(int row, int size, int spread, int forced) {
        for (int lane = 0; lane < paths; lane++) {
            int word = (int) Bits.transform(rows[REGISTER][lane] & forced);
            set(BITS, lane, rows[BITS][lane] ^ (word * spread));
            for (int j = 0; j < size; j++) {
                set(row + j, lane, MinSum.g(rows[row + j][lane], 0, word >> j));
            }
        }
    }

    @Override
    public void advanceRegister(int size, int position, int fed, int active, short[] response) {
        for (int lane = 0; lane < paths; lane++) {
            int u = (int) Bits.transform((rows[BITS][lane] >> position) & ((1 << size) - 1));
            int input = (rows[REGISTER][lane] ^ (u & fed)) & 0xFFFF;
            int register = input >>> size;
            for (int rest = input & active; rest != 0; rest &= rest - 1) {
                register ^= response[size - 1 - Integer.numberOfTrailingZeros(rest)];
            }
            set(REGISTER, lane, register);
        }
    }

    @Override
    public int best() {
        int best = NEVER;
        for (int lane = 0; lane < paths; lane++) {
            best = Math.min(best, rows[METRIC][lane]);
        }
        return best;
    }

    @Override
    public int worst() {
        int worst = 0;
        for (int lane = 0; lane < paths; lane++) {
            worst = Math.max(worst, (short) (rows[METRIC][lane] + 1));
        }
        return worst - 1;
    }

    @Override
    public int count(int bound) {
        short[] metrics = rows[METRIC];
        short[] others = rows[OTHER];
        int above = 0;
        for (int lane = 0; lane < paths; lane++) {
            above += ((bound - metrics[lane]) >>> 31) + ((bound - others[lane]) >>> 31);
        }
        return 2 * paths - above;
    }

    @Override
    public void mark(int bound, int otherBound, Branches branches) {
        branches.likelierCount = mark(rows[METRIC], bound, branches.likelier);
        branches.otherCount = mark(rows[OTHER], otherBound, branches.others);
    }

    private int mark(short[] metrics, int bound, long[] marks) {
        Arrays.fill(marks, 0, Bits.words(paths), 0);
        int count = 0;
        for (int lane = 0; lane < paths; lane++) {
            int within = (metrics[lane] - bound - 1) >>> 31;
            marks[lane >>> 6] |= (long) within << lane;
            count += within;
        }
        return count;
    }

    @Override
    public void compact(Branches branches, int liveRows) {
        listLanes(branches.likelier, 0);
        listLanes(branches.others, branches.likelierCount);
        paths = branches.count();
        for (int row = 0; row < liveRows; row++) {
            short[] before = rows[row];
            for (int lane = 0; lane < paths; lane++) {
                spare[lane] = before[laneMap[lane]];
            }
            rows[row] = spare;
            spare = before;
        }
        for (int lane = branches.likelierCount; lane < paths; lane++) {
            rows[METRIC][lane] = rows[OTHER][lane];
            set(BITS, lane, rows[BITS][lane] ^ rows[FLIP][lane]);
            set(WEAKEST_COST, lane, -rows[WEAKEST_COST][lane]);
        }
    }

    private void listLanes(long[] marks, int start) {
        int next = start;
        for (int word = 0; word < Bits.words(paths); word++) {
            for (long rest = marks[word]; rest != 0; rest &= rest - 1) {
                laneMap[next++] = 64 * word + Long.numberOfTrailingZeros(rest);
            }
        }
    }
}

package io.polarlane.vector;

import static io.polarlane.vector.Columns.IOTA;
import static io.polarlane.vector.Columns.START;
import static io.polarlane.vector.Columns.STRIDE;
import static io.polarlane.vector.Shapes.SHORTS;
import static io.polarlane.vector.Shapes.WIDTH;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;

import io.polarlane.kernel.Branches;
import io.polarlane.kernel.Lanes;
import jdk.incubator.vector.ShortVector;

/** The lane kernels on vectors: each step runs over the live {@link Columns}. */
final class VectorLanes implements Lanes {
    /** Two sets of columns. A fork that spans several columns moves the paths from one set to the other. */
    private final short[] cells;
    private final int secondSet;
    private final Compactor compactor;
    private int paths;
    /** The live columns. */
    private int start;
    private int end;

    VectorLanes(int listSize) {
        secondSet = START + Columns.span(listSize);
        cells = new short[secondSet + Columns.span(listSize)];
        compactor = new Compactor(listSize);
    }

    @Override
    public void reset() {
        paths = 1;
        start = START;
        end = START + STRIDE;
        ShortVector.broadcast(SHORTS, NEVER).blend((short) 0, ShortVector.fromArray(SHORTS, IOTA, 0).compare(EQ, 0))
                .intoArray(cells, START + METRIC * WIDTH);
        cells[START + REGISTER * WIDTH] = 0;
    }

    @Override
    public short get(int row, int lane) {
        return cells[start + Columns.offset(lane) + row * WIDTH];
    }

    @Override
    public void set(int row, int lane, int value) {
        cells[start + Columns.offset(lane) + row * WIDTH] = (short) value;
    }

    @Override
    public void load(short[] llrs, int from) {
        int lane = 0;
        int column = start;
        do {
            ShortVector.zero(SHORTS).intoArray(cells, column + BITS * WIDTH);
            ShortVector.fromArray(SHORTS, IOTA, 0).add((short) lane).intoArray(cells, column + ORIGIN * WIDTH);
            Transposer.transpose(llrs, from + BLOCK * lane, paths - lane, cells, column + LLRS * WIDTH);
            lane += WIDTH;
            column += STRIDE;
        } while (column != end);
    }

    @Override
    public void store(short[] laneMaps, int map, long[] partialSums, int sums) {
        int lane = 0;
        int column = start;
        do {
            ShortVector.fromArray(SHORTS, cells, column + ORIGIN * WIDTH).intoArray(laneMaps, map + lane);
            lane += WIDTH;
            column += STRIDE;
        } while (column != end);
        for (lane = 0; lane < paths; lane++) {
            partialSums[sums + lane] = get(BITS, lane) & 0xFFFF;
        }
    }

    @Override
    public void f(int row, int half) {
        int column = start;
        do {
            NodeKernels.f(cells, column + row * WIDTH, half * WIDTH);
            column += STRIDE;
        } while (column != end);
    }

    @Override
    public void g(int row, int half, int position) {
        int column = start;
        do {
            NodeKernels.g(cells, column, column + row * WIDTH, half * WIDTH, position);
            column += STRIDE;
        } while (column != end);
    }

    @Override
    public void frozen(int row, int size) {
        int column = start;
        do {
            NodeKernels.frozen(cells, column, column + row * WIDTH, size * WIDTH);
            column += STRIDE;
        } while (column != end);
    }

    @Override
    public void repetition(int row, int size, int spread, int cut) {
        short ones = (short) ((spread << size) - spread);
        int column = start;
        do {
            NodeKernels.repetition(cells, column, column + row * WIDTH, size * WIDTH, ones, (short) cut);
            column += STRIDE;
        } while (column != end);
    }

    @Override
    public void harden(int row, int size, int spread, boolean parity) {
        int column = start;
        do {
            if (parity) {
                NodeKernels.hardenParity(cells, column, column + row * WIDTH, size * WIDTH, (short) spread);
            } else {
                NodeKernels.hardenFree(cells, column, column + row * WIDTH, size * WIDTH, (short) spread);
            }
            column += STRIDE;
        } while (column != end);
    }

    @Override
    public void offerNextFlip(int row, int size, int spread, int cut) {
        int column = start;
        do {
            NodeKernels.offerNextFlip(cells, column, column + row * WIDTH, size * WIDTH, (short) spread, (short) cut);
            column += STRIDE;
        } while (column != end);
    }

    @Override
    public boolean hasCloseCall(int row, int size, boolean parity, int cut) {
        int live = paths;
        int column = start;
        do {
            long close = NodeKernels.closeCalls(cells, column + row * WIDTH, size * WIDTH, parity, (short) cut);
            if (close != 0 && Long.numberOfTrailingZeros(close) < live) {
                return true;
            }
            live -= WIDTH;
            column += STRIDE;
        } while (column != end);
        return false;
    }

    @Override
    public void applyRegister(int row, int size, int spread, int forced) {
        int column = start;
        do {
            NodeKernels.applyRegister(
                    cells, column, column + row * WIDTH, size * WIDTH, (short) spread, (short) forced);
            column += STRIDE;
        } while (column != end);
    }

    @Override
    public void advanceRegister(int size, int position, int fed, int active, short[] response) {
        int column = start;
        do {
            NodeKernels.advanceRegister(cells, column, size, position, (short) fed, active, response);
            column += STRIDE;
        } while (column != end);
    }

    @Override
    public int best() {
        ShortVector best = ShortVector.fromArray(SHORTS, cells, start + METRIC * WIDTH);
        for (int column = start + STRIDE; column != end; column += STRIDE) {
            best = best.min(ShortVector.fromArray(SHORTS, cells, column + METRIC * WIDTH));
        }
        return best.reduceLanes(MIN);
    }

    @Override
    public int worst() {
        // Adding 1 wraps NEVER round to the bottom.
        ShortVector worst = ShortVector.zero(SHORTS);
        int column = start;
        do {
            worst = worst.max(ShortVector.fromArray(SHORTS, cells, column + METRIC * WIDTH).add((short) 1));
            column += STRIDE;
        } while (column != end);
        return worst.reduceLanes(MAX) - 1;
    }

    @Override
    public int count(int bound) {
        int count = 0;
        int column = start;
        do {
            ShortVector metric = ShortVector.fromArray(SHORTS, cells, column + METRIC * WIDTH);
            ShortVector other = ShortVector.fromArray(SHORTS, cells, column + OTHER * WIDTH);
            count += metric.compare(LE, (short) bound).trueCount() + other.compare(LE, (short) bound).trueCount();
            column += STRIDE;
        } while (column != end);
        return count;
    }

    @Override
    public void mark(int bound, int otherBound, Branches branches) {
        long likelier = 0;
        long others = 0;
        int likelierCount = 0;
        int otherCount = 0;
        int lane = 0;
        int column = start;
        do {
            long stay = ShortVector.fromArray(SHORTS, cells, column + METRIC * WIDTH).compare(LE, (short) bound)
                    .toLong();
            long turn = ShortVector.fromArray(SHORTS, cells, column + OTHER * WIDTH).compare(LE, (short) otherBound)
                    .toLong();
            long earlier = (1L << lane) - 1;
            likelier = (likelier & earlier) | (stay << lane);
            others = (others & earlier) | (turn << lane);
            branches.likelier[lane >>> 6] = likelier;
            branches.others[lane >>> 6] = others;
            likelierCount += Long.bitCount(stay);
            otherCount += Long.bitCount(turn);
            lane += WIDTH;
            column += STRIDE;
        } while (column != end);
        branches.likelierCount = likelierCount;
        branches.otherCount = otherCount;
    }

    @Override
    public void compact(Branches branches, int rows) {
        int survivors = branches.count();
        int to = Math.max(paths, survivors) <= WIDTH ? start : START + secondSet - start;
        compactor.compact(cells, start, to, paths, branches, rows);
        paths = survivors;
        start = to;
        end = to + Columns.span(survivors);
    }
}

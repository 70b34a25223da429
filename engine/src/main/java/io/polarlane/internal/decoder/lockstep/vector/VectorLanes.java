package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.simd.vector.Shapes.WIDTH;

import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Fork;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.decoder.lockstep.kernel.NodeVisit;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.NodeType;
import io.polarlane.internal.simd.Template;
import io.polarlane.internal.simd.vector.Shapes;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The lane kernels on vectors: binds the copy of a {@link Kernel} that fits each job. */
final class VectorLanes implements Lanes {
    private static final Template<Integer> TILE_ENDS = new Template<>(MethodHandles.lookup(), TileKernel.class);
    private static final Template<VisitShape> VISIT = new Template<>(MethodHandles.lookup(), VisitKernel.class);
    private static final Template<Integer> FLIPS = new Template<>(MethodHandles.lookup(), FlipKernel.class);
    private static final Template<CloseCallKernel.Shape> CLOSE_CALL =
            new Template<>(MethodHandles.lookup(), CloseCallKernel.class);
    private static final Template<Integer> SHIFTS = new Template<>(MethodHandles.lookup(), RegisterKernel.class);
    private static final Template<Integer> CHOOSE = new Template<>(MethodHandles.lookup(), ChooseKernel.class);
    private static final Template<Integer> RANK =
            new Template<>(MethodHandles.lookup(), NarrowRankKernel.class);
    private static final Template<Integer> BISECT = new Template<>(MethodHandles.lookup(), BisectionKernel.class);
    private static final Template<Integer> COMPACT = new Template<>(MethodHandles.lookup(), CompactKernel.class);
    private static final Template<Integer> SORT = new Template<>(MethodHandles.lookup(), SortKernel.class);
    /**
     * A fork's kernels are unrolled for up to this many columns, or groups of eight lanes.
     * Copies are few, since a rare one is slow to get compiled.
     */
    private static final int UNROLLED = 4;

    private final LaneMemory work;
    private final Buffers buffers;
    private final Kernel loadFew;
    private final Kernel startLoad;
    private final Kernel finishLoad;
    private final Kernel store;
    /** By the number of groups of eight live lanes, less one. */
    private final Kernel[] choosers;
    private final Kernel[] compactors;
    private final Kernel chooseWhenFull;

    VectorLanes(LaneMemory work) {
        this.work = work;
        buffers = work.buffers;
        loadFew = TILE_ENDS.bind(TileKernel.LOAD_FEW, work);
        startLoad = TILE_ENDS.bind(TileKernel.START_LOAD, work);
        finishLoad = TILE_ENDS.bind(TileKernel.FINISH_LOAD, work);
        store = TILE_ENDS.bind(TileKernel.STORE, work);
        choosers = new Kernel[Math.ceilDiv(buffers.listSize, 8)];
        compactors = new Kernel[choosers.length];
        for (int eights = 1; eights <= choosers.length; eights++) {
            int columns = Columns.count(8 * eights);
            int shape = columns <= UNROLLED && columns != 3 ? columns : 0;
            choosers[eights - 1] = CHOOSE.bind(shape, work,
                    columns == 1 && WIDTH <= 16 ? RANK.bind(8 * eights, work) : BISECT.bind(shape, work));
            int listed = eights == 1 ? 1 : columns * WIDTH / 8;
            compactors[eights - 1] = COMPACT.bind(listed <= UNROLLED ? listed : 0, work);
        }
        Kernel last = choosers[choosers.length - 1];
        chooseWhenFull = RadixKernel.suits(buffers.listSize) ? new RadixKernel(work, last) : last;
    }

    @Override
    public int register() {
        return work.cells[work.start + REGISTER * WIDTH] & 0xFFFF;
    }

    @Override
    public void setRegister(int value) {
        work.cells[work.start + REGISTER * WIDTH] = (short) value;
    }

    @Override
    public void read(int row, short[] values) {
        for (int lane = 0; lane < buffers.paths; lane += WIDTH) {
            System.arraycopy(work.cells, work.start + Columns.offset(lane) + row * WIDTH, values, lane, WIDTH);
        }
    }

    @Override
    public void write(int row, short[] values) {
        for (int lane = 0; lane < buffers.paths; lane += WIDTH) {
            System.arraycopy(values, lane, work.cells, work.start + Columns.offset(lane) + row * WIDTH, WIDTH);
        }
    }

    @Override
    public Kernel recorder(Fork[] forks) {
        return new RecordKernel(work, forks);
    }

    @Override
    public Kernel sorter(int[] keys) {
        return keys.length < Shapes.INTS.length() ? Lanes.super.sorter(keys) : SORT.bind(keys.length, (Object) keys);
    }

    @Override
    public void load() {
        if (buffers.paths <= Transposer.FEW) {
            Kernel.call(loadFew, 0);
        } else {
            Kernel.call(startLoad, 0);
            Kernel.call(finishLoad, 0);
        }
    }

    @Override
    public void store(long[] results) {
        work.results = results;
        Kernel.call(store, 0);
    }

    @Override
    public boolean choose(int gap) {
        int paths = buffers.paths;
        return Kernel.call(paths == buffers.listSize ? chooseWhenFull : choosers[(paths - 1) >>> 3], gap) != 0;
    }

    @Override
    public void compact(int rows) {
        // The shapes of one and two columns work in place, so they need room for the survivors too.
        int survivors = work.survivors.count();
        int lanes = survivors <= WIDTH ? buffers.paths : Math.max(buffers.paths, Math.min(survivors, 2 * WIDTH + 1));
        buffers.paths = Kernel.call(compactors[(lanes - 1) >>> 3], rows);
    }

    @Override
    public Node bind(NodeVisit visit) {
        NodeVisit.Register register = visit.register();
        boolean parity = visit.type() == NodeType.PARITY;
        boolean flips = parity || visit.type() == NodeType.RATE_1;
        Kernel take = VISIT.bind(
                new VisitShape(visit.turnsRight(), visit.top(), visit.size(), visit.type(), visit.forced() != 0),
                work, visit);
        // The schedule asks only a rate-1 or parity node for a flip or a close call.
        return new Bound(take,
                flips ? FLIPS.bind(visit.size(), work, visit) : take,
                flips ? CLOSE_CALL.bind(new CloseCallKernel.Shape(visit.size(), parity), work, visit) : take,
                register == null ? null : SHIFTS.bind(visit.size(), work, visit, register));
    }

    private record Bound(Kernel take, Kernel nextFlip, Kernel closeCall, @Nullable Kernel advance) implements Node {
        @Override
        public void take(int cut) {
            Kernel.call(take, cut);
        }

        @Override
        public void offerNextFlip(int cut) {
            Kernel.call(nextFlip, cut);
        }

        @Override
        public boolean hasCloseCall(int cut, int gap) {
            return Kernel.call(closeCall, (gap << Short.SIZE) | (cut & 0xFFFF)) != 0;
        }

        @Override
        public void advanceRegister() {
            if (advance != null) {
                Kernel.call(advance, 0);
            }
        }
    }
}

package io.polarlane.internal.decoder.lockstep.kernel;

/** The lane kernels in plain Java: the definition that the vector ones must match. */
final class ScalarLanes implements Lanes {
    private final Buffers buffers;
    private final short[][] rows;
    private final ScalarFork fork;

    ScalarLanes(Buffers buffers) {
        this.buffers = buffers;
        rows = new short[ROWS][buffers.listSize];
        fork = new ScalarFork(buffers, rows);
    }

    @Override
    public int register() {
        return rows[REGISTER][0] & 0xFFFF;
    }

    @Override
    public void setRegister(int value) {
        set(REGISTER, 0, value);
    }

    @Override
    public void read(int row, short[] values) {
        System.arraycopy(rows[row], 0, values, 0, buffers.paths);
    }

    @Override
    public void write(int row, short[] values) {
        System.arraycopy(values, 0, rows[row], 0, buffers.paths);
    }

    private void set(int row, int lane, int value) {
        rows[row][lane] = (short) value;
    }

    @Override
    public void load() {
        write(METRIC, buffers.metrics);
        for (int lane = 0; lane < buffers.paths; lane++) {
            set(PARTIAL_SUMS, lane, 0);
            set(ORIGIN, lane, lane);
            for (int j = 0; j < TILE; j++) {
                set(LLRS + j, lane, buffers.tileLlrs[Buffers.START + TILE * lane + j]);
            }
        }
    }

    @Override
    public void store(long[] results) {
        read(METRIC, buffers.metrics);
        for (int lane = 0; lane < buffers.paths; lane++) {
            results[lane] = ((long) rows[ORIGIN][lane] << 32) | (rows[PARTIAL_SUMS][lane] & 0xFFFF);
        }
    }

    @Override
    public Node bind(NodeVisit visit) {
        return new ScalarNode(buffers, rows, visit);
    }

    @Override
    public boolean choose(int gap) {
        return fork.choose(gap);
    }

    @Override
    public void compact(int liveRows) {
        fork.compact(liveRows);
    }
}

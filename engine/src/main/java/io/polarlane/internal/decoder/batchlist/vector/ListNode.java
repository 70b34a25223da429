package io.polarlane.internal.decoder.batchlist.vector;

import static io.polarlane.internal.decoder.batchlist.vector.ListRows.NEXT_COST;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.ORIGIN;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.OTHER;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.STACK;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.WEAKEST;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.WEAKEST_COST;

import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.NodeType;

/**
 * A repetition, parity or rate-1 node of {@link ListLanes}, of up to 16 leaves. It forks until no frame takes a flip,
 * which changes nothing for a frame that stopped sooner, since each flip costs at least as much as the one before.
 */
final class ListNode extends Kernel {
    private final ListRows rows;
    private final ListFork fork;
    private final NodeType type;
    private final int gap;
    private final int width;
    private final int forks;
    private final int result;
    private final Kernel take;
    private final Kernel nextFlip;
    private final Kernel mendParity;
    private final Kernel fetchFlips;
    private final Kernel offer;

    ListNode(ListRows rows, ListFork fork, NodeType type, int size, int width, int gap, int result) {
        this.rows = rows;
        this.fork = fork;
        this.type = type;
        this.gap = gap;
        this.width = width;
        this.result = result;
        forks = type == NodeType.PARITY ? size - 1 : size;
        take = type == NodeType.REPETITION
                ? new ListNodeKernels.Repetition(rows, size, width, true)
                : new ListNodeKernels.Signs(rows, size, width, ORIGIN);
        nextFlip = new ListNodeKernels.NextFlip(rows, size, width);
        mendParity = new ListNodeKernels.MendParity(rows, size, width);
        fetchFlips = ListFork.select(rows, ORIGIN, NEXT_COST, OTHER, 2);
        offer = new ListNodeKernels.Offer(rows, size, rows.listSize);
    }

    @Override
    protected int run(int unused) {
        rows.copy(rows.unchanged, ORIGIN, 1);
        call(take, width);
        if (type == NodeType.REPETITION) {
            call(fork, gap);
        } else {
            flip();
        }
        rows.copy(ORIGIN, result, 2);
        return 0;
    }

    private void flip() {
        int zeros = rows.unchanged + STACK;
        rows.copy(zeros, WEAKEST, 2);
        if (type == NodeType.PARITY) {
            call(nextFlip, 0);
            call(mendParity, 0);
        } else {
            rows.copy(zeros, WEAKEST_COST, 1);
        }
        int left = forks;
        do {
            call(nextFlip, 0);
            call(fetchFlips, 0);
            call(offer, 0);
        } while (call(fork, gap) != 0 && --left != 0);
    }
}

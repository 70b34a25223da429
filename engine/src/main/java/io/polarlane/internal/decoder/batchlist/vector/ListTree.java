package io.polarlane.internal.decoder.batchlist.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.TILE;

import io.polarlane.internal.code.Positions;
import io.polarlane.internal.decoder.batchlist.ShortList;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.NodeType;
import io.polarlane.internal.simd.Sequence;
import io.polarlane.internal.simd.SyndromeCheck;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;

/** Lays out the steps of {@link ListLanes}. They stop at the same nodes as the lockstep decoder, so ties fall alike. */
final class ListTree {
    /** A node, with the width of its LLRs and the place of its result. */
    record Node(int size, int position, NodeType type, int width, int result) {}

    private static final Template<Integer> TURN = new Template<>(MethodHandles.lookup(), ListTurnKernel.class);

    /** The whole walk, which leaves the root's result. */
    final Kernel root;
    /** The f and g evaluations of the walk in each lane, with those of free slots. */
    long work;

    private final ShortList list;
    private final ListRows rows;
    private final ListFork fork;
    private final int[] dataBefore;
    private final int lastPenalty;
    private List<Kernel> steps = new ArrayList<>();
    /** The work that waits to be counted, as {@link ListSplitKernels.Tally} takes it. */
    private int inTiles;
    private int above;
    private int sparedAlone;

    ListTree(ShortList list, ListRows rows, ListFork fork) {
        this.list = list;
        this.rows = rows;
        this.fork = fork;
        int length = list.code().length();
        dataBefore = new int[length + 1];
        int lastFrozen = -1;
        for (int i = 0; i < length; i++) {
            boolean isData = list.code().data().contains(i);
            dataBefore[i + 1] = dataBefore[i] + (isData ? 1 : 0);
            lastFrozen = isData ? lastFrozen : i;
        }
        lastPenalty = list.wholeList() ? length : lastFrozen;
        root = apart(() -> visit(node(length, 0)));
    }

    private Node node(int size, int position) {
        Positions data = list.code().data();
        NodeType type = NodeType.of(size, dataBefore[position + size] - dataBefore[position],
                data.contains(position), data.contains(position + size - 1));
        int result = type == NodeType.RATE_0 ? rows.unchanged : rows.result(size, position);
        return new Node(size, position, type, rows.width(dataBefore[position]), result);
    }

    private void visit(Node node) {
        SyndromeCheck check = SyndromeCheck.of(list.code().data()::contains, node.size, node.position);
        if (node.type == NodeType.RATE_0) {
            steps.add(new ListNodeKernels.Repetition(rows, node.size, node.width, false));
        } else if (node.size >= TILE && (node.type == NodeType.RATE_1 || node.type == NodeType.PARITY)) {
            int gap = node.position > lastPenalty ? ListForkKernels.ONLY_BEST : list.gap();
            Kernel walked = apart(() -> walk(node));
            steps.add(ListShortcut.ofHardDecisions(rows, fork.bounds, node, gap, walked));
        } else if (node.size >= TILE && check != null) {
            Kernel walked = apart(() -> walk(node));
            steps.add(ListShortcut.ofSyndrome(rows, check, node, list.gap(), walked));
        } else {
            walk(node);
        }
    }

    private void walk(Node node) {
        if (node.size > TILE || node.type == NodeType.MIXED) {
            split(node);
        } else {
            tally();
            int gap = node.position + node.size > lastPenalty ? ListForkKernels.ONLY_BEST : list.gap();
            steps.add(new ListNode(rows, fork, node.type, node.size, node.width, gap, node.result));
        }
    }

    private void split(Node node) {
        int half = node.size / 2;
        Node left = node(half, node.position);
        Node right = node(half, node.position + half);
        count(half);
        work += (long) half * (node.width + right.width);
        if (left.type == NodeType.RATE_0) {
            sparedAlone += half / TILE;
            steps.add(new ListSplitKernels.PassFrozen(rows, half, node.width));
        } else {
            steps.add(new ListSplitKernels.Descend(rows, half, node.width));
            visit(left);
            for (int word = 0; word < ListRows.words(half); word++) {
                steps.add(TURN.bind(node.width, rows, half, word, left.result, right.width));
            }
        }
        count(half);
        visit(right);
        if (left.type == NodeType.RATE_0) {
            steps.add(new ListSplitKernels.Join(rows, half, left.result, right.result, node.result));
        } else {
            steps.add(ListFork.select(rows, right.result, left.result, node.result, 1 + ListRows.words(half)));
            steps.add(new ListSplitKernels.Join(rows, half, node.result, right.result, node.result));
        }
    }

    private void count(int half) {
        inTiles += half % TILE;
        above += half / TILE;
    }

    private void tally() {
        if (inTiles + above > 0) {
            steps.add(new ListSplitKernels.Tally(rows, inTiles, above, sparedAlone));
        }
        inTiles = 0;
        above = 0;
        sparedAlone = 0;
    }

    /** The steps that {@code laysOut} adds, as one kernel that counts just its own work. */
    private Kernel apart(Runnable laysOut) {
        tally();
        List<Kernel> outer = steps;
        steps = new ArrayList<>();
        laysOut.run();
        tally();
        Kernel sequence = new Sequence(steps);
        steps = outer;
        return sequence;
    }
}

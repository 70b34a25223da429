package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.DynamicFrozen;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.Positions;
import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Kernels;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.decoder.lockstep.kernel.Rows;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.NodeType;
import io.polarlane.internal.simd.ScOfEight;
import io.polarlane.internal.simd.SyndromeCheck;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds one decoder's buffers, and the nodes of its tree down to tiles of 16 leaves.
 *
 * <p>A code shorter than {@link #MIN_LENGTH} gets frozen leaves in front and zero LLRs for them, which changes nothing.
 */
final class Tree {
    private interface Builder {
        Kernel node(int nodeSize, int position, NodeBuffers own);
    }

    static final int MIN_LENGTH = 32;

    private static final Template<SplitNode.Shape> SPLIT = new Template<>(MethodHandles.lookup(), SplitNode.class);
    private static final Template<NodeShape> RATE_0 = new Template<>(MethodHandles.lookup(), Rate0Node.class);
    private static final Template<HardDecisionNode.Shape> HARD =
            new Template<>(MethodHandles.lookup(), HardDecisionNode.class);
    private static final Template<NodeShape> SYNDROME_CHECK =
            new Template<>(MethodHandles.lookup(), SyndromeCheckNode.class);
    private static final Template<TileNode.Shape> TILE = new Template<>(MethodHandles.lookup(), TileNode.class);

    final int size;
    final WalkState walk;
    final Kernels kernels;
    final NodeBuffers rootBuffers;
    final Kernel root;

    private final MotherCode code;
    private final Shortcuts shortcuts;
    private final int padding;
    private final int lastPenalty;
    private final int[] dataBefore;
    private final @Nullable PendingBits pending;
    /** For each level from the tiles up, the buffers of its left children and those of its right ones. */
    private final List<NodeBuffers> levels = new ArrayList<>();
    private final Map<Long, TileSchedule> tiles = new HashMap<>();

    /** With {@code wholeList} no node is decisive, since paths other than the best are wanted too. */
    Tree(MotherCode code, int listSize, boolean wholeList, Shortcuts shortcuts, Kernels.Factory factory,
            @Nullable ForkLog log, @Nullable PathBound bound) {
        this.code = code;
        this.shortcuts = shortcuts;
        size = Math.max(code.length(), MIN_LENGTH);
        padding = size - code.length();
        dataBefore = new int[size + 1];
        int lastFrozen = -1;
        for (int i = 0; i < size; i++) {
            boolean isData = i >= padding && code.data().contains(i - padding);
            dataBefore[i + 1] = dataBefore[i] + (isData ? 1 : 0);
            lastFrozen = isData ? lastFrozen : i;
        }
        lastPenalty = wholeList ? size : lastFrozen;
        walk = new WalkState(new Buffers(code, listSize), log);
        rootBuffers = new NodeBuffers(new short[Buffers.START + size], new long[NodeResults.stride(size) * listSize]);
        for (int half = Lanes.TILE; half < size; half *= 2) {
            boolean isTile = half == Lanes.TILE;
            short[] llrs = isTile ? walk.buffers.tileLlrs : new short[Buffers.START + half * listSize];
            int words = isTile ? Buffers.padded(listSize) : NodeResults.stride(half) * listSize;
            levels.add(new NodeBuffers(llrs, new long[words]));
            levels.add(new NodeBuffers(llrs, new long[words]));
        }
        kernels = factory.create(walk.buffers, rootBuffers.llrs);
        walk.sort = shortcuts == Shortcuts.NONE ? new FullSort(walk.buffers, kernels.lanes()) : null;
        DynamicFrozen dynamic = code.dynamic();
        pending = dynamic == null ? null : new PendingBits(code, dynamic, padding, listSize);
        if (pending != null) {
            root = precoded(pending, size, 0, rootBuffers);
        } else {
            root = bound == null ? node(size, 0, rootBuffers) : bounded(bound, size, 0, rootBuffers);
        }
    }

    /** Nothing is chosen in a frozen node, and after the last penalty the best path is known. */
    private Kernel bounded(PathBound bound, int nodeSize, int position, NodeBuffers own) {
        if (type(nodeSize, position) == NodeType.RATE_0 || position > lastPenalty) {
            return node(nodeSize, position, own);
        }
        return nodeSize == PathBound.NODE
                ? bound.around(node(nodeSize, position, own), position, walk, own)
                : split(nodeSize, position, own, (half, start, child) -> bounded(bound, half, start, child));
    }

    /** A matrix concerns only the tiles in which it forces a leaf. Between them lie the nodes of a plain code. */
    private Kernel precoded(PendingBits bits, int nodeSize, int position, NodeBuffers own) {
        boolean forced = bits.anyIn(position, position + nodeSize);
        if (forced && nodeSize > Lanes.TILE) {
            return split(nodeSize, position, own, (half, start, child) -> precoded(bits, half, start, child));
        }
        Kernel node = forced ? forcedTile(bits.effects(position), position, own) : node(nodeSize, position, own);
        return bits.anyIn(position, size) && type(nodeSize, position) != NodeType.RATE_0
                ? bits.around(node, nodeSize, position, walk, kernels.lanes(), own)
                : node;
    }

    private Kernel node(int nodeSize, int position, NodeBuffers own) {
        NodeType type = type(nodeSize, position);
        if (type == NodeType.RATE_0) {
            return RATE_0.bind(new NodeShape(kernels.rows(), nodeSize), walk, own);
        }
        Kernel walked = nodeSize == Lanes.TILE ? tile(position, own) : split(nodeSize, position, own, this::node);
        if (shortcuts == Shortcuts.NONE) {
            return walked;
        }
        if (type == NodeType.RATE_1 || type == NodeType.PARITY) {
            return HARD.bind(new HardDecisionNode.Shape(kernels.rows(), nodeSize, type == NodeType.PARITY),
                    walk, own, position > lastPenalty, walked);
        }
        SyndromeCheck check = SyndromeCheck.of(i -> dataBefore[i + 1] > dataBefore[i], nodeSize, position);
        return check != null && code.taps() == 0
                ? SYNDROME_CHECK.bind(new NodeShape(kernels.rows(), nodeSize), walk, own, check, walked)
                : walked;
    }

    private Kernel split(int nodeSize, int position, NodeBuffers own, Builder children) {
        int half = nodeSize / 2;
        int level = Integer.numberOfTrailingZeros(half / Lanes.TILE);
        NodeBuffers left = levels.get(2 * level);
        NodeBuffers right = levels.get(2 * level + 1);
        boolean leftIsFrozen = type(half, position) == NodeType.RATE_0;
        return SPLIT.bind(new SplitNode.Shape(kernels.rows(), nodeSize, leftIsFrozen), walk, own,
                left, children.node(half, position, left), right, children.node(half, position + half, right));
    }

    private Kernel tile(int position, NodeBuffers own) {
        TileSchedule.Pattern pattern = pattern(position);
        TileSchedule tile = tiles.computeIfAbsent(
                pattern.key(), _ -> new TileSchedule(code, kernels.lanes(), shortcuts, pattern, null));
        return TILE.bind(new TileNode.Shape(kernels.rows(), code.taps() != 0), walk, kernels.lanes(), own, tile,
                position, walk.buffers.scOfEight);
    }

    private Kernel forcedTile(short[] effects, int position, NodeBuffers own) {
        TileSchedule tile = new TileSchedule(code, kernels.lanes(), shortcuts, pattern(position), effects);
        return TILE.bind(new TileNode.Shape(kernels.rows(), true), walk, kernels.lanes(), own, tile,
                position, ScOfEight.ofMatrix(code, effects));
    }

    private TileSchedule.Pattern pattern(int position) {
        return new TileSchedule.Pattern(mask(code.data(), position), mask(code.forced(), position),
                Math.clamp((long) lastPenalty - position, -1, Lanes.TILE));
    }

    private NodeType type(int nodeSize, int position) {
        int end = position + nodeSize;
        // Rows know nothing of the shift register, so they decide a node only while it is sure to be 0.
        boolean forced = pending == null ? code.taps() != 0 && dataBefore[end] > 0 : pending.anyIn(position, end);
        if (forced || nodeSize > Rows.MAX_PENALISED) {
            return NodeType.MIXED;
        }
        return NodeType.of(nodeSize, dataBefore[end] - dataBefore[position],
                dataBefore[position + 1] > dataBefore[position], dataBefore[end] > dataBefore[end - 1]);
    }

    private int mask(Positions positions, int position) {
        return (int) ((positions.word(position >>> 6) << padding) >>> position) & 0xFFFF;
    }
}

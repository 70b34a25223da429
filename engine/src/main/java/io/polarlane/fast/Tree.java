package io.polarlane.fast;

import io.polarlane.core.MotherCode;
import io.polarlane.core.Positions;
import io.polarlane.kernel.Buffers;
import io.polarlane.kernel.Kernel;
import io.polarlane.kernel.Kernels;
import io.polarlane.kernel.Kind;
import io.polarlane.kernel.Lanes;
import io.polarlane.kernel.Rows;
import io.polarlane.kernel.Template;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds one decoder's buffers, and the nodes of its tree down to blocks of 16 leaves.
 *
 * <p>A code shorter than {@link #MIN_LENGTH} gets frozen leaves in front and zero LLRs for them, which changes nothing.
 */
final class Tree {
    static final int MIN_LENGTH = 32;

    private static final Template<NodeShape> SPLIT = new Template<>(MethodHandles.lookup(), SplitNode.class);
    private static final Template<NodeShape> FROZEN = new Template<>(MethodHandles.lookup(), FrozenNode.class);
    private static final Template<NodeShape> HARD = new Template<>(MethodHandles.lookup(), HardNode.class);
    private static final Template<NodeShape> CLEAN = new Template<>(MethodHandles.lookup(), CleanNode.class);
    private static final Template<NodeShape> BLOCK = new Template<>(MethodHandles.lookup(), BlockNode.class);

    final int size;
    final Walk walk;
    final Kernels kernels;
    final Place rootPlace;
    final Kernel root;

    private final MotherCode code;
    private final boolean cutBinds;
    private final int padding;
    private final int lastPenalty;
    private final int[] dataBefore;
    /** For each level from the blocks up, the place of its left children and that of its right ones. */
    private final List<Place> places = new ArrayList<>();
    private final Map<Long, Block> blocks = new HashMap<>();

    /** With {@code wholeList} no node is decisive, since paths other than the best are wanted too. */
    Tree(MotherCode code, int listSize, boolean wholeList, boolean cutBinds, Kernels.Side side) {
        this.code = code;
        this.cutBinds = cutBinds;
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
        walk = new Walk(new Buffers(code, listSize));
        rootPlace = new Place(new short[Buffers.START + size], new long[NodeResults.stride(size) * listSize]);
        for (int half = Lanes.BLOCK; half < size; half *= 2) {
            boolean isBlock = half == Lanes.BLOCK;
            short[] llrs = isBlock ? walk.buffers.blockLlrs : new short[Buffers.START + half * listSize];
            int words = isBlock ? Buffers.padded(listSize) : NodeResults.stride(half) * listSize;
            places.add(new Place(llrs, new long[words]));
            places.add(new Place(llrs, new long[words]));
        }
        kernels = side.create(code, walk.buffers, rootPlace.llrs);
        root = node(size, 0, rootPlace);
    }

    private Kernel node(int nodeSize, int position, Place place) {
        Kind kind = kind(nodeSize, position);
        if (kind == Kind.FROZEN) {
            return FROZEN.bind(shape(nodeSize, false), walk, place);
        }
        Kernel walked = nodeSize == Lanes.BLOCK ? block(position, place) : split(nodeSize, position, place);
        if (kind == Kind.FREE || kind == Kind.PARITY) {
            return HARD.bind(shape(nodeSize, kind == Kind.PARITY), walk, place, position > lastPenalty, walked);
        }
        return nodeSize <= CleanNode.MAX_SIZE && code.taps() == 0 ? clean(nodeSize, position, place, walked) : walked;
    }

    /** A code has words of small weight only where its LLRs are strong, so that is where looking pays. */
    private Kernel clean(int nodeSize, int position, Place place, Kernel walked) {
        long frozen = 0;
        int logDistance = Integer.SIZE;
        for (int i = 0; i < nodeSize; i++) {
            if (dataBefore[position + i + 1] > dataBefore[position + i]) {
                logDistance = Math.min(logDistance, Integer.bitCount(i));
            } else {
                frozen |= 1L << i;
            }
        }
        return logDistance <= CleanNode.MAX_LOG_DISTANCE
                ? CLEAN.bind(shape(nodeSize, false), walk, place, frozen, logDistance, walked)
                : walked;
    }

    private Kernel split(int nodeSize, int position, Place place) {
        int half = nodeSize / 2;
        int level = Integer.numberOfTrailingZeros(half / Lanes.BLOCK);
        Place left = places.get(2 * level);
        Place right = places.get(2 * level + 1);
        return SPLIT.bind(shape(nodeSize, kind(half, position) == Kind.FROZEN), walk, place,
                left, node(half, position, left), right, node(half, position + half, right));
    }

    private Kernel block(int position, Place place) {
        Block.Pattern pattern = new Block.Pattern(mask(code.data(), position), mask(code.forced(), position),
                Math.clamp((long) lastPenalty - position, -1, Lanes.BLOCK));
        Block block = blocks.computeIfAbsent(pattern.key(), _ -> new Block(code, kernels.lanes(), cutBinds, pattern));
        return BLOCK.bind(shape(Lanes.BLOCK, code.taps() != 0), walk, kernels.lanes(), place, block);
    }

    private Kind kind(int nodeSize, int position) {
        int end = position + nodeSize;
        // Rows know nothing of the shift register, so they decide a node only while it is sure to be 0.
        if ((code.taps() != 0 && dataBefore[end] > 0) || nodeSize > Rows.MAX_PENALISED) {
            return Kind.MIXED;
        }
        return Kind.of(nodeSize, dataBefore[end] - dataBefore[position],
                dataBefore[position + 1] > dataBefore[position], dataBefore[end] > dataBefore[end - 1]);
    }

    private NodeShape shape(int nodeSize, boolean variant) {
        return new NodeShape(kernels.rows(), nodeSize, variant);
    }

    private int mask(Positions positions, int position) {
        return (int) ((positions.word(position >>> 6) << padding) >>> position) & 0xFFFF;
    }
}

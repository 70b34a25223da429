package io.polarlane.internal.decoder.batchsc;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.Positions;
import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes.Turn;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.NodeType;
import io.polarlane.internal.simd.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lays the tree of a code out as one list of steps, since every frame takes the same walk. */
final class Schedule {
    private static final int QUAD = 4;
    private static final int OCTET = 8;

    private final Positions data;
    private final FrozenSums frozen;
    private final long[] varying;
    private final FrameLanes.Layout layout;
    private final FrameLanes lanes;
    private final int firstData;
    private final List<Kernel> steps = new ArrayList<>();
    /** The slots that are taken, and masks of the leaves that wait there to be noted and of those that hold data. */
    private int slots;
    private int waiting;
    private int waitingData;

    private Schedule(MotherCode code, FrozenSums frozen, FrameLanes.Layout layout, FrameLanes lanes) {
        data = code.data();
        this.frozen = frozen;
        varying = frozen.varying(data);
        this.layout = layout;
        this.lanes = lanes;
        firstData = IntStream.range(0, code.length()).filter(data::contains).findFirst().orElse(0);
    }

    static Kernel of(MotherCode code, FrozenSums frozen, FrameLanes.Layout layout, FrameLanes lanes) {
        Schedule schedule = new Schedule(code, frozen, layout, lanes);
        schedule.finished(layout.length(), 0, false);
        schedule.noteLeaves();
        return new Sequence(schedule.steps);
    }

    /** The f and g evaluations of SC that stops at every node of a known {@link NodeType}. */
    static long fgOps(Positions data, int size, int position) {
        if (type(data, size, position) != NodeType.MIXED) {
            return 0;
        }
        int half = size / 2;
        return (type(data, half, position) == NodeType.RATE_0 ? half : size)
                + fgOps(data, half, position) + fgOps(data, half, position + half);
    }

    private static NodeType type(Positions data, int size, int position) {
        int count = 0;
        for (int i = position; i < position + size; i++) {
            count += data.contains(i) ? 1 : 0;
        }
        return NodeType.of(size, count, data.contains(position), data.contains(position + size - 1));
    }

    /** Decides a node, and finishes its partial sums. */
    private void finished(int size, int position, boolean leftIsReady) {
        int done = Math.max(walk(size, position, leftIsReady), OCTET);
        if (done < size) {
            steps.add(lanes.combine(position + size, done, size));
        }
    }

    /**
     * Decides a node. Returns the size of its last descendant whose partial sums are finished.
     *
     * @param leftIsReady whether the step that led to the node went on to its left child
     */
    private int walk(int size, int position, boolean leftIsReady) {
        if (isWord(size, position)) {
            decideWord(size, position);
            return size;
        }
        if (size == QUAD) {
            decideQuad(position);
            propagate(size, position);
            return size;
        }
        int half = size / 2;
        boolean skipsLeft = isSkipped(half, position);
        if (!skipsLeft) {
            finished(half, position, !leftIsReady && descend(size, position, Turn.LEFT));
        }
        if (isSkipped(half, position + half)) {
            propagate(half, position + half);
            return size;
        }
        return walk(half, position + half, descend(size, position, skipsLeft ? Turn.PAST_ZEROS : Turn.RIGHT));
    }

    /** Goes to a child, and tells whether on to its left child too. A quad works out its own LLRs. */
    private boolean descend(int size, int position, Turn turn) {
        int half = size / 2;
        int child = turn == Turn.LEFT ? position : position + half;
        boolean thenLeft = half > OCTET && !isWord(half, child) && !isSkipped(half / 2, child);
        if (half > QUAD) {
            steps.add(lanes.descend(size, position, turn, thenLeft));
        }
        return thenLeft;
    }

    private boolean isWord(int size, int position) {
        boolean hasParity = size <= FrameLanes.Word.LARGEST_PARITY && Bits.get(varying, position) == 0;
        return size >= OCTET && IntStream.range(position, position + size)
                .allMatch(i -> data.contains(i) ? !frozen.hasEffects(i) : i == position && hasParity);
    }

    private void decideWord(int size, int position) {
        boolean parity = !data.contains(position);
        steps.add(lanes.decide(new FrameLanes.Word(size, position, parity, slots)));
        await(parity ? 0b11 : 0b1, parity ? 0b10 : 0b1);
    }

    /** Whether a node is known to be all zeros, and the screen has no use for its LLRs. */
    private boolean isSkipped(int size, int position) {
        return (layout.toll() == null || position + size <= firstData)
                && IntStream.range(position, position + size)
                        .noneMatch(i -> data.contains(i) || Bits.get(varying, i) != 0);
    }

    private void decideQuad(int position) {
        int leaves = 0;
        int effects = 0;
        for (int i = 0; i < QUAD; i++) {
            if (data.contains(position + i)) {
                leaves |= 1 << i;
                effects |= frozen.effect(position + i, position / OCTET) << (Byte.SIZE * i);
            }
        }
        steps.add(lanes.decide(new FrameLanes.Quad(position, leaves, effects, slots)));
        await(0b1111, leaves);
    }

    /** Takes a quad's slots for these leaves. */
    private void await(int leaves, int dataLeaves) {
        waiting |= leaves << slots;
        waitingData |= dataLeaves << slots;
        slots += QUAD;
        if (slots == FrameLanes.MOST_LEAVES) {
            noteLeaves();
        }
    }

    /** After the second half of an octet, passes on what its decisions mean for later ones. */
    private void propagate(int size, int position) {
        if (size != QUAD || position % OCTET == 0) {
            return;
        }
        int octet = position / OCTET;
        List<FrameLanes.Effect> effects = new ArrayList<>();
        for (int leaf = 0; leaf < OCTET; leaf++) {
            int source = OCTET * octet + leaf;
            for (int later = octet + 1; frozen.hasEffects(source) && later < layout.octets(); later++) {
                if (frozen.effect(source, later) != 0) {
                    effects.add(new FrameLanes.Effect(leaf, later, frozen.effect(source, later)));
                }
            }
        }
        if (!effects.isEmpty()) {
            steps.add(lanes.propagate(octet, effects));
        }
    }

    private void noteLeaves() {
        if (waiting != 0 && layout.bits() == Short.SIZE) {
            steps.add(lanes.note(waiting, waitingData));
        }
        slots = 0;
        waiting = 0;
        waitingData = 0;
    }
}

package io.polarlane.interframe;

import io.polarlane.core.Bits;
import io.polarlane.core.MotherCode;
import io.polarlane.core.Positions;
import io.polarlane.kernel.FrameLanes;
import io.polarlane.kernel.Kernel;
import io.polarlane.kernel.NodeType;
import io.polarlane.kernel.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lays the tree of a code out as one list of steps, since every frame takes the same walk. */
final class Schedule {
    private static final int QUAD = 4;
    private static final int OCTET = 8;

    private final Positions data;
    private final FrozenValues frozen;
    private final long[] varying;
    private final FrameLanes.Layout layout;
    private final FrameLanes lanes;
    private final int firstData;
    private final List<Kernel> steps = new ArrayList<>();
    /** The leaves that wait to be noted, and which of them hold data. */
    private int waiting;
    private int waitingData;

    private Schedule(MotherCode code, FrozenValues frozen, FrameLanes.Layout layout, FrameLanes lanes) {
        data = code.data();
        this.frozen = frozen;
        varying = frozen.varying(data);
        this.layout = layout;
        this.lanes = lanes;
        firstData = IntStream.range(0, code.length()).filter(data::contains).findFirst().orElse(0);
    }

    static Kernel of(MotherCode code, FrozenValues frozen, FrameLanes.Layout layout, FrameLanes lanes) {
        Schedule schedule = new Schedule(code, frozen, layout, lanes);
        schedule.finished(layout.length(), 0);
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
    private void finished(int size, int position) {
        int done = walk(size, position);
        if (Math.max(done, OCTET) < size) {
            steps.add(lanes.combine(position + size, Math.max(done, OCTET), size));
        }
    }

    /** Decides a node. Returns the size of its last descendant whose partial sums are finished. */
    private int walk(int size, int position) {
        if (isHard(size, position)) {
            if (layout.toll() != null) {
                // The rival's score depends on the order of the leaves.
                noteLeaves();
            }
            steps.add(lanes.hardDecisions(size, position));
            propagate(size, position);
            return size;
        }
        if (size == QUAD) {
            decide(position);
            propagate(size, position);
            return size;
        }
        int half = size / 2;
        boolean skipsLeft = isSkipped(half, position);
        if (!skipsLeft) {
            if (needsLlrs(half, position)) {
                steps.add(lanes.f(size));
            }
            finished(half, position);
        }
        if (isSkipped(half, position + half)) {
            propagate(half, position + half);
            return size;
        }
        if (needsLlrs(half, position + half)) {
            steps.add(lanes.g(size, position, skipsLeft));
        }
        return walk(half, position + half);
    }

    /** A quad that is decided leaf by leaf works out its own. */
    private boolean needsLlrs(int size, int position) {
        return size > QUAD || isHard(size, position);
    }

    private boolean isHard(int size, int position) {
        return IntStream.range(position, position + size).allMatch(i -> data.contains(i) && !frozen.hasEffects(i));
    }

    /** Whether a node is known to be all zeros, and the screen has no use for its LLRs. */
    private boolean isSkipped(int size, int position) {
        return (layout.toll() == null || position + size <= firstData)
                && IntStream.range(position, position + size)
                        .noneMatch(i -> data.contains(i) || Bits.get(varying, i) != 0);
    }

    private void decide(int position) {
        int leaves = 0;
        int effects = 0;
        for (int i = 0; i < QUAD; i++) {
            if (data.contains(position + i)) {
                leaves |= 1 << i;
                effects |= frozen.effect(position + i, position / OCTET) << (Byte.SIZE * i);
            }
        }
        steps.add(lanes.decide(new FrameLanes.Quad(position, leaves, effects, waiting)));
        waitingData |= leaves << waiting;
        waiting += QUAD;
        if (waiting == FrameLanes.MOST_LEAVES) {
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
        if (waiting > 0 && layout.bits() == Short.SIZE) {
            steps.add(lanes.note(waiting, waitingData));
        }
        waiting = 0;
        waitingData = 0;
    }
}

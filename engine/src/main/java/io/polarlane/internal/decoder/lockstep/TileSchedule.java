package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.decoder.lockstep.kernel.NodeVisit;
import io.polarlane.internal.simd.NodeType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One decoder's schedule for a tile of 16 leaves: its nodes from left to right. Masks have one bit a leaf. */
final class TileSchedule {
    /**
     * What tiles with the same schedule have in common.
     *
     * @param forced the frozen leaves whose value comes from the shift register
     * @param lastPenalty the last leaf, counted from the tile's first, that can change which path wins
     */
    record Pattern(int data, int forced, int lastPenalty) {
        long key() {
            return ((long) lastPenalty << 32) | ((long) forced << 16) | data;
        }
    }

    /**
     * A node to decide.
     *
     * @param end the leaf after it
     * @param forks its leaves that hold data
     * @param fgOps one path's f and g evaluations on the way to it
     * @param decisive whether no penalty can follow this node's, so that its best path is the frame's best
     * @param walked how many entries follow that decide this node leaf by leaf, to be used where it has a close call
     */
    record Entry(Lanes.Node node, int row, int size, int end, int forks, int fgOps, boolean decisive, int walked) {}

    final Pattern pattern;
    final Entry[] entries;
    /** The f and g evaluations of one path that meets no close call. */
    final int fgOps;

    private final MotherCode code;
    private final Lanes lanes;
    private final Shortcuts shortcuts;
    private final short @Nullable [] effects;

    /**
     * Schedules a tile.
     *
     * @param effects the tile's {@link PendingBits#effects}, if a matrix forces any of its leaves
     */
    TileSchedule(MotherCode code, Lanes lanes, Shortcuts shortcuts, Pattern pattern, short @Nullable [] effects) {
        this.effects = effects;
        this.code = code;
        this.lanes = lanes;
        this.shortcuts = shortcuts;
        this.pattern = pattern;
        entries = schedule(false, Lanes.LLRS, Lanes.TILE, Lanes.TILE, 0).toArray(new Entry[0]);
        int total = 0;
        for (int i = 0; i < entries.length; i += 1 + entries[i].walked) {
            total += entries[i].fgOps;
        }
        fgOps = total;
    }

    /** The entries of the node of this size and position, which is reached from the node of size top at this row. */
    private List<Entry> schedule(boolean turnsRight, int row, int top, int size, int position) {
        int all = (1 << size) - 1;
        int data = (pattern.data >>> position) & all;
        int forced = (pattern.forced >>> position) & all;
        NodeType type = NodeType.of(size, Integer.bitCount(data), (data & 1) != 0, data >>> (size - 1) != 0);
        boolean decisive = data != 0 && position + size > pattern.lastPenalty;
        boolean flips = type == NodeType.RATE_1 || type == NodeType.PARITY;
        // The cut is a rule about single leaves, so a node in which it has something to decide is walked. Two
        // leaves are walked sooner than searched for that.
        boolean mayWalk = flips && (shortcuts == Shortcuts.NONE || (shortcuts != Shortcuts.ALL && !decisive));
        boolean mustWalk = mayWalk && (shortcuts != Shortcuts.UNLESS_CLOSE || size == 2);
        // The parity register shows only the next five leaves.
        if (type == NodeType.MIXED || mustWalk
                || (effects == null && !code.convolutional() && forced >>> MotherCode.PARITY_PERIOD != 0)) {
            return children(turnsRight, row, top, size, position);
        }
        NodeVisit.Register register = effects != null ? matrixRegister(effects, size, position, forced)
                : code.taps() != 0 ? shiftRegister(size, data, forced) : null;
        NodeVisit visit = new NodeVisit(turnsRight, row, top, size, type, position, register);
        if (!mayWalk) {
            return List.of(entry(visit, data, decisive, 0));
        }
        List<Entry> walk = children(false, visit.nodeRow(), size, size, position);
        List<Entry> choice = new ArrayList<>();
        choice.add(entry(visit.approach(), 0, false, 0));
        choice.add(entry(visit.arrival(), data, false, walk.size()));
        choice.addAll(walk);
        return choice;
    }

    private NodeVisit.Register shiftRegister(int size, int data, int forced) {
        int all = (1 << size) - 1;
        short[] response = new short[size];
        for (int leaf = size - 1, register = 1; leaf >= 0; leaf--) {
            register = code.step(register);
            response[leaf] = (short) register;
        }
        return code.convolutional() ? new NodeVisit.Register(forced, all, data, response)
                : new NodeVisit.Register(forced, data, all, response);
    }

    /** In every type of node the forced leaves come before the data, so no effect is lost within one. */
    private NodeVisit.@Nullable Register matrixRegister(short[] effects, int size, int position, int forced) {
        short[] response = new short[size];
        int fed = 0;
        for (int leaf = 0; leaf < size; leaf++) {
            response[leaf] = (short) (effects[position + leaf] >>> (size - 1 - leaf));
            fed |= response[leaf] != 0 ? 1 << leaf : 0;
        }
        return pattern.forced >>> position == 0 ? null : new NodeVisit.Register(forced, fed, fed, response);
    }

    private List<Entry> children(boolean turnsRight, int row, int top, int size, int position) {
        int half = size / 2;
        List<Entry> both = new ArrayList<>(schedule(turnsRight, row, top, half, position));
        both.addAll(schedule(true, row + 2 * (top - size), half, half, position + half));
        return both;
    }

    private Entry entry(NodeVisit visit, int data, boolean decisive, int walked) {
        return new Entry(lanes.bind(visit), visit.nodeRow(), visit.size(), visit.position() + visit.size(),
                Integer.bitCount(data), visit.fgOps(), decisive, walked);
    }
}

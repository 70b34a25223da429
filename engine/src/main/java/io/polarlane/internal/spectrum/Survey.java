package io.polarlane.internal.spectrum;

import io.polarlane.internal.code.Framing;
import java.util.ArrayList;
import java.util.List;

/** The search of a code that is too large to enumerate: the proof, and then the list, with a census for each block. */
public final class Survey {
    /** What the proof may spend on weights that it was not asked to prove. It often beats the list there. */
    private static final long SPARE_STEPS = 90_000_000;
    /** The share of the time after which the proof gives way to the list. */
    private static final double PROOF_SHARE = 0.9;

    private final Framing framing;
    private final int maxWeight;
    private final List<Census> blocks = new ArrayList<>();
    private final List<TreeSearch> proofs = new ArrayList<>();

    /** A {@code maxWeight} of 0 stands for half as much again as the distance, and at least 4 more. */
    public Survey(Framing framing, int maxWeight) {
        this.framing = framing;
        this.maxWeight = maxWeight;
        for (int block = 0; block < framing.blocks(); block++) {
            blocks.add(new Census(framing.matching().length()));
        }
    }

    /**
     * Proves the lightest weight's count, or with {@code exact} every count, within the time and the steps. Returns
     * false if a limit cut that or the list short.
     */
    public boolean run(Budget budget, long nanos, long steps, boolean exact, int paths) throws InterruptedException {
        List<PreTransform> transforms = new ArrayList<>();
        for (int block = 0; block < blocks.size(); block++) {
            transforms.add(new PreTransform(framing, block, budget));
            transforms.getLast().countBasis(blocks.get(block));
            proofs.add(new TreeSearch(transforms.getLast(), blocks.get(block), budget));
        }
        budget.allow((long) (PROOF_SHARE * nanos), steps);
        if (prove(exact)) {
            budget.allow((long) (PROOF_SHARE * nanos), SPARE_STEPS);
            prove(true);
        }
        budget.allow(nanos, Long.MAX_VALUE);
        boolean listed = true;
        for (int block = 0; block < blocks.size(); block++) {
            if (blocks.get(block).provenThrough() < ceiling()) {
                listed &= new WordList(transforms.get(block), blocks.get(block), paths, ceiling()).run(budget);
            }
        }
        return listed && blocks.get(furthestBehind()).provenThrough() >= goal(exact);
    }

    /** What has been found so far, in a whole frame. */
    public Census census() {
        proofs.forEach(TreeSearch::publish);
        return blocks.stream().reduce(Census::beside).orElseThrow();
    }

    /** The highest weight that is looked for. */
    public int ceiling() {
        int usual = lightest() + Math.max(4, lightest() / 2);
        return Math.min(maxWeight > 0 ? maxWeight : usual, framing.matching().length());
    }

    private boolean prove(boolean exact) throws InterruptedException {
        while (blocks.get(furthestBehind()).provenThrough() < goal(exact)) {
            if (!proofs.get(furthestBehind()).proveNextWeight()) {
                return false;
            }
        }
        return true;
    }

    private int furthestBehind() {
        return blocks.getFirst().provenThrough() <= blocks.getLast().provenThrough() ? 0 : blocks.size() - 1;
    }

    private int goal(boolean exact) {
        return exact ? ceiling() : Math.min(lightest(), ceiling());
    }

    private int lightest() {
        return blocks.stream().mapToInt(Census::lightest).min().orElseThrow();
    }
}

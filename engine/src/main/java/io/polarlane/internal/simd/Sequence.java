package io.polarlane.internal.simd;

import java.util.List;

/** Kernels in turn, each with the same operand. It returns the last one's result. */
public final class Sequence extends Kernel {
    private final Kernel[] steps;

    public Sequence(List<Kernel> steps) {
        this.steps = steps.toArray(Kernel[]::new);
    }

    @Override
    protected int run(int operand) {
        int result = 0;
        for (Kernel step : steps) {
            result = call(step, operand);
        }
        return result;
    }
}

package io.polarlane.internal.decoder.sequential;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.exact.Trace;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the stack and Fano algorithms share: the metric γ = φ − E0, the work limit, and when a search is over. */
public abstract sealed class SequentialDecoder implements TreeDecoder permits FanoDecoder, StackDecoder {
    /**
     * What a search needs besides its own parameter.
     *
     * @param bias each bit channel's cutoff rate E0, in bits
     * @param typicalLlr the root mean square of the channel's LLRs
     * @param limit the most visits that a frame may take
     * @param check tells whether a packed codeword passes the CRC, and may spoil it; null without a CRC
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the innermost loop.
    public record Setup(MotherCode code, LlrTree tree, double[] bias, double typicalLlr, int limit,
            @Nullable Predicate<long[]> check, @Nullable Trace trace) {}

    /** Complete paths that may be tried against the CRC. False alarms are then no likelier than with a list of 8. */
    private static final int MAX_CANDIDATES = 8;
    /** A visit can cost N f/g evaluations, so visits alone would not bound a long code's time. */
    private static final long FG_OPS_PER_VISIT = 128;

    final MotherCode code;
    final LlrTree tree;
    final double[] bias;
    final @Nullable Trace trace;
    private final Setup setup;
    private final double totalBias;
    /** The decisions of the complete paths found so far, and their metrics. */
    private final long[][] candidates;
    private final double[] candidateMetrics = new double[MAX_CANDIDATES];
    private final long[] scratch;
    private int found;
    private int answer;
    private int visitsLeft;
    private final long maxFgOps;

    SequentialDecoder(Setup setup) {
        this.setup = setup;
        code = setup.code;
        tree = setup.tree;
        bias = setup.bias;
        trace = setup.trace;
        totalBias = Arrays.stream(bias).sum();
        maxFgOps = FG_OPS_PER_VISIT * setup.limit;
        scratch = new long[Bits.words(code.length())];
        candidates = new long[setup.check == null ? 1 : MAX_CANDIDATES][scratch.length];
    }

    @Override
    public final int decode(float[] llrs, int offset) {
        double scale = FrameScale.of(llrs, offset, code.length(), setup.typicalLlr);
        if (trace != null && scale != 1) {
            trace.line("the LLRs are far from the channel's scale, so they are multiplied by %.3g", scale);
        }
        tree.start(llrs, offset, scale);
        found = 0;
        answer = 0;
        visitsLeft = setup.limit;
        search();
        if (trace != null && found == 0) {
            trace.line("failure: %s", visitsLeft < 0 ? "the work limit was reached" : "every path was pruned");
        }
        return Math.min(found, 1);
    }

    /** Runs until {@link #visit} or {@link #complete} says to stop, or no path is left. */
    abstract void search();

    /** Counts one step forward, and tells whether the limit allows it. */
    final boolean visit() {
        visitsLeft = tree.fgOps() > maxFgOps ? -1 : visitsLeft - 1;
        return visitsLeft >= 0;
    }

    final int visits() {
        return setup.limit - visitsLeft;
    }

    /** Takes the tree's decisions as a complete path, and tells whether the search is over. */
    final boolean complete(double metric) {
        for (int i = 0; i < found; i++) {
            if (Arrays.equals(candidates[i], tree.decisions)) {
                return false;
            }
        }
        System.arraycopy(tree.decisions, 0, candidates[found], 0, scratch.length);
        candidateMetrics[found] = metric;
        boolean passed = true;
        if (setup.check != null) {
            encode(found, scratch);
            passed = setup.check.test(scratch);
        }
        if (trace != null) {
            trace.line("%s: %s, metric %s", passed ? "result" : "fails the CRC",
                    trace.label(tree.decisions, code.length()), Trace.number(metric));
        }
        answer = passed ? found : 0;
        return ++found == candidates.length || passed;
    }

    private void encode(int candidate, long[] words) {
        System.arraycopy(candidates[candidate], 0, words, 0, scratch.length);
        Bits.transform(words, code.length());
    }

    /** The path that passed the CRC, or else the first that was completed. */
    @Override
    public final void codeword(int rank, long[] words) {
        encode(answer, words);
    }

    @Override
    public final double penalty(int rank) {
        return (code.length() - totalBias - candidateMetrics[answer]) / LlrTree.BITS_PER_NAT;
    }

    @Override
    public List<Counter> counters() {
        return List.of(Counter.of(Counter.FG_OPS, tree::fgOps));
    }
}

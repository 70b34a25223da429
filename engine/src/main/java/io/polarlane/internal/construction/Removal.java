package io.polarlane.internal.construction;

import io.polarlane.internal.code.Limits;
import io.polarlane.internal.code.Quote;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.spec.Spec;
import io.polarlane.spi.Key;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The bits of the mother codeword that are not sent. Immutable. */
public final class Removal {
    private static final String BIT_REVERSAL = "bit-reversal";

    private final boolean shortened;
    private final boolean[] removed;

    private Removal(boolean shortened, boolean[] removed) {
        this.shortened = shortened;
        this.removed = removed;
    }

    /** Fits the next power of two to {@code n} by shortening its last bits or puncturing its first. */
    public static Removal atOneEnd(int n, boolean shortened) {
        boolean[] removed = new boolean[RateMatching.motherLength(n)];
        Arrays.fill(removed, shortened ? n : 0, shortened ? removed.length : removed.length - n, true);
        return new Removal(shortened, removed);
    }

    /** The same, with the bits of each index reversed. */
    public static Removal byBitReversal(int n, boolean shortened) {
        boolean[] end = atOneEnd(n, shortened).removed;
        boolean[] removed = new boolean[end.length];
        for (int i = 0; i < end.length; i++) {
            removed[Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(end.length) + 1)] = end[i];
        }
        return new Removal(shortened, removed);
    }

    /** Exactly these positions, which must leave {@code n} of a power of two. */
    public static Removal of(int n, boolean shortened, int[] positions) {
        String kind = shortened ? "shortened" : "punctured";
        long length = (long) n + positions.length;
        if (Long.bitCount(length) != 1 || length > Limits.LENGTH) {
            int usual = RateMatching.motherLength(n);
            throw new IllegalArgumentException("N = " + n + " and " + positions.length + " " + kind + " positions make "
                    + length + ", which is no power of two up to " + Limits.LENGTH + "; list " + (usual - n)
                    + " positions, or change N");
        }
        boolean[] removed = new boolean[(int) length];
        for (int position : positions) {
            if (position < 0 || position >= length) {
                throw new IllegalArgumentException("the " + kind + " position " + position + " is not in the mother"
                        + " code; count from 0 to " + (length - 1));
            }
            if (removed[position]) {
                throw new IllegalArgumentException("the " + kind + " position " + position + " is listed twice; list"
                        + " each once");
            }
            removed[position] = true;
        }
        return new Removal(shortened, removed);
    }

    /** Reads the keys that {@link #spec} writes; null if they are not there. */
    public static @Nullable Removal read(int n, Spec spec) {
        if (spec.get("removed").isEmpty() && spec.get("at").isEmpty()) {
            return null;
        }
        boolean shortened = Key.choice("removed", "", "shortened", "punctured")
                .read(spec.get("removed").orElse("")).equals("shortened");
        return spec.get("at").map(at -> parse(n, shortened, at)).orElseGet(() -> atOneEnd(n, shortened));
    }

    private static Removal parse(int n, boolean shortened, String at) {
        if (at.equalsIgnoreCase(BIT_REVERSAL)) {
            return byBitReversal(n, shortened);
        }
        return of(n, shortened, Arrays.stream(at.split("\\.", -1)).mapToInt(cell -> {
            if (!cell.matches("[0-9]{1,9}")) {
                throw new IllegalArgumentException(
                        Quote.of(cell) + " is not a position; write at=3.7 or at=" + BIT_REVERSAL);
            }
            return Integer.parseInt(cell);
        }).toArray());
    }

    public int motherLength() {
        return removed.length;
    }

    /** The inputs of the transform that can carry data, in rising order. */
    public int[] usable() {
        boolean[] unusable = RemovedBits.unusable(matching(false));
        return IntStream.range(0, removed.length).filter(i -> !unusable[i]).toArray();
    }

    RateMatching matching(boolean bitReversed) {
        return RateMatching.without(removed, shortened, bitReversed);
    }

    /** The inputs that no precoder may reach, since a shortened bit would then depend on the data. */
    boolean[] fixedInputs() {
        return shortened ? RemovedBits.unusable(matching(false)) : new boolean[removed.length];
    }

    /** The keys of a code's spec, each after a comma. */
    String spec() {
        String at = at();
        return sent() == removed.length ? "" : ",removed=" + kind() + (at.isEmpty() ? "" : ",at=" + at);
    }

    /** The words of a code's description, after a comma. */
    String description() {
        String at = at();
        String where = at.equals(BIT_REVERSAL) ? " by bit reversal" : " at " + Digest.unlessShort(at.replace('.', ' '));
        return sent() == removed.length ? "" : ", " + kind() + " from " + removed.length + (at.isEmpty() ? "" : where);
    }

    private String kind() {
        return shortened ? "shortened" : "punctured";
    }

    private int sent() {
        return (int) IntStream.range(0, removed.length).filter(i -> !removed[i]).count();
    }

    /** The same positions always get the same text, however they were given, so that equal codes have equal specs. */
    private String at() {
        if (Arrays.equals(removed, atOneEnd(sent(), shortened).removed)) {
            return "";
        }
        return Arrays.equals(removed, byBitReversal(sent(), shortened).removed) ? BIT_REVERSAL
                : IntStream.range(0, removed.length).filter(i -> removed[i]).mapToObj(Integer::toString)
                        .collect(Collectors.joining("."));
    }
}

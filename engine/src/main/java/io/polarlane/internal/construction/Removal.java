package io.polarlane.internal.construction;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Maxima;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.Quote;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.spec.Spec;
import io.polarlane.spi.Key;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The bits of the mother codeword that are not sent. Immutable. */
public final class Removal {
    private static final String BIT_REVERSAL = "bit-reversal";

    private final boolean shortened;
    private final boolean[] removed;
    /** Which of the removed bits are shortened, for a removal that is {@link #stated}; else null. */
    private final boolean @Nullable [] zeros;

    private Removal(boolean shortened, boolean[] removed) {
        this(shortened, removed, null);
    }

    private Removal(boolean shortened, boolean[] removed, boolean @Nullable [] zeros) {
        this.zeros = zeros;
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
        return new Removal(shortened, mask(n, shortened ? "shortened" : "punctured", positions));
    }

    /** Bits of both kinds, for which no input is frozen: the code must allow for them itself, as a subcode does. */
    public static Removal stated(int n, int[] shortened, int[] punctured) {
        boolean[] removed =
                mask(n, "removed", IntStream.concat(IntStream.of(shortened), IntStream.of(punctured)).toArray());
        boolean[] zeros = new boolean[removed.length];
        IntStream.of(shortened).forEach(position -> zeros[position] = true);
        return new Removal(false, removed, n == removed.length ? null : zeros);
    }

    private static boolean[] mask(int n, String kind, int[] positions) {
        long length = (long) n + positions.length;
        if (Long.bitCount(length) != 1 || length > Maxima.LENGTH) {
            int usual = RateMatching.motherLength(n);
            throw new IllegalArgumentException("N = " + n + " and " + positions.length + " " + kind + " positions make "
                    + length + ", which is no power of two up to " + Maxima.LENGTH + "; list " + (usual - n)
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
        return removed;
    }

    /** Reads the keys that {@link #spec} writes; null if they are not there. */
    public static @Nullable Removal read(int n, Spec spec) {
        boolean isStated = spec.get("shortened").isPresent() || spec.get("punctured").isPresent();
        if (spec.get("removed").isEmpty() && spec.get("at").isEmpty()) {
            return isStated ? stated(n, positions(spec.get("shortened")), positions(spec.get("punctured"))) : null;
        }
        if (isStated) {
            throw new IllegalArgumentException("the keys shortened and punctured take the place of removed and at;"
                    + " keep one pair");
        }
        boolean shortened = Key.choice("removed", "", "shortened", "punctured")
                .read(spec.get("removed").orElse("")).equals("shortened");
        Optional<String> at = spec.get("at");
        return at.isEmpty() ? atOneEnd(n, shortened)
                : at.get().equalsIgnoreCase(BIT_REVERSAL) ? byBitReversal(n, shortened)
                : of(n, shortened, positions(at));
    }

    private static int[] positions(Optional<String> list) {
        return list.stream().flatMap(text -> Arrays.stream(text.split("\\.", -1))).mapToInt(cell -> {
            if (!cell.matches("[0-9]{1,9}")) {
                throw new IllegalArgumentException(
                        Quote.of(cell) + " is not a position; write at=3.7 or at=" + BIT_REVERSAL);
            }
            return Integer.parseInt(cell);
        }).toArray();
    }

    public int motherLength() {
        return removed.length;
    }

    /** The inputs of the transform that can carry data, in rising order. */
    public int[] usable() {
        boolean[] unusable = RemovedBits.unusable(forDesign());
        return where(i -> !unusable[i]).toArray();
    }

    RateMatching matching(boolean bitReversed) {
        return RateMatching.without(removed, this::isShortened, bitReversed);
    }

    /** What a rate profile must allow for. */
    RateMatching forDesign() {
        return zeros == null ? matching(false) : atOneEnd(removed.length, false).matching(false);
    }

    private boolean isShortened(int position) {
        return zeros == null ? shortened : zeros[position];
    }

    /** Refuses a code that does not allow for a stated removal. Any other holds by the inputs that it freezes. */
    void check(MotherCode mother) {
        if (zeros == null) {
            return;
        }
        Precoder.requireRoom(removed.length);
        long[][] rows = mother.generator();
        where(i -> removed[i] && isShortened(i)).forEach(position -> {
            if (Arrays.stream(rows).anyMatch(row -> Bits.get(row, position) != 0)) {
                throw new IllegalArgumentException("the shortened bit " + position + " is not 0 in every codeword; add"
                        + " the constraint that makes it so, or puncture it");
            }
        });
        Echelon span = new Echelon(sent());
        if (!Arrays.stream(Bits.columns(rows, where(i -> !removed[i]).toArray())).allMatch(span::add)) {
            throw new IllegalArgumentException("two codewords differ only in punctured bits, so no receiver can tell"
                    + " them apart; puncture other bits, or lower K");
        }
    }

    /** The inputs that no precoder may reach, since a shortened bit would then depend on the data. */
    boolean[] fixedInputs() {
        return shortened ? RemovedBits.unusable(matching(false)) : new boolean[removed.length];
    }

    /** The keys of a code's spec, each after a comma. */
    String spec() {
        if (zeros != null) {
            return stated(",shortened=", true) + stated(",punctured=", false);
        }
        String at = at();
        return sent() == removed.length ? "" : ",removed=" + kind() + (at.isEmpty() ? "" : ",at=" + at);
    }

    /** The words of a code's description, after a comma. */
    String description() {
        if (zeros != null) {
            return ", cut from " + removed.length + " at " + Digest.of(spec());
        }
        String at = at();
        String where = at.equals(BIT_REVERSAL) ? " by bit reversal" : " at " + Digest.unlessShort(at.replace('.', ' '));
        return sent() == removed.length ? "" : ", " + kind() + " from " + removed.length + (at.isEmpty() ? "" : where);
    }

    private String stated(String key, boolean ofShortened) {
        String list = list(i -> removed[i] && isShortened(i) == ofShortened);
        return list.isEmpty() ? "" : key + list;
    }

    private String list(IntPredicate chosen) {
        return where(chosen).mapToObj(Integer::toString).collect(Collectors.joining("."));
    }

    private IntStream where(IntPredicate chosen) {
        return IntStream.range(0, removed.length).filter(chosen);
    }

    private String kind() {
        return shortened ? "shortened" : "punctured";
    }

    private int sent() {
        return (int) where(i -> !removed[i]).count();
    }

    /** The same positions always get the same text, however they were given, so that equal codes have equal specs. */
    private String at() {
        if (Arrays.equals(removed, atOneEnd(sent(), shortened).removed)) {
            return "";
        }
        return Arrays.equals(removed, byBitReversal(sent(), shortened).removed) ? BIT_REVERSAL : list(i -> removed[i]);
    }
}

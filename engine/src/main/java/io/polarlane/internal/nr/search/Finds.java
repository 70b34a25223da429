package io.polarlane.internal.nr.search;

import io.polarlane.internal.nr.NrChannels;
import java.util.Arrays;
import java.util.Objects;

/** The DCIs of one slot, in the order of their CCEs. No two share a CCE. For one thread. */
public final class Finds {
    /** One DCI. It is reused for later slots. */
    public static final class Find {
        public final byte[] payload = new byte[NrChannels.MAX_DCI_PAYLOAD];
        public int cce;
        public int cces;
        public int size;
        public int rnti;
        /** Its evidence, less what its payload could have fitted of noise. */
        double margin;
    }

    /** The finds, and then spare ones. */
    private final Find[] finds;
    private int count;

    Finds(int cces) {
        finds = new Find[cces + 1];
        Arrays.setAll(finds, _ -> new Find());
    }

    public int count() {
        return count;
    }

    public Find get(int index) {
        return finds[Objects.checkIndex(index, count)];
    }

    void clear() {
        count = 0;
    }

    /** The one to fill for {@link #offer}. */
    Find next() {
        return finds[count];
    }

    boolean overlaps(int cce, int cces) {
        for (int i = 0; i < count; i++) {
            if (overlap(finds[i], cce, cces)) {
                return true;
            }
        }
        return false;
    }

    /** Adds {@link #next} in place of those that it overlaps, unless one of them has as wide a margin. */
    boolean offer() {
        Find offered = next();
        for (int i = 0; i < count; i++) {
            if (overlap(finds[i], offered.cce, offered.cces) && finds[i].margin >= offered.margin) {
                return false;
            }
        }
        int kept = 0;
        for (int i = 0; i <= count; i++) {
            if (i == count || !overlap(finds[i], offered.cce, offered.cces)) {
                swap(i, kept++);
            }
        }
        count = kept;
        for (int i = count - 1; i > 0 && finds[i].cce < finds[i - 1].cce; i--) {
            swap(i, i - 1);
        }
        return true;
    }

    private void swap(int one, int other) {
        Find find = finds[one];
        finds[one] = finds[other];
        finds[other] = find;
    }

    private static boolean overlap(Find find, int cce, int cces) {
        return find.cce < cce + cces && cce < find.cce + find.cces;
    }
}

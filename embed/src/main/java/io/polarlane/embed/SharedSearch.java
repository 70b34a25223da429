package io.polarlane.embed;

import io.polarlane.BlindSearch;
import io.polarlane.Llrs;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** A blind search on the caller's memory. Threads may share it, and take turns. */
public final class SharedSearch {
    private static final int NUMBERS = 5;
    private static final int MAX_PAYLOAD = 140;
    private static final int RECORD_BYTES = NUMBERS * Integer.BYTES + MAX_PAYLOAD;

    private final BlindSearch search;
    private final int length;
    private final int slotsPerFrame;
    private final int[] numbers = new int[NUMBERS];
    private final byte[] payload = new byte[MAX_PAYLOAD];

    /** A slot has {@code length} LLRs, and its number returns to 0 after {@code slotsPerFrame}. */
    public SharedSearch(BlindSearch search, int length, int slotsPerFrame) {
        this.search = search;
        this.length = length;
        this.slotsPerFrame = slotsPerFrame;
    }

    /**
     * Searches slots, and returns how many DCIs they have.
     *
     * @param valueBytes 4 for float, 2 for int16 and 1 for int8
     * @param firstSlot the number of the first slot, which the others follow
     * @param found room for a record for each CCE of each slot. A record is five int32 (the slot's index in this call,
     *     the first CCE, the level, K and the RNTI) and 140 bytes, of which the first K are the payload's digits
     */
    public synchronized int search(long llrs, int valueBytes, float scale, int slots, int firstSlot, long found) {
        Llrs.Type type = valueBytes == Float.BYTES ? Llrs.Type.F32 : valueBytes == 1 ? Llrs.Type.I8 : Llrs.Type.I16;
        Llrs values = Llrs.of(Memory.at(llrs, (long) slots * length * valueBytes), type, scale);
        int count = 0;
        for (int slot = 0; slot < slots; slot++) {
            int dcis = search.search(values, slot, (firstSlot + slot) % slotsPerFrame);
            for (int dci = 0; dci < dcis; dci++, count++) {
                write(slot, dci, Memory.at(found + (long) count * RECORD_BYTES, RECORD_BYTES));
            }
        }
        return count;
    }

    private void write(int slot, int dci, MemorySegment record) {
        int size = search.size(dci);
        numbers[0] = slot;
        numbers[1] = search.cce(dci);
        numbers[2] = search.level(dci);
        numbers[3] = size;
        numbers[4] = search.rnti(dci);
        MemorySegment.copy(numbers, 0, record, ValueLayout.JAVA_INT_UNALIGNED, 0, NUMBERS);
        search.payload(dci, payload);
        for (int i = 0; i < size; i++) {
            payload[i] = (byte) ('0' + payload[i]);
        }
        MemorySegment.copy(payload, 0, record, ValueLayout.JAVA_BYTE, NUMBERS * Integer.BYTES, size);
    }
}

package io.polarlane.internal.nr;

import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a PBCH payload: the BCCH message of TS 38.331, and the eight bits of section 7.1.1 after it. */
final class MibFields {
    private MibFields() {}

    /** {@code sequence} is the one of TS 38.211 7.3.3.1 that the frame had, or −1 for none. */
    static Map<String, Object> of(byte[] payload, int lmax, int sequence) {
        Map<String, Object> fields = new LinkedHashMap<>();
        // The message's first bit chooses between a MIB and an extension that has no fields yet.
        boolean isMib = payload[0] == 0;
        fields.put("mib", isMib);
        if (isMib) {
            fields.put("sfn", number(payload, 1, 6) << 4 | number(payload, 24, 4));
        }
        fields.put("half_frame", number(payload, 28, 1));
        if (sequence >= 0) {
            fields.put("ssb_index", lmax == 64 ? number(payload, 29, 3) << 3 | sequence : sequence);
        }
        if (isMib) {
            fields.put("k_ssb", (lmax == 64 ? 0 : payload[29] << 4) | number(payload, 8, 4));
            fields.put("subcarrier_spacing_common", (lmax == 64 ? 60 : 15) << payload[7]);
            fields.put("dmrs_type_a_position", 2 + payload[12]);
            fields.put("coreset_zero", number(payload, 13, 4));
            fields.put("search_space_zero", number(payload, 17, 4));
            fields.put("cell_barred", payload[21] == 0);
            fields.put("intra_freq_reselection", payload[22] == 0);
        }
        return fields;
    }

    private static int number(byte[] bits, int from, int count) {
        int value = 0;
        for (int i = from; i < from + count; i++) {
            value = value << 1 | bits[i];
        }
        return value;
    }
}

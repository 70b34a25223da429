package io.polarlane.internal.nr.search;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.FrameDecoder;

/** One DCI size at one aggregation level, with its decoders. For one thread. */
final class DciSize {
    /** A list of 8 misses 1% where a Gaussian channel could carry about these nats: for each data bit, and per √D. */
    private static final double NATS_PER_BIT = 0.87;
    private static final double NATS_PER_ROOT = 0.55;
    /** How many deviations a frame that such a list decodes can lie below the mean energy at that SNR. */
    private static final double DEVIATIONS = 3.3;
    /** And this over D more: in short frames, energy says less about whether they decode. */
    private static final double SHORT_DEVIATIONS = 80;
    /** This far above that SNR, SC alone misses next to nothing. */
    private static final double STRONG = 3;
    /** The share of noise frames that SC's answer may add to the list's false alarms, in nats. */
    private static final double SC_FALSE_ALARMS = -26 * Math.log(2);

    final int size;
    final Framing framing;
    final FrameDecoder sc;
    final FrameDecoder list;
    /** The least energy of a dimension, over that of noise, at which there is hope. */
    final double leastEnergy;
    /** The SNR of a sent bit from which SC is enough. */
    final double strongSnr;
    /** The evidence with which an answer of SC needs no list. */
    final double conclusiveNats;

    DciSize(Framing framing, FrameDecoder sc, FrameDecoder list) {
        this.framing = framing;
        this.sc = sc;
        this.list = list;
        size = framing.payloadLength();
        int sent = framing.length();
        int dimensions = Math.min(sent, framing.mother().length());
        double nats = NATS_PER_BIT * framing.mother().data().count() + NATS_PER_ROOT * Math.sqrt(dimensions);
        double snr = Math.expm1(2 * nats / sent);
        // Over the noise's power, the energy is a non-central chi-square.
        double deviation = Math.sqrt(2 * dimensions + 4 * snr * sent);
        leastEnergy = 1 + (snr * sent - (DEVIATIONS + SHORT_DEVIATIONS / dimensions) * deviation) / dimensions;
        strongSnr = STRONG * snr;
        conclusiveNats = size * Math.log(2) - SC_FALSE_ALARMS;
    }
}

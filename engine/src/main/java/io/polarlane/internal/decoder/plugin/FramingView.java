package io.polarlane.internal.decoder.plugin;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Framing;
import io.polarlane.spi.CodeView;
import java.util.Objects;

/** A code, as a plug-in may see it. */
final class FramingView implements CodeView {
    private final Framing framing;

    FramingView(Framing framing) {
        this.framing = framing;
    }

    @Override
    public int length() {
        return framing.length();
    }

    @Override
    public int payloadLength() {
        return framing.payloadLength();
    }

    @Override
    public int motherLength() {
        return framing.mother().length();
    }

    @Override
    public boolean isData(int position) {
        return framing.mother().data().contains(Objects.checkIndex(position, motherLength()));
    }

    @Override
    public byte[][] precoder() {
        return rows(true);
    }

    @Override
    public byte[][] generator() {
        return rows(false);
    }

    /** The codeword of each data bit, or its transform, which is its own inverse and so gives the input. */
    private byte[][] rows(boolean transformed) {
        byte[][] rows = new byte[framing.mother().data().count()][motherLength()];
        for (int i = 0; i < rows.length; i++) {
            long[] data = framing.newBuffer();
            long[] word = framing.newBuffer();
            Bits.set(data, i, 1);
            framing.mother().encode(data, word);
            if (transformed) {
                Bits.transform(word, motherLength());
            }
            Bits.unpack(word, motherLength(), rows[i], 0);
        }
        return rows;
    }
}

package io.polarlane.internal.decoder.plugin;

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
}

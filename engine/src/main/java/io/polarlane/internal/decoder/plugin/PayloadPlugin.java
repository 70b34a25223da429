package io.polarlane.internal.decoder.plugin;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.OutsideReceiver;
import io.polarlane.internal.pipeline.Receiver;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.PayloadDecoder;
import java.util.List;

/** A family of whole receivers, which take the place of the pipeline. */
public final class PayloadPlugin extends Plugin {
    private final PayloadDecoder.Family family;

    PayloadPlugin(PayloadDecoder.Family family) {
        super(family, List.of());
        this.family = family;
    }

    public Receiver open(Framing code, String codeSpec, Settings resolved) {
        PayloadDecoder decoder = blame.ask("a decoder", () -> family.open(new PluginSetup(code, resolved), codeSpec));
        return new OutsideReceiver(code, decoder, blame::of);
    }

    /** Only a blind search asks for stages without asking for soft ones. */
    @Override
    public List<Stage> stages(Framing code, Settings resolved, boolean wholeList) {
        throw new IllegalArgumentException(name() + " gives payloads, and a blind search needs codewords; use scl:L=8");
    }
}

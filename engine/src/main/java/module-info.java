/** Polar and PAC codes, their construction and their decoders. Start at {@link io.polarlane.Code}. */
module io.polarlane.engine {
    requires static jdk.incubator.vector;
    requires jdk.management;
    requires static transitive org.jspecify;

    exports io.polarlane;
    exports io.polarlane.spi;

    uses io.polarlane.spi.DecoderFamily;

    // META-INF/services has the same list, for the class path.
    provides io.polarlane.spi.DecoderFamily with
            io.polarlane.internal.decoder.batchsc.Sc,
            io.polarlane.internal.decoder.lockstep.Scl,
            io.polarlane.internal.decoder.lockstep.Pscl,
            io.polarlane.internal.decoder.adaptive.Ascl,
            io.polarlane.internal.decoder.sequential.Stack,
            io.polarlane.internal.decoder.sequential.Stack.Pruned,
            io.polarlane.internal.decoder.sequential.Fano,
            io.polarlane.internal.decoder.flip.ScFlip,
            io.polarlane.internal.decoder.nativelib.NativeFamily;
}

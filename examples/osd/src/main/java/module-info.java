/** A decoder for Polarlane. On the class path, and with --plugin, META-INF/services takes the place of this file. */
module io.polarlane.example.osd {
    requires io.polarlane.engine;

    provides io.polarlane.spi.DecoderFamily with io.polarlane.example.osd.Osd;
}

package io.polarlane.example.osd;

import io.polarlane.spi.CodewordDecoder;
import io.polarlane.spi.Key;
import io.polarlane.spi.Setup;
import java.util.List;

/** Gives ordered-statistics decoding its name and its key, as in {@code -d osd:order=3}. */
public final class Osd implements CodewordDecoder.Family {
    private static final Key<Integer> ORDER = Key.integer("order", "How many reliable bits may be wrong", 2, 0, 8);

    @Override
    public String name() {
        return "osd";
    }

    @Override
    public String summary() {
        return "Ordered-statistics decoding, after Fossorier and Lin";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(ORDER);
    }

    @Override
    public CodewordDecoder open(Setup setup) {
        return new OsdDecoder(setup.code(), setup.get(ORDER));
    }
}

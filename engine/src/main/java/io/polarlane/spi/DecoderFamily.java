package io.polarlane.spi;

import java.util.List;
import java.util.Map;

/**
 * A kind of decoder, whose name works in a spec. Implement {@link CodewordDecoder.Family}, {@link PruningRule.Family}
 * or {@link PayloadDecoder.Family} in a public class with a public constructor, and list that class as a provider of
 * this service. Threads share a family, so it should hold no state.
 *
 * <p>Whatever a family or its decoders throw reaches the caller as the cause of an {@link IllegalArgumentException}
 * that names the family. To refuse a code or a value, throw one of those with a message that names the fix.
 */
public interface DecoderFamily {
    /** Its name in a spec: a lower-case letter, and then such letters, digits, '-' or '_'. */
    String name();

    /** One line of help. */
    String summary();

    /** Its keys, in the order in which a spec shows them. */
    default List<Key<?>> keys() {
        return List.of();
    }

    /** Whether its decoders must be told the channel's {@link Setup#ebn0}. */
    default boolean needsEbN0() {
        return false;
    }

    /**
     * Values for those of its keys that follow from the code or from a file, by the keys' names. They join the spec in
     * force, which results record and with which a saved run resumes. It is asked again about such a spec.
     */
    default Map<String, String> resolve(Setup setup) {
        return Map.of();
    }
}

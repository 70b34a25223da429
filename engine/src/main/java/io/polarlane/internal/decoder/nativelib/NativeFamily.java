package io.polarlane.internal.decoder.nativelib;

import io.polarlane.internal.code.Quote;
import io.polarlane.internal.spec.Spec;
import io.polarlane.spi.Key;
import io.polarlane.spi.PayloadDecoder;
import io.polarlane.spi.Setup;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Each spec that is read gets an instance of its own, which keeps to the first build of a library that it has found. So
 * a new build leaves a running job alone, and serves the next job of the same process.
 */
public final class NativeFamily implements PayloadDecoder.Family {
    public static final String FAMILY = "native";

    private static final String EXAMPLE = "native:lib=./decoder.so";
    private static final Key<String> LIB = Key.text("lib", "the library's path");
    private static final Key<String> NAME = Key.of("name", "what tables and charts call it", NativeFamily::label);
    private static final Key<String> OPTIONS = Key.text("options", "text for polarlane_plugin_open");
    private static final Key<String> SHA256 =
            Key.of("sha256", "the library's digest; another build is then refused", NativeFamily::digest);

    /** By the path as typed. */
    private final Map<String, Library> libraries = new ConcurrentHashMap<>();

    /** The name that a spec gives to a native decoder, or else the text itself. It only reads the text. */
    public static String labelOf(String spec) {
        if (!spec.matches("(?is)\\s*" + FAMILY + "\\s*:.*")) {
            return spec;
        }
        return Spec.read(spec, "decoder", EXAMPLE).get(NAME.name()).orElse(spec);
    }

    @Override
    public String name() {
        return FAMILY;
    }

    @Override
    public String summary() {
        return "your own decoder in a shared library, as polarlane.h declares it";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(LIB, NAME, OPTIONS, SHA256);
    }

    @Override
    public Map<String, String> resolve(Setup setup) {
        return Map.of(SHA256.name(), library(setup).digest());
    }

    @Override
    public PayloadDecoder open(Setup setup, String codeSpec) {
        return new NativeDecoder(new Instance(library(setup), setup.code(), codeSpec, setup.find(OPTIONS).orElse("")));
    }

    private Library library(Setup setup) {
        String path = setup.find(LIB).filter(typed -> !typed.isEmpty()).orElseThrow(
                () -> new IllegalArgumentException("it needs a library; name it, as in " + EXAMPLE));
        String wanted = setup.find(SHA256).orElse(null);
        return libraries.computeIfAbsent(path, _ -> Library.load(path, wanted)).requireBuild(wanted);
    }

    private static String label(String text) {
        if (!text.matches("\\P{Cntrl}+") || text.isBlank()) {
            throw new IllegalArgumentException(Quote.of(text) + " cannot name a decoder; give one line of text");
        }
        return text;
    }

    private static String digest(String text) {
        if (!text.matches("\\p{XDigit}{64}")) {
            throw new IllegalArgumentException(
                    "sha256 = " + Quote.of(text) + " is not a digest; give all 64 hex digits, or leave it out");
        }
        return text.toLowerCase(Locale.ROOT);
    }
}

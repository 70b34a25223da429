package io.polarlane.internal.decoder.plugin;

import io.polarlane.internal.code.Quote;
import io.polarlane.internal.decoder.Family;
import io.polarlane.spi.DecoderFamily;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The families that a spec can name: the providers beside the engine, its own first, and those of loaded jars. */
public final class Families {
    private static final String LISTING = "META-INF/services/" + DecoderFamily.class.getName();
    /** By their checksums, so that a copy of a jar is known for the same. */
    private static final Map<Long, Path> JARS = new LinkedHashMap<>();
    /** By name. Null until it is needed, since the search opens every jar on the class path. */
    private static @Nullable Map<String, DecoderFamily> known;

    private Families() {}

    public static synchronized List<Family> all() {
        return known().values().stream().map(Families::adapt).toList();
    }

    /** The family of this name, in lower case. */
    public static synchronized Family named(String name) {
        DecoderFamily family = known().get(name);
        if (family == null) {
            throw new IllegalArgumentException("unknown decoder " + Quote.of(name) + "; use "
                    + String.join(", ", known().keySet()) + ", or load the plug-in that has it");
        }
        return adapt(family);
    }

    /** A family that no spec can name. Its name only labels results, so it is freer. */
    public static synchronized Family unlisted(DecoderFamily family) {
        String name = family.name();
        if (!name.matches("[^:\\p{Cntrl}]+") || !name.equals(name.strip())) {
            throw new IllegalArgumentException(Quote.of(name)
                    + " cannot name a decoder; use one line without ':', and without spaces at its ends");
        }
        DecoderFamily holder = known().get(name.toLowerCase(Locale.ROOT));
        if (holder != null && holder.getClass() != family.getClass()) {
            throw new IllegalArgumentException("the name " + Quote.of(name) + " is in use; give your decoder another");
        }
        return adapt(family);
    }

    /** Adds all of a jar's families, or else none. */
    public static synchronized void load(Path jar) {
        String source = "the plug-in " + jar;
        if (!Files.isRegularFile(jar)) {
            throw new IllegalArgumentException(source + " is not a file; give the path of its jar");
        }
        try {
            Path real = jar.toRealPath();
            CRC32C checksum = new CRC32C();
            checksum.update(Files.readAllBytes(real));
            if (!JARS.containsKey(checksum.getValue())) {
                if (JARS.containsValue(real)) {
                    throw new IllegalArgumentException(source + " has changed since it was loaded; start again");
                }
                // It stays open, since a plug-in loads its classes as it goes.
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {real.toUri().toURL()}, DecoderFamily.class.getClassLoader());
                if (loader.findResource(LISTING) == null) {
                    throw new IllegalArgumentException(source + " lists no decoder; give a jar with the file "
                            + LISTING + ", which holds the name of your family's class");
                }
                known = withProviders(known(), loader, source);
                JARS.put(checksum.getValue(), real);
            }
        } catch (IOException e) {
            throw new IllegalArgumentException(source + " cannot be read; check its permissions", e);
        }
    }

    public static synchronized List<Path> jars() {
        return List.copyOf(JARS.values());
    }

    private static Map<String, DecoderFamily> known() {
        if (known == null) {
            known = withProviders(Map.of(), DecoderFamily.class.getClassLoader(), "a plug-in");
        }
        return known;
    }

    private static Map<String, DecoderFamily> withProviders(
            Map<String, DecoderFamily> before, ClassLoader loader, String source) {
        Map<String, DecoderFamily> after = new LinkedHashMap<>(before);
        try {
            ServiceLoader.load(DecoderFamily.class, loader).stream()
                    .filter(provider -> before.values().stream().noneMatch(old -> old.getClass() == provider.type()))
                    .sorted(Comparator.comparing(provider -> !isBuiltIn(provider.type())))
                    .forEachOrdered(provider -> add(provider.get(), after, source));
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new IllegalArgumentException(source + " cannot be loaded: " + e.getMessage()
                    + (e.getCause() == null ? "" : " (" + e.getCause() + ")")
                    + "; it needs a public class with a public constructor, built for this release", e);
        }
        return after;
    }

    private static void add(DecoderFamily family, Map<String, DecoderFamily> families, String source) {
        String name = adapt(family).name();
        String who = family.getClass().getName() + ", in " + source + ",";
        if (!name.matches("[a-z][a-z0-9_-]*")) {
            throw new IllegalArgumentException(who + " has the name " + Quote.of(name)
                    + "; use a lower-case letter, and then such letters, digits, '-' or '_'");
        }
        DecoderFamily holder = families.putIfAbsent(name, family);
        if (holder != null) {
            throw new IllegalArgumentException(who + " takes the name " + Quote.of(name) + ", which "
                    + (isBuiltIn(holder.getClass()) ? "a built-in decoder" : holder.getClass().getName())
                    + " has; give it another");
        }
    }

    private static boolean isBuiltIn(Class<?> family) {
        return family.getPackageName().startsWith(Family.class.getPackageName());
    }

    private static Family adapt(DecoderFamily family) {
        return family instanceof Family own ? own : Plugin.of(family);
    }
}

package io.polarlane.internal.decoder.nativelib;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One build of a shared library. It stays loaded, since it may have started threads.
 *
 * @param path as the user gave it
 * @param digest the file's SHA-256, in hex
 */
record Library(String path, String digest, SymbolLookup symbols) {
    /** By the file's real path, and then by its digest. */
    private static final Map<Path, Map<String, SymbolLookup>> LOADED = new HashMap<>();

    /** Loads the file as it is now. If a digest is {@code wanted}, no code of another build is run. */
    static synchronized Library load(String path, @Nullable String wanted) {
        Path named = Path.of(path).isAbsolute() ? Path.of(path) : Posix.currentFolder().resolve(path);
        if (!Files.isRegularFile(named)) {
            throw new IllegalArgumentException("there is no file " + path + "; give lib= the path of a shared library");
        }
        try {
            Path file = named.toRealPath();
            String digest = digestOf(file);
            requireBuild(path, digest, wanted);
            Map<String, SymbolLookup> builds = LOADED.computeIfAbsent(file, _ -> new HashMap<>());
            if (!builds.containsKey(digest)) {
                // The system would answer a path that it knows with the earlier build.
                builds.put(digest, link(path, builds.isEmpty() ? file : copyOf(file)));
            }
            return new Library(path, digest, builds.get(digest));
        } catch (IOException e) {
            throw new IllegalArgumentException(path + " cannot be read (" + e + "); check its permissions");
        }
    }

    /** This library, unless another digest is wanted. */
    Library requireBuild(@Nullable String wanted) {
        requireBuild(path, digest, wanted);
        return this;
    }

    /** A function that every plug-in has. */
    MemorySegment required(String function) {
        return symbols.find(function).orElseThrow(() -> new IllegalArgumentException(path + " does not export "
                + function + "; define it in a file that includes polarlane.h, which also gives it C linkage"));
    }

    private static void requireBuild(String path, String digest, @Nullable String wanted) {
        if (wanted != null && !wanted.equals(digest)) {
            throw new IllegalArgumentException(path + " is another build than the one with sha256=" + wanted
                    + "; bring that build back, or start anew with this one");
        }
    }

    private static String digestOf(Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            new DigestInputStream(bytes, digest).transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new LinkageError("every JVM has SHA-256", e);
        }
    }

    private static Path copyOf(Path file) throws IOException {
        Path folder = Files.createTempDirectory("polarlane");
        Path copy = folder.resolve(file.getFileName());
        folder.toFile().deleteOnExit();
        copy.toFile().deleteOnExit();
        return Files.copy(file, copy);
    }

    @SuppressWarnings("restricted")
    private static SymbolLookup link(String path, Path file) {
        try {
            Posix.bindNow(file);
            return SymbolLookup.libraryLookup(file, Arena.global());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(path + " cannot be loaded (" + e.getMessage() + "); build it for this"
                    + " machine with cc -shared -fPIC, and link it to all that it needs");
        }
    }
}

package io.polarlane.cli.fuzz;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * A fuzz target: a public test class whose name ends in {@code Fuzzer}, with these public static methods.
 *
 * <ul>
 *   <li>{@code void fuzzerTestOneInput(byte[] input)} parses the input inside {@link Contract#check}.
 *   <li>{@code List<byte[]> seeds()} gives valid inputs to start from.
 *   <li>{@code List<String> words()}, which is optional, gives words of the format for the fuzzer to insert.
 * </ul>
 */
record Target(Class<?> type) {
    private static final String SUFFIX = "Fuzzer.class";

    /** For {@code .ci/fuzz}: writes each target's seeds and words under a folder, and prints its class's name. */
    public static void main(String[] args) throws Exception {
        for (Target target : all()) {
            target.export(Path.of(args[0], target.toString()));
            System.out.println(target.type.getName());
        }
    }

    static List<Target> all() throws IOException, URISyntaxException, ClassNotFoundException {
        Path classes = Path.of(Target.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        List<Target> targets = new ArrayList<>();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(path -> path.toString().endsWith(SUFFIX)).sorted().toList()) {
                String name = classes.relativize(file).toString().replace(File.separatorChar, '.');
                targets.add(new Target(Class.forName(name.substring(0, name.lastIndexOf('.')))));
            }
        }
        return targets;
    }

    List<byte[]> seeds() throws ReflectiveOperationException {
        return list("seeds", byte[].class);
    }

    List<byte[]> words() throws ReflectiveOperationException {
        try {
            return list("words", String.class).stream().map(word -> word.getBytes(StandardCharsets.UTF_8)).toList();
        } catch (NoSuchMethodException _) {
            return List.of();
        }
    }

    void run(byte[] input) throws ReflectiveOperationException {
        try {
            type.getMethod("fuzzerTestOneInput", byte[].class).invoke(null, input.clone());
        } catch (InvocationTargetException e) {
            throw new AssertionError(this + " fails on the bytes " + HexFormat.of().formatHex(input), e.getCause());
        }
    }

    private <T> List<T> list(String method, Class<T> element) throws ReflectiveOperationException {
        return ((List<?>) type.getMethod(method).invoke(null)).stream().map(element::cast).toList();
    }

    private void export(Path folder) throws IOException, ReflectiveOperationException {
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        List<byte[]> seeds = seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i));
        }
        HexFormat hex = HexFormat.of().withPrefix("\\x");
        Files.write(folder.resolve("words"), words().stream().map(word -> '"' + hex.formatHex(word) + '"').toList());
    }

    @Override
    public String toString() {
        return type.getSimpleName();
    }
}

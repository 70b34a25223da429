package io.polarlane.bench;

import static io.polarlane.bench.Plan.require;

import io.polarlane.Code;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.HdrHistogram.Histogram;

/** One way to start the JVMs of {@link Forks}: as this JVM was started, with some options or the engine changed. */
public final class Side {
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|\\S)+");
    private static final Pattern COLLECTOR = Pattern.compile("-XX:\\+Use\\w+GC");
    /** All but what only the process that was started can have: its descriptors, archive, agents and recordings. */
    private static final Pattern INHERITED = Pattern.compile("(?!-Dpolarlane\\.stderr|-Djava\\.class\\.path"
            + "|-Djdk\\.module\\.|-Xrunjdwp|-XX:\\W?\\w*(SharedArchive|FlightRec))"
            + "(-X|-D|--add-modules=jdk|--add-opens=.*=ALL-UNNAMED|--sun-misc).*");
    /** The launcher's options name the kernels' packages of this release, and those of 0.1.0 need the same. */
    private static final String EARLIER_KERNELS =
            "-XX:CompileCommand=CompileThresholdScaling,io.polarlane.vector.*::*,0.01";

    private final String name;
    private final List<String> options;
    private final List<String> jars;

    private Side(String name, List<String> options, List<String> jars) {
        this.name = name;
        this.options = options;
        this.jars = jars;
    }

    /**
     * Reads a side.
     *
     * @param what any of these, with spaces between them: options for the JVM, an {@code @FILE} of them, and the jar of
     *     another engine. Double quotes keep a word with spaces whole. If it is empty, nothing is changed
     */
    public static Side of(String name, String what) {
        require(!name.isBlank(), "a side has no name; write it as in avx2=-XX:UseAVX=2");
        List<String> options = new ArrayList<>();
        List<String> jars = new ArrayList<>();
        boolean onePath = what.endsWith(".jar") && Files.isRegularFile(Path.of(what));
        for (String word : onePath ? List.of(what)
                : WORD.matcher(what).results().map(MatchResult::group).map(text -> text.replace("\"", "")).toList()) {
            if (word.startsWith("@")) {
                options.add("@" + argumentFile(word.substring(1)));
            } else if (word.endsWith(".jar") && !word.startsWith("-")) {
                jars.add(engine(Path.of(word)));
            } else {
                // An option such as --add-modules takes the next word.
                require(word.startsWith("-") || (!options.isEmpty() && options.getLast().matches("--[\\w-]+")),
                        "side " + name + " has '" + word + "', which is no option of the JVM and no jar; write it as in"
                                + " avx2=-XX:UseAVX=2 or old=polarlane-engine-0.1.0.jar");
                options.add(word);
            }
        }
        require(jars.size() <= 1, "side " + name + " has " + jars.size() + " engines; give each a side of its own");
        return new Side(name, List.copyOf(options), List.copyOf(jars));
    }

    /** What the rows call it. */
    public String name() {
        return name;
    }

    /** As in the launcher, a file that is not found here may be one of Polarlane's own, such as a CPU's profile. */
    private static Path argumentFile(String file) {
        return Stream.of(Path.of(file), Path.of(System.getProperty("polarlane.home", "")).resolve(file))
                .filter(Files::isRegularFile).findFirst().orElseThrow(() -> new IllegalArgumentException(
                        "there is no file " + file + " of options for the JVM; check the path"));
    }

    private static String engine(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            require(zip.getEntry("io/polarlane/Decoder.class") != null,
                    jar + " holds no engine; give the polarlane-engine jar in that release's lib folder");
            return jar.toAbsolutePath().toString();
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + jar + " as a jar; check the path", e);
        }
    }

    ProcessBuilder command(Class<?> main, String argument) {
        boolean ownCollector = options.stream().anyMatch(COLLECTOR.asMatchPredicate());
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream().filter(INHERITED.asMatchPredicate())
                .filter(option -> !(ownCollector && COLLECTOR.matcher(option).matches())).forEach(words::add);
        words.add("--enable-native-access=ALL-UNNAMED");
        if (!jars.isEmpty()) {
            words.add(EARLIER_KERNELS);
        }
        words.addAll(options);
        words.addAll(List.of("-cp", classPath(), main.getName(), argument));
        ProcessBuilder builder = new ProcessBuilder(words);
        // Their options are among those inherited, and would undo a side's.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder;
    }

    /** The side's engine comes first, and so hides this one. A program that embeds the JVM may have no class path. */
    private String classPath() {
        return String.join(File.pathSeparator, Stream.of(jars.stream(),
                Stream.of(Side.class, Code.class, Histogram.class).map(Side::location),
                Stream.of("java.class.path", "jdk.module.path").map(key -> System.getProperty(key, "")))
                .flatMap(part -> part).filter(part -> !part.isEmpty()).distinct().toList());
    }

    private static String location(Class<?> type) {
        try {
            return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}

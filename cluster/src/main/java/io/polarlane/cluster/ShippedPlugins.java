package io.polarlane.cluster;

import io.polarlane.DecoderOptions;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;

/** The driver's plug-ins, whose jars Spark copies to every executor. */
final class ShippedPlugins implements Serializable {
    private static final long serialVersionUID = 1;

    private final String[] names;

    /** Hands the jars that this JVM has loaded to Spark. */
    ShippedPlugins(JavaSparkContext spark) {
        List<Path> jars = DecoderOptions.plugins();
        names = jars.stream().map(jar -> jar.getFileName().toString()).toArray(String[]::new);
        if (Arrays.stream(names).distinct().count() < names.length) {
            throw new IllegalArgumentException("Spark tells plug-ins apart by their files' names, which are "
                    + String.join(", ", names) + "; rename one");
        }
        jars.forEach(jar -> spark.addFile(jar.toUri().toString()));
    }

    /** Loads the executor's copies. */
    void load() {
        for (String name : names) {
            DecoderOptions.loadPlugin(Path.of(SparkFiles.get(name)));
        }
    }
}

package io.polarlane.cluster;

import io.polarlane.cli.Main;

/** The entry point for {@code spark-submit}: the command line, with the submitted master as its {@code --master}. */
public final class Submitted {
    private Submitted() {}

    public static void main(String[] args) throws ReflectiveOperationException {
        String master = System.getProperty("spark.master");
        if (master != null) {
            System.setProperty("polarlane.master", master);
        }
        Main.main(args);
    }
}

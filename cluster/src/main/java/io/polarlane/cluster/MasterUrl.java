package io.polarlane.cluster;

import io.polarlane.cli.io.Echo;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Checks a master before Spark gets it, since Spark tries a wrong one for a minute and then logs a stack trace. */
final class MasterUrl {
    private static final String STANDALONE = "spark://";
    private static final int MAX_LOCAL_CORES = 4096;
    private static final int MAX_PORT = 65_535;
    private static final int CONNECT_MILLIS = 3000;

    private MasterUrl() {}

    static boolean isLocal(String master) {
        return master.equals("local") || master.startsWith("local[");
    }

    static boolean isStandalone(String master) {
        return master.startsWith(STANDALONE);
    }

    /** Refuses what is neither a local master nor a standalone one that accepts a connection. */
    static void check(String master) {
        List<URI> addresses = parse(master);
        if (!addresses.isEmpty()) {
            reach(master, addresses);
        }
    }

    /** The addresses of a standalone master and its standbys, or none for a local one. It connects to nothing. */
    static List<URI> parse(String master) {
        if (isStandalone(master)) {
            return Stream.of(master.substring(STANDALONE.length()).split(",", -1))
                    .map(address -> address(master, address)).toList();
        }
        if (master.equals("yarn") || master.startsWith("k8s://")) {
            throw new IllegalArgumentException("the master '" + Echo.of(master) + "' needs that cluster's own Spark;"
                    + " give cluster/target/polarlane-spark.jar to its spark-submit");
        } else if (master.matches("local\\[[0-9]{1,9}]")) {
            int cores = Integer.parseInt(master.replaceAll("[^0-9]", ""));
            if (cores < 1 || cores > MAX_LOCAL_CORES) {
                throw new IllegalArgumentException("cannot run on " + cores + " cores; use local[1] to local["
                        + MAX_LOCAL_CORES + "], or local[*] for all");
            }
        } else if (!master.equals("local") && !master.equals("local[*]")) {
            throw malformed(master);
        }
        return List.of();
    }

    /** One address that answers is enough. */
    private static void reach(String master, List<URI> addresses) {
        List<String> reasons = new ArrayList<>();
        for (URI address : addresses) {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(address.getHost(), address.getPort()), CONNECT_MILLIS);
                return;
            } catch (IOException e) {
                reasons.add(e instanceof UnknownHostException ? "unknown host" : String.valueOf(e.getMessage()));
            }
        }
        throw new IllegalArgumentException("cannot reach the Spark master " + master + " (" + String.join(", ", reasons)
                + "); check that it runs, and copy the URL from the top of its web page");
    }

    private static URI address(String master, String address) {
        URI uri;
        try {
            uri = URI.create(STANDALONE + address);
        } catch (IllegalArgumentException e) {
            throw malformed(master);
        }
        if (!address.equals(uri.getHost() + ":" + uri.getPort()) || uri.getPort() < 1 || uri.getPort() > MAX_PORT) {
            throw malformed(master);
        }
        return uri;
    }

    private static IllegalArgumentException malformed(String master) {
        return new IllegalArgumentException("'" + Echo.of(master) + "' is not a Spark master; use local[2], local[*]"
                + " or spark://HOST:PORT, where the port is usually 7077");
    }
}

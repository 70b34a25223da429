package io.polarlane.bench;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A child JVM that measures a turn at a time, and both ends of the line to it. The line is a socket in a private
 * folder, since a JVM's options or a native decoder may print anything. The child ends when the line does.
 */
final class ChildJvm implements AutoCloseable {
    private static final int LINES_KEPT = 4;
    private static final long LAST_WORDS_MILLIS = 2000;

    private final String name;
    private final Process process;
    private final List<String> firstLines = new CopyOnWriteArrayList<>();
    private final Thread listener;
    private final Line line;
    private double done;
    private @Nullable Launch launch;

    /** {@code name} is for messages. */
    ChildJvm(Side side, String name) throws IOException {
        this.name = name;
        Path folder = Files.createTempDirectory("polarlane");
        Path address = folder.resolve("fork");
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(address));
            process = side.command(ChildJvm.class, address.toString()).redirectErrorStream(true).start();
            listener = Thread.ofPlatform().daemon().start(() -> listen(server));
            line = connect(server);
        } finally {
            Files.deleteIfExists(address);
            Files.delete(folder);
        }
    }

    private Line connect(ServerSocketChannel server) throws IOException {
        try {
            return new Line(server.accept());
        } catch (IOException e) {
            throw ended("did not start", e);
        }
    }

    /** Keeps the first of what the child prints, and stops the wait for a child that has ended. */
    private void listen(ServerSocketChannel server) {
        try (server; BufferedReader lines = process.inputReader()) {
            lines.lines().filter(text -> !text.isBlank() && !text.startsWith("WARNING: Using incubator"))
                    .filter(_ -> firstLines.size() < LINES_KEPT).forEach(text -> firstLines.add(text.strip()));
        } catch (IOException | UncheckedIOException e) {
            // Ending the process closes its output.
            firstLines.add(e.toString());
        }
    }

    void begin(ForkJob job) throws IOException {
        launch = null;
        ask(job);
    }

    void takeTurn() throws IOException {
        ask(true);
    }

    /** The share of the job that the child has done. */
    double done() {
        return done;
    }

    /** What it measured, once the job is over. */
    Optional<Launch> launch() {
        return Optional.ofNullable(launch);
    }

    private void ask(Object request) throws IOException {
        Object answer;
        try {
            line.send(request);
            answer = line.receive();
        } catch (IOException e) {
            throw ended("ended early", e);
        }
        switch (answer) {
            case Double share -> done = share;
            case Launch result -> launch = result;
            default -> throw new IllegalArgumentException("in " + name + ": " + answer);
        }
    }

    private IllegalArgumentException ended(String how, IOException cause) {
        try {
            listener.join(LAST_WORDS_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        process.destroyForcibly();
        Stopwatch.stopIfInterrupted();
        return new IllegalArgumentException(name + " " + how + (firstLines.isEmpty() ? ""
                : ", and said: " + String.join(" ", firstLines)) + "; check its options and decoders", cause);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        line.close();
    }

    /** The child. It answers a job, and each word to go on, with its progress, what it measured, or a refusal. */
    public static void main(String[] args) throws IOException {
        try (Line parent = new Line(SocketChannel.open(UnixDomainSocketAddress.of(args[0])))) {
            while (parent.receive() instanceof ForkJob job) {
                parent.send(answer(job, parent));
            }
        } finally {
            // A plug-in's threads must not keep an orphan alive.
            Runtime.getRuntime().halt(0);
        }
    }

    private static Object answer(ForkJob job, Line parent) {
        try {
            return new Measurement(job.plan(), job.experiment(), Clock.SYSTEM).run(done -> {
                try {
                    parent.send(done);
                    parent.receive();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (IllegalArgumentException e) {
            return String.valueOf(e.getMessage());
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            return e + "; check its options, and that its engine has all that this run uses";
        }
    }

    /** Objects to and from the other JVM, which runs this same code. */
    private static final class Line implements AutoCloseable {
        private final SocketChannel socket;
        private final ObjectOutputStream out;
        private final ObjectInputStream in;

        Line(SocketChannel socket) throws IOException {
            this.socket = socket;
            out = new ObjectOutputStream(new BufferedOutputStream(Channels.newOutputStream(socket)));
            out.flush();
            in = new ObjectInputStream(new BufferedInputStream(Channels.newInputStream(socket)));
        }

        void send(Object message) throws IOException {
            out.reset();
            out.writeObject(message);
            out.flush();
        }

        Object receive() throws IOException {
            try {
                return in.readObject();
            } catch (ClassNotFoundException e) {
                throw new IOException(e);
            }
        }

        @Override
        public void close() {
            try {
                socket.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}

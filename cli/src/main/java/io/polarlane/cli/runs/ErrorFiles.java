package io.polarlane.cli.runs;

import io.polarlane.bench.Channel;
import io.polarlane.bench.CurvePoint;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.FrameSource;
import io.polarlane.bench.Row;
import io.polarlane.cli.frames.FrameFormat;
import io.polarlane.cli.frames.FrameShape;
import io.polarlane.cli.frames.FrameWriter;
import io.polarlane.cli.io.AtomicFile;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Format;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Wrong frames for {@code decode} to replay: their LLRs, the payloads sent, and a list of where each came from. */
public final class ErrorFiles {
    /** The formats that hold a float LLR as it is. */
    private static final Set<FrameFormat> EXACT = Set.of(FrameFormat.F32, FrameFormat.F64, FrameFormat.NPY,
            FrameFormat.MAT, FrameFormat.TXT, FrameFormat.CSV);

    private final String stem;
    private final String extension;
    private final FrameFormat format;

    /** The files that go with the LLR file of this name. */
    public ErrorFiles(String name) {
        FrameFormat named = FrameFormat.ofExtension(name);
        if (named == null || !EXACT.contains(named)) {
            throw new IllegalArgumentException("--save-errors needs a file that keeps LLRs exactly, not '" + name
                    + "'; end it in .f32, .f64, .npy, .mat, .txt or .csv");
        }
        format = named;
        stem = name.substring(0, name.lastIndexOf('.'));
        extension = name.substring(stem.length());
    }

    /** The same files for one point alone, as in {@code errors-2.5dB.f32}. */
    public ErrorFiles at(Channel point) {
        return new ErrorFiles(stem + "-" + point.toString().replaceAll("[ :]", "") + extension);
    }

    public List<Path> paths() {
        return List.of(llrs(), sent(), index());
    }

    public Path llrs() {
        return Path.of(stem + extension);
    }

    private Path sent() {
        return Path.of(stem + ".sent.txt");
    }

    private Path index() {
        return Path.of(stem + ".index.csv");
    }

    /** Makes the frames anew from their indices, and returns how many there are. */
    public int write(List<CurvePoint> points, List<String> decoders, Function<Channel, Experiment> experiments)
            throws IOException {
        Experiment any = experiments.apply(points.getFirst().channel());
        float[] llrs = new float[any.code().length()];
        byte[] payload = new byte[any.code().payloadLength()];
        Findings list = new Findings();
        int frames = 0;
        try (FrameWriter received = writer(llrs(), format, new FrameShape(false, llrs.length));
                FrameWriter payloads = writer(sent(), FrameFormat.TXT, new FrameShape(true, payload.length))) {
            for (CurvePoint point : points) {
                FrameSource source = experiments.apply(point.channel()).newSource();
                for (long frame : point.errorFrames()) {
                    source.frame(frame, payload, llrs);
                    received.write(llrs);
                    payloads.write(payload);
                    list.add(row(frames++, point, frame, decoders));
                }
            }
            received.commit();
            payloads.commit();
        }
        AtomicFile.write(index(), Format.CSV.render(list).getBytes(StandardCharsets.UTF_8));
        return frames;
    }

    private static Row row(int number, CurvePoint point, long frame, List<String> decoders) {
        Channel channel = point.channel();
        String lostBy = IntStream.range(0, decoders.size())
                .filter(i -> Collections.binarySearch(point.scores().get(i).errorFrames(), frame) >= 0)
                .mapToObj(decoders::get).collect(Collectors.joining(" "));
        return new Row().put("frame", number).put("ebn0", channel.kind().hasEbN0() ? channel.parameter() : null)
                .put("channel", channel.name()).put("index", frame).put("lost_by", lostBy);
    }

    private static FrameWriter writer(Path file, FrameFormat format, FrameShape shape) throws IOException {
        return new FrameWriter(file.toString(), OutputStream.nullOutputStream(), format, shape);
    }
}

package io.polarlane.cli.decoding;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.Results;
import io.polarlane.cli.frames.FrameWriter;
import io.polarlane.cli.frames.Output;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes and counts decoded frames: the payloads, soft output and, as CSV, each frame's status and final list. */
public final class DecodedOutput {
    private final Code code;
    private final boolean hasCrc;
    private final int payloadLength;
    private final FrameWriter payloads;
    private final @Nullable Output status;
    private final @Nullable Output lists;
    private final @Nullable Output fields;
    private final SoftFiles soft;
    private final FailureCheck failureCheck;
    private long frames;
    private long failures;

    public DecodedOutput(Code code, FrameWriter payloads, @Nullable Output status, @Nullable Output lists,
            @Nullable Output fields, SoftFiles soft, FailureCheck failureCheck) throws IOException {
        this.code = code;
        this.fields = fields;
        hasCrc = code.crc().isPresent();
        payloadLength = code.payloadLength();
        this.payloads = payloads;
        this.status = status;
        this.lists = lists;
        this.soft = soft;
        this.failureCheck = failureCheck;
        if (status != null) {
            print(status, "frame,failed,crc,metric\n");
        }
        if (lists != null) {
            print(lists, "frame,rank,crc,metric,payload\n");
        }
    }

    public long frames() {
        return frames;
    }

    public long failures() {
        return failures;
    }

    /** Ends the run, and replaces the output files. */
    public void commit() throws IOException {
        failureCheck.finish();
        payloads.commit();
        soft.commit();
        for (Output file : textFiles()) {
            file.commit();
        }
    }

    /** What the decoder must work out besides the payloads. */
    Results.Output[] wanted() {
        List<Results.Output> wanted = new ArrayList<>(soft.wanted());
        if (status != null) {
            wanted.add(Results.Output.METRICS);
        }
        return wanted.toArray(new Results.Output[0]);
    }

    /** Whether anything is asked for that the lists do not tell. */
    boolean wantsResults() {
        return lists == null || fields != null || !soft.wanted().isEmpty();
    }

    boolean wantsLists() {
        return lists != null;
    }

    void write(Chunk batch) throws IOException {
        if (lists == null) {
            payloads.write(batch.results.payloads(), batch.llrs.count());
        }
        soft.write(batch.results);
        failureCheck.add(batch);
        for (int i = 0; i < batch.llrs.count(); i++, frames++) {
            boolean passed = batch.passed(i);
            failures += passed ? 0 : 1;
            if (status != null) {
                print(status, frames + (passed ? ",0," : ",1,") + cells(passed, batch.metric(i)) + "\n");
            }
            if (fields != null) {
                print(fields, json(code.fields(batch.results, i)));
            }
            if (lists != null) {
                Decoder.Candidate answer = batch.answerInList(i);
                payloads.write(answer == null ? new byte[payloadLength] : answer.payload());
                writeList(lists, batch.lists.get(i));
            }
        }
    }

    void flush() throws IOException {
        payloads.flush();
        soft.flush();
        for (Output file : textFiles()) {
            file.stream().flush();
        }
    }

    private List<Output> textFiles() {
        return Stream.of(status, lists, fields).filter(Objects::nonNull).toList();
    }

    /** Keys are plain words, and values numbers or booleans, so nothing needs escaping. */
    private static String json(Map<String, Object> values) {
        return values.entrySet().stream().map(each -> "\"" + each.getKey() + "\": " + each.getValue())
                .collect(Collectors.joining(", ", "{", "}\n"));
    }

    private void writeList(Output out, List<Decoder.Candidate> list) throws IOException {
        for (int rank = 0; rank < list.size(); rank++) {
            Decoder.Candidate candidate = list.get(rank);
            print(out, frames + "," + rank + "," + cells(candidate.passed(), candidate.metric()) + ",");
            byte[] digits = candidate.payload();
            for (int i = 0; i < digits.length; i++) {
                digits[i] = (byte) ('0' + digits[i]);
            }
            out.stream().write(digits);
            out.stream().write('\n');
        }
    }

    private String cells(boolean passed, double metric) {
        String crc = passed ? "pass," : "fail,";
        return (hasCrc ? crc : "none,") + (Double.isInfinite(metric) ? "inf" : Double.toString(metric));
    }

    private static void print(Output out, String text) throws IOException {
        out.stream().write(text.getBytes(StandardCharsets.US_ASCII));
    }
}

package io.polarlane.cli.frames;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Failures;
import io.polarlane.cli.io.Limits;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** SigMF recordings of real samples: a JSON file of metadata beside a raw file. Each sample is one LLR. */
final class SigMf {
    static final String META = ".sigmf-meta";
    static final String DATA = ".sigmf-data";

    private static final Set<String> GLOBAL_KEYS = Set.of(
            "core:datatype", "core:num_channels", "core:dataset", "core:trailing_bytes", "core:offset", "core:sha512");
    private static final String SAMPLE_START = "core:sample_start";
    private static final String HEADER_BYTES = "core:header_bytes";
    /** For the values that are used. Other strings are skipped, whatever their length. */
    private static final int MAX_VALUE_CHARS = 1 << 16;

    private SigMf() {}

    static FrameReader read(Input input, FrameShape shape, ReadOptions options) throws IOException {
        Path given = input.file();
        if (given == null) {
            throw input.refuse("a SigMF recording is two files, so it cannot come from a pipe; name its " + META);
        }
        Input meta = openPart(input, sibling(given, META));
        Map<String, String> fields = fields(meta);
        if (!fields.getOrDefault("core:num_channels", "1").equals("1")) {
            throw meta.refuse("the recording has several channels; save the one with the LLRs by itself");
        }
        String type = fields.getOrDefault("core:datatype", "");
        Sample sample = switch (type.replaceFirst("_[lb]e$", "")) {
            case "rf32" -> Sample.FLOAT32;
            case "rf64" -> Sample.FLOAT64;
            case "ri8" -> Sample.INT8;
            case "ri16" -> Sample.INT16;
            case "ri32" -> Sample.INT32;
            default -> throw meta.refuse("core:datatype is '" + Echo.of(type) + "', which is not real and signed; "
                    + (type.startsWith("c") ? "demap the complex samples, and " : "")
                    + "record LLRs as rf32_le, rf64_le, ri8, ri16_le or ri32_le");
        };
        Path dataFile = dataFile(meta, given, fields.get("core:dataset"));
        Input data = openPart(input, dataFile);
        long header = count(meta, fields, HEADER_BYTES);
        long bytes = data.size() - header - count(meta, fields, "core:trailing_bytes");
        long skipped = samplesBeforeCapture(meta, fields);
        if (bytes < 0 || skipped > bytes / sample.bytes) {
            throw data.refuse("it is shorter than its metadata says; copy it again");
        }
        String hash = fields.get("core:sha512");
        if (hash != null && !hash.equalsIgnoreCase(sha512(dataFile))) {
            throw data.refuse("its SHA-512 is not the core:sha512 of its metadata, so one of them has changed; copy"
                    + " both again, or delete core:sha512 if the samples were edited on purpose");
        }
        if (skipped > 0) {
            options.notes().accept("the first capture starts at sample " + skipped + " of the file (" + SAMPLE_START
                    + "), so the samples before it are skipped");
        }
        bytes -= skipped * sample.bytes;
        data.stream().skipNBytes(header + skipped * sample.bytes);
        return new RawReader(
                data, shape, sample, type.endsWith("_be") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, bytes);
    }

    /** The metadata of a recording of float32 LLRs. */
    static byte[] metadata(FrameShape shape) {
        return ("{\n  \"global\": {\n    \"core:datatype\": \"rf32_le\",\n    \"core:version\": \"1.0.0\",\n"
                + "    \"core:description\": \"LLRs in frames of " + shape.length() + "\"\n  },\n"
                + "  \"captures\": [{\"core:sample_start\": 0}],\n  \"annotations\": []\n}\n")
                .getBytes(StandardCharsets.US_ASCII);
    }

    /** The recording's file with this extension, which is in upper case if that of {@code file} is. */
    static Path sibling(Path file, String extension) {
        String name = String.valueOf(file.getFileName());
        String lower = name.toLowerCase(Locale.ROOT);
        if (!lower.endsWith(META) && !lower.endsWith(DATA)) {
            throw new IllegalArgumentException("'" + Echo.ofPath(file) + "' is not part of a SigMF recording; name a "
                    + META + " file, and unpack a .sigmf archive with tar -xf first");
        }
        boolean upper = Character.isUpperCase(name.charAt(name.length() - 1));
        return file.resolveSibling(name.substring(0, name.length() - META.length())
                + (upper ? extension.toUpperCase(Locale.ROOT) : extension));
    }

    private static Input openPart(Input owner, Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw owner.refuse("'" + Echo.ofPath(file) + "' is a folder or a pipe; save the recording as two files");
        }
        return owner.own(Input.open(file));
    }

    private static Path dataFile(Input meta, Path given, @Nullable String dataset) {
        if (dataset != null && !dataset.matches("[^/\\\\]+")) {
            throw meta.refuse("core:dataset must be the name of a file in the same folder; correct it");
        }
        try {
            return dataset == null ? sibling(given, DATA) : given.resolveSibling(dataset);
        } catch (InvalidPathException e) {
            throw meta.refuse("core:dataset " + Failures.badName(e));
        }
    }

    /** Streams through the metadata, since a recording may have any number of annotations. */
    private static Map<String, String> fields(Input meta) throws IOException {
        if (meta.size() > Limits.SIGMF_META_BYTES) {
            throw meta.refuse("it is larger than " + Limits.size(Limits.SIGMF_META_BYTES) + "; delete its annotations");
        }
        // Without a table of names, memory does not grow with the number of different keys.
        JsonFactory factory = JsonFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(Limits.NESTING + 1)
                        .maxStringLength(MAX_VALUE_CHARS).build()).build();
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = factory.createParser(meta.stream())) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (json.getParsingContext().getNestingDepth() > Limits.NESTING) {
                    throw meta.refuse("its JSON nests more than " + Limits.NESTING + " deep; delete that part");
                }
                if (token == JsonToken.START_OBJECT && isExtension(json.getParsingContext().getParent())) {
                    checkExtension(meta, json);
                    continue;
                }
                String key = json.currentName();
                if (!token.isScalarValue() || token == JsonToken.VALUE_NULL || key == null) {
                    continue;
                }
                JsonStreamContext parent = json.getParsingContext().getParent();
                if (GLOBAL_KEYS.contains(key) && "global".equals(parent.getCurrentName())) {
                    fields.put(key, json.getText());
                } else if (key.equals(SAMPLE_START) && isFirstCapture(parent)) {
                    fields.put(key, json.getText());
                } else if (key.equals(HEADER_BYTES) && !json.getText().equals("0")) {
                    if (parent.getCurrentIndex() > 0) {
                        throw meta.refuse("headers lie between its samples; save the samples without them");
                    }
                    fields.put(key, json.getText());
                }
            }
        } catch (StreamConstraintsException e) {
            throw meta.refuse("a key or a value in it is far too long; correct it, or write the recording again");
        } catch (JsonProcessingException | CharConversionException e) {
            String place = e instanceof JsonProcessingException fault && fault.getLocation() != null
                    ? " at line " + fault.getLocation().getLineNr() : "";
            throw meta.refuse("it is not valid JSON" + place + "; correct it, or write the recording again");
        }
        return fields;
    }

    private static boolean isExtension(JsonStreamContext list) {
        return list.inArray() && "core:extensions".equals(list.getParent().getCurrentName());
    }

    /** An extension that is not optional changes what the samples mean, and we know none. */
    private static void checkExtension(Input meta, JsonParser json) throws IOException {
        String name = "";
        boolean needed = false;
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            name = key.equals("name") ? json.getText() : name;
            needed |= key.equals("optional") && json.getText().equals("false");
            json.skipChildren();
        }
        if (needed) {
            throw meta.refuse("it cannot be read without the extension '" + Echo.of(name) + "', which is unknown"
                    + " here; export plain samples, or set its \"optional\" to true if it does not affect them");
        }
    }

    private static boolean isFirstCapture(JsonStreamContext list) {
        return list.inArray() && list.getCurrentIndex() == 0 && "captures".equals(list.getParent().getCurrentName());
    }

    /** Indices are absolute, and the file begins at core:offset. A start below that can only count from the file. */
    private static long samplesBeforeCapture(Input meta, Map<String, String> fields) {
        long start = count(meta, fields, SAMPLE_START);
        long offset = start == 0 ? 0 : count(meta, fields, "core:offset");
        return start >= offset ? start - offset : start;
    }

    private static String sha512(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-512");
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static long count(Input meta, Map<String, String> fields, String key) {
        String text = fields.getOrDefault(key, "0");
        if (!text.matches("[0-9]{1,18}(\\.0*)?")) {
            throw meta.refuse(key + " is not a whole number from 0 on; correct it");
        }
        return Long.parseLong(text.split("\\.", 2)[0]);
    }
}

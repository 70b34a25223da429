package io.polarlane.cli.profile;

import io.polarlane.cli.frames.FrameFormat;
import io.polarlane.cli.frames.Input;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Failures;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a rate profile from a file. It is accepted only if all the readings that fit the code agree. */
public final class ProfileFile {
    private final Input input;
    private final String file;
    private final ProfileContent content;
    private final ProfileShape shape;

    private ProfileFile(Input input, String file, ProfileShape shape) throws IOException {
        this.input = input;
        this.file = Echo.ofPath(file);
        this.shape = shape;
        content = ProfileContent.read(input, FrameFormat.ofExtension(file));
        if (content.isEmpty()) {
            throw input.refuse("it holds no profile; write a mask of 0 and 1, hex digits or positions");
        }
    }

    /** Whether {@code argument} starts with the name of a reading and a colon. */
    public static boolean hasPrefix(String argument) {
        return prefix(argument) != null;
    }

    /** The mask of data positions in {@code [READING:]FILE}. */
    public static boolean[] read(String argument, ProfileShape shape) {
        Reading prefix = prefix(argument);
        String file = prefix == null ? argument : argument.substring(argument.indexOf(':') + 1);
        try {
            return Input.read(Path.of(file), (input, _) -> {
                ProfileFile profile = new ProfileFile(input, file, shape);
                Reading named = prefix == null ? profile.content.label() : prefix;
                return named == null ? profile.readUnnamed() : profile.readAs(named);
            });
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException(Failures.badName(e), e);
        }
    }

    /** A plain list of positions, written as a profile's may be. */
    public static int[] positions(Input input, @Nullable FrameFormat format) throws IOException {
        int[] numbers = ProfileContent.read(input, format).numbers();
        if (numbers == null || numbers.length == 0) {
            throw input.refuse("it is no list of positions; write whole numbers from 0, such as 3 7");
        }
        return numbers;
    }

    private static @Nullable Reading prefix(String argument) {
        int colon = argument.indexOf(':');
        return colon < 0 ? null : Reading.named(argument.substring(0, colon));
    }

    private boolean[] readAs(Reading reading) {
        boolean[] mask = reading.apply(content, shape);
        if (mask == null) {
            throw input.refuse("it is not " + reading.meaning + " for a code of length " + shape.length()
                    + ", since " + describeContent() + "; correct it, or use another prefix");
        }
        if (!fits(mask)) {
            throw input.refuse("as " + describe(reading, mask) + ", but " + wanted());
        }
        return mask;
    }

    private boolean[] readUnnamed() {
        Map<Reading, boolean[]> possible = new EnumMap<>(Reading.class);
        for (Reading reading : Reading.values()) {
            boolean[] mask = reading.apply(content, shape);
            if (mask != null) {
                possible.put(reading, mask);
            }
        }
        boolean[] plainMask = possible.get(Reading.MASK);
        boolean[] inverse = possible.remove(Reading.FROZEN_MASK);
        if (plainMask != null && inverse != null && fits(inverse)
                && (!fits(plainMask) || (followsReliability(inverse) && !followsReliability(plainMask)))) {
            throw input.refuse("it looks like a mask with 1 for frozen, but a plain mask has 1 for data; write"
                    + " frozen-mask:" + file + (fits(plainMask) ? ", or mask:" + file + " to keep it as it is"
                            : ", or change K, since it marks " + weight(plainMask) + " data bits"));
        }
        dropImpossibleOrder(possible, Reading.ORDER);
        dropImpossibleOrder(possible, Reading.REVERSE_ORDER);
        if (possible.values().stream().anyMatch(mask -> fits(mask) && shape.allows(mask))) {
            possible.values().removeIf(mask -> !shape.allows(mask));
        }
        List<Reading> fitting = new ArrayList<>();
        boolean[] found = null;
        boolean agree = true;
        for (Map.Entry<Reading, boolean[]> entry : possible.entrySet()) {
            if (fits(entry.getValue())) {
                fitting.add(entry.getKey());
                agree &= found == null || Arrays.equals(found, entry.getValue());
                found = entry.getValue();
            }
        }
        if (found == null) {
            throw noneFits(possible);
        }
        if (!agree) {
            throw input.refuse("it can be read in " + fitting.size() + " ways; write " + fitting.stream()
                    .map(reading -> reading + ":" + file + " for " + reading.meaning)
                    .collect(Collectors.joining(", or ")));
        }
        return found;
    }

    /** On every channel position 0 is the worst and the last is the best, so such ends settle an order's direction. */
    private void dropImpossibleOrder(Map<Reading, boolean[]> possible, Reading reading) {
        int[] order = content.numbers();
        if (order != null && possible.containsKey(reading)) {
            int rise = order[order.length - 1] - order[0];
            if (rise == (reading == Reading.ORDER ? 1 : -1) * (order.length - 1)) {
                possible.remove(reading);
            }
        }
    }

    private boolean fits(boolean[] mask) {
        return mask.length == shape.length() && weight(mask) == shape.dataBits();
    }

    private IllegalArgumentException noneFits(Map<Reading, boolean[]> possible) {
        for (Reading reading : List.of(Reading.MASK, Reading.DATA0, Reading.DATA1, Reading.HEX)) {
            boolean[] mask = possible.get(reading);
            if (mask != null && reading != Reading.DATA0 && reading != Reading.DATA1) {
                return input.refuse("as " + describe(reading, mask) + ", but " + wanted());
            }
            if (mask != null && weight(mask) > 0) {
                return input.refuse("it lists " + weight(mask) + " positions, but " + wanted());
            }
        }
        return input.refuse("it is no mask, list of positions or reliability order for a code of length "
                + shape.length() + ", since " + describeContent() + "; correct it, or change N");
    }

    private String describeContent() {
        int[] numbers = content.numbers();
        if (numbers == null) {
            return "it holds " + content.joined().length() + " digits that are no list of numbers";
        }
        long distinct = Arrays.stream(numbers).sorted().distinct().count();
        return numbers.length == 0 ? "it is empty" : "it holds " + numbers.length + " numbers from "
                + Arrays.stream(numbers).min().orElseThrow() + " to " + Arrays.stream(numbers).max().orElseThrow()
                + (distinct < numbers.length ? ", some of them twice" : "");
    }

    private String wanted() {
        return "the code has " + shape.length() + " positions, " + shape.dataBits() + " for K and any CRC and "
                + (shape.length() - shape.dataBits()) + " frozen; use a profile of that length and weight, or change N"
                + " or K";
    }

    private static String describe(Reading reading, boolean[] mask) {
        return reading.meaning + " it has " + mask.length + " positions, of which " + weight(mask) + " are data bits";
    }

    private static int weight(boolean[] mask) {
        int weight = 0;
        for (boolean data : mask) {
            weight += data ? 1 : 0;
        }
        return weight;
    }

    /** Whether setting a bit of a data position's index always gives a data position, as in every designed profile. */
    private static boolean followsReliability(boolean[] mask) {
        for (int position = 0; position < mask.length; position++) {
            for (int bit = 1; mask[position] && bit < mask.length; bit *= 2) {
                if (!mask[position | bit]) {
                    return false;
                }
            }
        }
        return true;
    }
}

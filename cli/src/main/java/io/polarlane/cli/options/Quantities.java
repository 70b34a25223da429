package io.polarlane.cli.options;

import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Limits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The numbers in run options: sweeps, counts, times and shares. Each method's {@code option} names it in messages. */
public final class Quantities {
    private static final int MAX_NUMBER_LENGTH = 40;
    private static final Pattern NUMBER = Pattern.compile("[+-]?([0-9]++\\.?[0-9]*+|\\.[0-9]++)([eE][+-]?[0-9]{1,2})?");
    private static final Pattern TIME = Pattern.compile("(.{1,40}?)(ns|[uµμ]s|ms|s|min|m|h|d)?");
    private static final BigDecimal MAX_COUNT = BigDecimal.TEN.pow(18);
    private static final Duration MAX_TIME = Duration.ofDays(3650);

    private Quantities() {}

    /** Reads {@code 2}, {@code 1,2,3}, {@code START:STEP:STOP} or a mix. Steps are decimal, so 0.1 is exact. */
    public static List<Double> sweep(String option, String text) {
        String usage = "2, 1,2,3 or START:STEP:STOP, such as 1:0.5:3";
        List<Double> points = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            String[] fields = part.split(":", -1);
            if (fields.length != 1 && fields.length != 3) {
                throw refusal(option, text, usage);
            }
            BigDecimal start = number(option, fields[0], usage);
            BigDecimal stop = number(option, fields[fields.length - 1], usage);
            BigDecimal step = fields.length == 1 ? BigDecimal.ONE : number(option, fields[1], usage);
            if (step.signum() == 0 || stop.subtract(start).signum() == -step.signum()) {
                throw new IllegalArgumentException(option + " " + Echo.of(part) + " never gets from "
                        + fields[0].strip() + " to " + fields[2].strip()
                        + "; the order is START:STEP:STOP, as in 1:0.5:3");
            }
            BigDecimal steps = stop.subtract(start).divide(step, 0, RoundingMode.DOWN);
            if (steps.compareTo(BigDecimal.valueOf(Limits.SWEEP_POINTS - points.size())) >= 0) {
                throw new IllegalArgumentException(option + " has more than " + Limits.SWEEP_POINTS
                        + " points; use a larger step or a shorter range");
            }
            for (int i = 0; i <= steps.intValue(); i++) {
                points.add(start.add(step.multiply(BigDecimal.valueOf(i))).doubleValue());
            }
        }
        return points.stream().distinct().toList();
    }

    /** Reads a whole number of 1 or more, such as {@code 10000}, {@code 10_000} or {@code 1e4}. */
    public static long count(String option, String text) {
        String usage = "a whole number from 1 to 1e18, such as 10000 or 1e6";
        BigDecimal value = number(option, text.replace("_", ""), usage);
        if (value.signum() <= 0 || value.stripTrailingZeros().scale() > 0 || value.compareTo(MAX_COUNT) > 0) {
            throw refusal(option, text, usage);
        }
        return value.longValueExact();
    }

    /** Reads a time above 0: seconds, or a number with ns, us, ms, s, m, h or d. */
    public static Duration time(String option, String text) {
        String usage = "a time above 0 and under ten years, such as 30, 0.5s, 10m or 8h";
        Matcher parts = TIME.matcher(text.strip());
        if (!parts.matches()) {
            throw refusal(option, text, usage);
        }
        double nanos = number(option, parts.group(1), usage).doubleValue() * switch (parts.group(2)) {
            case "ns" -> 1;
            case "us", "µs", "μs" -> 1e3;
            case "ms" -> 1e6;
            case "m", "min" -> 60e9;
            case "h" -> 3600e9;
            case "d" -> 86_400e9;
            case null, default -> 1e9;
        };
        if (nanos < 1 || nanos > MAX_TIME.toNanos()) {
            throw refusal(option, text, usage);
        }
        return Duration.ofNanos(Math.round(nanos));
    }

    /** Reads {@code 2%} or {@code 2} as 0.02. A bare number below 1 could be meant either way, and is refused. */
    public static double percentage(String option, String text) {
        String usage = "a percentage with its sign, such as 2% or 0.5%";
        boolean marked = text.endsWith("%");
        BigDecimal value = number(option, marked ? text.substring(0, text.length() - 1) : text, usage);
        if (!marked && value.compareTo(BigDecimal.ONE) < 0) {
            throw refusal(option, text, usage);
        }
        return value.movePointLeft(2).doubleValue();
    }

    /** Reads a share between 0 and 1, such as {@code 1e-3} or {@code 0.1%}. */
    public static double share(String option, String text) {
        String usage = "a share between 0 and 1, such as 1e-3 or 0.1%";
        double value = text.endsWith("%") ? percentage(option, text) : number(option, text, usage).doubleValue();
        if (value <= 0 || value >= 1) {
            throw refusal(option, text, usage);
        }
        return value;
    }

    private static BigDecimal number(String option, String text, String usage) {
        String digits = text.strip();
        if (digits.length() > MAX_NUMBER_LENGTH || !NUMBER.matcher(digits).matches()) {
            throw refusal(option, text, usage);
        }
        return new BigDecimal(digits);
    }

    private static IllegalArgumentException refusal(String option, String text, String usage) {
        return new IllegalArgumentException(option + " cannot be '" + Echo.of(text) + "'; give " + usage);
    }
}

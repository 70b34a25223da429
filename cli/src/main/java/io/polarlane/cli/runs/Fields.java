package io.polarlane.cli.runs;

import com.fasterxml.jackson.databind.JsonNode;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Limits;
import io.polarlane.cli.results.RunSize;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One object of a saved run's JSON. A value that is asked for and is not of its type gets the file refused. */
record Fields(JsonNode node) {
    Fields child(String key) {
        return new Fields(node.path(key));
    }

    boolean has(String key) {
        return !node.path(key).isMissingNode() && !node.path(key).isNull();
    }

    String text(String key) {
        return field(key, JsonNode::isTextual).asText();
    }

    /** Text that is no longer than a decoder's spec may be. */
    String shortText(String key) {
        return field(key, Fields::isShortText).asText();
    }

    String shortText(String key, String otherwise) {
        return has(key) ? shortText(key) : otherwise;
    }

    long integer(String key) {
        return field(key, value -> value.isIntegralNumber() && value.canConvertToLong()).longValue();
    }

    long count(String key) {
        return field(key, Fields::isCount).longValue();
    }

    double number(String key) {
        return field(key, Fields::isFinite).doubleValue();
    }

    double seconds(String key) {
        return field(key, time -> isFinite(time) && time.doubleValue() >= 0).doubleValue();
    }

    /** An absent list is empty. */
    List<Long> counts(String key, long most) {
        return has(key) ? list(key, 0, most, Fields::isCount).map(JsonNode::longValue).toList() : List.of();
    }

    List<Double> numbers(String key, long most) {
        return list(key, 1, most, Fields::isFinite).map(JsonNode::doubleValue).toList();
    }

    List<String> shortTexts(String key, long most) {
        return list(key, 1, most, Fields::isShortText).map(JsonNode::asText).toList();
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw refusal(otherwise);
        }
    }

    static IllegalArgumentException damaged(String key) {
        return refusal("'" + Echo.of(key) + "' is missing or damaged");
    }

    private static IllegalArgumentException refusal(String why) {
        return new IllegalArgumentException(why + "; name a JSON file as simulate -o saved it");
    }

    private Stream<JsonNode> list(String key, long least, long most, Predicate<JsonNode> element) {
        return field(key, list -> list.isArray() && list.size() >= least && list.size() <= most
                && list.valueStream().allMatch(element)).valueStream();
    }

    private JsonNode field(String key, Predicate<JsonNode> valid) {
        if (!valid.test(node.path(key))) {
            throw damaged(key);
        }
        return node.path(key);
    }

    private static boolean isCount(JsonNode value) {
        return value.isIntegralNumber() && value.canConvertToLong() && value.longValue() >= 0;
    }

    private static boolean isFinite(JsonNode value) {
        return value.isNumber() && Double.isFinite(value.doubleValue());
    }

    private static boolean isShortText(JsonNode value) {
        return value.isTextual() && RunSize.brief(value.asText()).length() <= Limits.SPEC_CHARACTERS;
    }
}

package io.polarlane.internal.code;

/** Shows a caller's text in a message, which must stay one short line whatever the text is. */
public final class Quote {
    private static final int MAX_SHOWN = 40;

    private Quote() {}

    public static String of(String text) {
        StringBuilder quote = new StringBuilder("'");
        text.codePoints().limit(MAX_SHOWN).forEach(c -> quote.appendCodePoint(isVisible(c) ? c : '?'));
        return quote.append(text.codePointCount(0, text.length()) > MAX_SHOWN ? "...'" : "'").toString();
    }

    private static boolean isVisible(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL, Character.FORMAT, Character.SURROGATE, Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> true;
        };
    }
}

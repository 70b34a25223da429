package io.polarlane.cli.frames;

/** Tells the decimal commas of a line without points from commas that separate cells. */
final class DecimalCommas {
    private DecimalCommas() {}

    /**
     * In the line up to {@code end}, turns commas into points where something else separates the cells,
     * and no cell has two.
     */
    static void read(byte[] text, int end, boolean bits, TextRow row) {
        int cells = 0;
        int comma = -1;
        boolean commaInCell = false;
        boolean inCell = false;
        boolean quoted = false;
        boolean commasSeparate = false;
        for (int i = 0; i < end; i++) {
            byte character = text[i];
            quoted ^= character == '"';
            if (character == ',' && isBetweenDigits(text, end, i)) {
                if (quoted) {
                    text[i] = '.';
                } else if (commaInCell) {
                    return;
                } else {
                    commaInCell = true;
                    comma = i;
                }
            } else if (TextCells.endsCell(character)) {
                inCell = false;
                commaInCell = false;
                // In 1,2,-3,4 the bare comma before the sign shows that the others separate cells too.
                commasSeparate |= character == ',' && i + 1 < end && text[i + 1] != ' ' && text[i + 1] != '\t';
            } else if (!inCell) {
                inCell = true;
                cells++;
            }
        }
        if (commasSeparate) {
            return;
        }
        if (cells > 1) {
            for (int i = 0; i <= comma; i++) {
                text[i] = text[i] == ',' && isBetweenDigits(text, end, i) ? (byte) '.' : text[i];
            }
        } else if (comma >= 0 && !bits) {
            readPair(text, end, comma, row);
        }
    }

    /** A line such as 1,5 is one number or two. The row gets both readings. */
    private static void readPair(byte[] text, int end, int comma, TextRow row) {
        int from = comma;
        int to = comma + 1;
        while (from > 0 && !TextCells.endsCell(text[from - 1])) {
            from--;
        }
        while (to < end && !TextCells.endsCell(text[to])) {
            to++;
        }
        text[comma] = '.';
        row.pairValue = TextCells.decimal(text, from, to);
        row.commaPair = !Float.isNaN(row.pairValue);
        text[comma] = ',';
    }

    private static boolean isBetweenDigits(byte[] text, int end, int at) {
        return at > 0 && at + 1 < end && TextCells.isDigit(text[at - 1]) && TextCells.isDigit(text[at + 1]);
    }
}

package org.afterglow.bus.data;

import java.util.Locale;

/** Upper-case hex with leading zeros, without the start-up cost of a formatter. */
public final class Hex {
    private Hex() {}

    public static String octet(int value) {
        return digits(value, 2);
    }

    public static String word(int value) {
        return digits(value, 4);
    }

    /** As many digits as this many bits need. */
    public static String bits(int value, int bits) {
        return digits(value, (bits + 3) / 4);
    }

    /** As an assembler reads it, with at least this many digits: {@code 7Fh}, {@code 0FFh}. */
    public static String literal(int value, int count) {
        String text = digits(value, count);
        return (Character.isDigit(text.charAt(0)) ? "" : "0") + text + "h";
    }

    /** At least this many digits. */
    public static String digits(int value, int count) {
        String text = Integer.toHexString(value).toUpperCase(Locale.ROOT);
        return "0".repeat(Math.max(0, count - text.length())) + text;
    }
}

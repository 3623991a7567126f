package org.afterglow.bus.data;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Matches names as people type them, and suggests the nearest one. */
public final class Names {
    private static final int MAX_LISTED = 12;
    private static final int LONGEST_COMPARED = 64;

    private Names() {}

    /** The valid name that equals this one, exactly or else in another letter case. */
    public static Optional<String> find(String name, Collection<String> valid) {
        if (valid.contains(name)) {
            return Optional.of(name);
        }
        for (String each : valid) {
            if (name.equalsIgnoreCase(each)) {
                return Optional.of(each);
            }
        }
        return Optional.empty();
    }

    /** Like {@link #find}, with a fault that suggests the nearest name. {@code kind} says what is named: "card type". */
    public static String require(String kind, String name, Collection<String> valid) {
        return find(name, valid).orElseThrow(() -> new BadInputException(unknown(kind, name, valid)));
    }

    public static String unknown(String kind, String name, Collection<String> valid) {
        String typed = shortened(name);
        String message = "unknown " + kind + " '" + typed + "'";
        Optional<String> nearest = nearest(typed, valid);
        if (nearest.isEmpty()) {
            return message + "; there are none";
        }
        boolean list = valid.size() > 1 && valid.size() <= MAX_LISTED;
        return message + "; did you mean '" + nearest.get() + "'?"
                + (list ? " (valid: " + String.join(", ", valid) + ")" : "");
    }

    /** The nearest name, if it is near enough to be a slip of the finger. */
    public static Optional<String> similar(String name, Collection<String> valid) {
        return nearest(name, valid).filter(each -> distance(name, each) <= name.length() / 4);
    }

    private static Optional<String> nearest(String name, Collection<String> valid) {
        return valid.stream().min(Comparator.comparingInt(each -> distance(name, each)));
    }

    private static String shortened(String name) {
        return name.substring(0, Math.min(name.length(), LONGEST_COMPARED));
    }

    /** Edits between two names, where swapping neighbours is one edit and letter case is none. */
    private static int distance(String first, String second) {
        char[] a = shortened(first).toLowerCase(Locale.ROOT).toCharArray();
        char[] b = shortened(second).toLowerCase(Locale.ROOT).toCharArray();
        int[][] cost = new int[a.length + 1][b.length + 1];
        for (int i = 0; i <= a.length; i++) {
            for (int j = 0; j <= b.length; j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length][b.length];
    }
}

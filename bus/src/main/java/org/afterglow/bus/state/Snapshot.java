package org.afterglow.bus.state;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The state of a part at one moment.
 *
 * @param fields by path; each is a {@code Long}, {@code String}, {@code byte[]}, {@code int[]} or {@code String[]}
 */
public record Snapshot(Map<String, Object> fields) {
    public static Snapshot of(Stateful part) {
        Map<String, Object> fields = new LinkedHashMap<>();
        part.state(new State(fields, false, ""));
        return new Snapshot(Collections.unmodifiableMap(fields));
    }

    /** With what was {@linkplain State#saveLazily saved lazily} made now. */
    @Override
    public Map<String, Object> fields() {
        Map<String, Object> made = new LinkedHashMap<>(fields);
        made.replaceAll((path, value) -> contents(value));
        return Collections.unmodifiableMap(made);
    }

    static Object contents(Object field) {
        return field instanceof Supplier<?> lazy ? lazy.get() : field;
    }

    public void restore(Stateful part) {
        part.state(new State(fields, true, ""));
    }

    /** The paths of the fields whose contents differ, or that only one of the two has. */
    public List<String> differences(Snapshot other) {
        Map<String, Object> own = fields();
        Map<String, Object> others = other.fields();
        Set<String> paths = new LinkedHashSet<>(own.keySet());
        paths.addAll(others.keySet());
        return paths.stream()
                .filter(path -> !Objects.deepEquals(own.get(path), others.get(path)))
                .toList();
    }
}

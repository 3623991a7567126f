package org.afterglow.bus.state;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.function.Supplier;
import org.afterglow.bus.data.BadInputException;

/**
 * Carries named fields into or out of a {@link Snapshot}: {@code count = state.field("count", count)}.
 *
 * <p>A field that an older snapshot lacks is not assigned; loading a saved state begins from power-on, so it
 * gets its power-on value. Names are part of the file format, so a released one
 * never changes. Loading assigns fields and tells no listener; a part recomputes what it derives when {@link #loading}.
 */
public final class State {
    /** The field that has a machine's present time. */
    private static final String NOW = "bus/scheduler/now";

    /** An hour in picoseconds: further ahead than any part plans. */
    private static final long LOOKAHEAD = 3_600_000_000_000_000L;

    private final Map<String, Object> fields;
    private final boolean loading;
    private final String prefix;

    State(Map<String, Object> fields, boolean loading, String prefix) {
        this.fields = fields;
        this.loading = loading;
        this.prefix = prefix;
    }

    public boolean loading() {
        return loading;
    }

    /** Whether the snapshot that is being loaded lacks this field, as one from an earlier release may. */
    public boolean lacks(String name) {
        return loading && !fields.containsKey(prefix + name);
    }

    public State part(String name, Stateful part) {
        part.state(new State(fields, loading, prefix + name + "/"));
        return this;
    }

    public long field(String name, long value) {
        return exchange(name, Long.class, value);
    }

    public int field(String name, int value) {
        return field(name, value, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    /** A number that is refused outside these bounds. Give them for whatever is an index, a count or a divisor. */
    public int field(String name, int value, int min, int max) {
        return (int) field(name, (long) value, min, max);
    }

    public long field(String name, long value, long min, long max) {
        long stored = field(name, value);
        require(name, stored >= min && stored <= max);
        return stored;
    }

    /** A byte, from 0 to 255. */
    public int octet(String name, int value) {
        return field(name, value, 0, 0xFF);
    }

    /** A 16-bit word, from 0 to 65535. */
    public int word(String name, int value) {
        return field(name, value, 0, 0xFFFF);
    }

    /** A moment, which is refused if it lies long before power-on or far ahead of the saved time. It may be "never". */
    public long time(String name, long value) {
        long stored = field(name, value);
        require(name, stored == Long.MAX_VALUE || (stored >= -LOOKAHEAD && stored <= latestTime()));
        return stored;
    }

    /** A number of cycles, frames or other events since power-on, of which there is at most one a picosecond. */
    public long count(String name, long value) {
        return field(name, value, 0, latestTime());
    }

    private long latestTime() {
        return loading && fields.get(NOW) instanceof Long now && now < Long.MAX_VALUE - LOOKAHEAD
                ? Math.max(0, now) + LOOKAHEAD
                : Long.MAX_VALUE;
    }

    /** Refuses a state in which this field has a value that the part could never have had. */
    public void require(String name, boolean possible) {
        if (loading && !possible) {
            throw new BadInputException("field " + prefix + name + " has an impossible value");
        }
    }

    public boolean field(String name, boolean value) {
        return field(name, value ? 1 : 0, 0, 1) != 0;
    }

    public double field(String name, double value) {
        return Double.longBitsToDouble(field(name, Double.doubleToRawLongBits(value)));
    }

    public String field(String name, String value) {
        return exchange(name, String.class, value);
    }

    public <E extends Enum<E>> E field(String name, E value) {
        String stored = field(name, value.name());
        if (stored.equals(value.name())) {
            return value;
        }
        require(
                name,
                EnumSet.allOf(value.getDeclaringClass()).stream()
                        .anyMatch(each -> each.name().equals(stored)));
        return Enum.valueOf(value.getDeclaringClass(), stored);
    }

    /** An array of fixed length, loaded in place. */
    public void array(String name, byte[] array) {
        byte[] stored = constant(name, loading ? array : array.clone());
        requireLength(name, stored.length, array.length);
        System.arraycopy(stored, 0, array, 0, array.length);
    }

    /** An array of fixed length, loaded in place. */
    public void array(String name, int[] array) {
        int[] stored = exchange(name, int[].class, loading ? array : array.clone());
        requireLength(name, stored.length, array.length);
        System.arraycopy(stored, 0, array, 0, array.length);
    }

    /** The same, for numbers that are refused outside these bounds. */
    public void array(String name, int[] array, int min, int max) {
        array(name, array);
        require(name, !loading || Arrays.stream(array).allMatch(each -> each >= min && each <= max));
    }

    /** Bytes that nobody ever modifies, of any length. Snapshots share them, which keeps rewind small. */
    public byte[] constant(String name, byte[] unchanging) {
        return exchange(name, byte[].class, unchanging);
    }

    /**
     * Saves a {@link #constant} that takes time to make. It is asked for only if the snapshot is restored or read, which may
     * be much later. Load it with {@link #constant}.
     */
    public void saveLazily(String name, Supplier<byte[]> unchanging) {
        if (!loading) {
            exchange(name, Supplier.class, unchanging);
        }
    }

    /** A queue, list or set of numbers, loaded in place. */
    public void numbers(String name, Collection<Integer> numbers) {
        int[] stored = exchange(
                name, int[].class, numbers.stream().mapToInt(Integer::intValue).toArray());
        if (loading) {
            numbers.clear();
            Arrays.stream(stored).forEach(numbers::add);
        }
    }

    /** The same, for numbers that are refused outside these bounds. */
    public void numbers(String name, Collection<Integer> numbers, int min, int max) {
        numbers(name, numbers);
        require(name, !loading || numbers.stream().allMatch(each -> each >= min && each <= max));
    }

    /** A queue, list or set of strings, loaded in place. */
    public void texts(String name, Collection<String> texts) {
        String[] stored = exchange(name, String[].class, texts.toArray(new String[0]));
        if (loading) {
            texts.clear();
            Collections.addAll(texts, stored);
        }
    }

    private <T> T exchange(String name, Class<T> type, T value) {
        String path = prefix + name;
        if (!loading) {
            if (fields.put(path, value) != null) {
                throw new IllegalStateException("two state fields are named " + path);
            }
            return value;
        }
        Object stored = Snapshot.contents(fields.getOrDefault(path, value));
        if (!type.isInstance(stored)) {
            throw new BadInputException("field " + path + " has the wrong type");
        }
        return type.cast(stored);
    }

    private void requireLength(String name, int found, int expected) {
        if (found != expected) {
            throw new BadInputException("field " + prefix + name + " has " + found + " entries, not " + expected);
        }
    }
}

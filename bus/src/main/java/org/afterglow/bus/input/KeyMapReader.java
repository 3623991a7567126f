package org.afterglow.bus.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Names;
import org.afterglow.bus.data.Table;
import org.afterglow.bus.data.Value;

/** Checks a key map file and fills in what it leaves unsaid. Limits: 512 keys; a layout of 32 rows of 64 places. */
final class KeyMapReader {
    private static final int MAX_KEYS = 512;
    private static final int MAX_ROWS = 32;
    private static final int MAX_PLACES = 64;
    private static final List<String> ENTRIES = List.of(
            "modifiers",
            "aliases",
            "codes",
            "characters",
            "pc-keys",
            "pc-positions",
            "layout",
            "labels",
            "note",
            "shown");
    private static final Pattern WIDE_PLACE = Pattern.compile("(.*)\\*([0-9]{1,2}(?:\\.[0-9]{1,3})?)");

    /** What a key types if it has one of these names and the file says nothing else. */
    private static final Map<Character, List<String>> USUAL_NAMES = Map.of(
            '\r',
            List.of("Enter", "Return", "CR", "RET", "ENT", "ET"),
            ' ',
            List.of("Space", "SP"),
            '\b',
            List.of("Backspace", "BS"),
            '\t',
            List.of("Tab"),
            (char) 0x1B,
            List.of("Escape", "Esc"),
            (char) 0x7F,
            List.of("Delete", "Del", "Rubout"));

    private final Table source;
    private final KeyNames names;
    private final List<String> modifiers;

    KeyMapReader(Table builtIn, Table changes) {
        Set<String> allowed = new LinkedHashSet<>(ENTRIES);
        allowed.addAll(builtIn.entries().keySet());
        source = merge(builtIn, changes.allowOnly(allowed).requireDistinct());

        Set<String> keys = new LinkedHashSet<>();
        builtIn.list("layout").forEach(row -> row.asList().forEach(place -> keys.add(nameIn(place))));
        builtIn.list("modifiers").forEach(name -> keys.add(name.asName()));
        builtIn.table("codes").entries().keySet().forEach(chord -> keys.addAll(Chord.split(chord)));
        keys.remove("");
        if (keys.size() > MAX_KEYS) {
            throw source.place().fault("a keyboard has at most " + MAX_KEYS + " keys");
        }
        Map<String, String> aliases = new LinkedHashMap<>();
        names = new KeyNames(List.copyOf(keys), aliases);
        each("aliases", (alias, key) -> aliases.put(alias, names.require(key.asName())));
        modifiers = source.list("modifiers").stream()
                .map(name -> at(name, () -> names.require(name.asName())))
                .toList();
    }

    /** Tables merge entry by entry, and with regard to case: "a" and "A" are two characters. */
    private static Table merge(Table builtIn, Table changes) {
        Table merged = builtIn;
        for (Map.Entry<String, Value> change : changes.entries().entrySet()) {
            Value value = change.getValue();
            if (value.raw() instanceof Table table && !change.getKey().equalsIgnoreCase("characters")) {
                table.requireDistinct();
            }
            if (value.raw() instanceof Table table
                    && builtIn.find(change.getKey()).map(Value::raw).orElse("") instanceof Table old) {
                Map<String, Value> entries = new LinkedHashMap<>(old.entries());
                entries.putAll(table.entries());
                value = new Value(new Table(entries, table.place()), value.place());
            }
            merged = merged.with(change.getKey(), value);
        }
        return merged;
    }

    Table source() {
        return source;
    }

    KeyNames names() {
        return names;
    }

    List<String> modifiers() {
        return modifiers;
    }

    /** Each entry lists a key's code alone, then with each modifier in turn. */
    Map<Chord, Integer> codes() {
        Map<Chord, Integer> codes = new LinkedHashMap<>();
        each("codes", (name, value) -> {
            Chord chord = names.chord(name);
            List<Integer> columns = value.raw() instanceof String text
                    ? text.codePoints().boxed().toList()
                    : value.asList().stream().map(code -> code.asInt(0, 0xFF)).toList();
            if (columns.size() > modifiers.size() + 1 || columns.stream().anyMatch(code -> code > 0xFF)) {
                throw value.expected("at most " + (modifiers.size() + 1) + " codes from 0 to 0xFF");
            }
            for (int i = 0; i < columns.size(); i++) {
                codes.put(inOrder(i == 0 ? chord : chord.under(Chord.of(modifiers.get(i - 1)))), columns.get(i));
            }
        });
        return codes;
    }

    private Chord inOrder(Chord chord) {
        List<String> held = new ArrayList<>(modifiers);
        held.retainAll(chord.keys());
        return chord.under(new Chord(held));
    }

    /** What the file says; else the shortest chord with that ASCII code; else the key of that name. */
    Map<Integer, Chord> characters(Map<Chord, Integer> codes) {
        Map<Integer, Chord> characters = new TreeMap<>();
        codes.forEach((chord, code) -> {
            Chord known = characters.get(code);
            if (code < 0x80
                    && (known == null || chord.keys().size() < known.keys().size())) {
                characters.put(code, chord);
            }
        });
        for (String key : names.keys()) {
            if (key.length() == 1 && !codes.containsKey(Chord.of(key))) {
                characters.putIfAbsent((int) key.charAt(0), Chord.of(key));
            }
        }
        USUAL_NAMES.forEach((character, usual) -> usual.forEach(
                name -> names.find(name).ifPresent(key -> characters.putIfAbsent((int) character, Chord.of(key)))));
        each("characters", (text, chord) -> {
            if (text.codePointCount(0, text.length()) != 1) {
                throw new BadInputException("'" + text + "' is not one character");
            }
            bind(characters, text.equals("\n") ? '\r' : text.codePointAt(0), chord);
        });
        return characters;
    }

    Map<String, Chord> pcKeys(Map<Integer, Chord> characters) {
        return pcTable("pc-keys", new LinkedHashMap<>(), PcKeys.FUNCTION, characters);
    }

    Map<String, Chord> pcPositions(Map<Integer, Chord> characters, Map<String, Chord> pcKeys) {
        List<String> printing = PcKeys.ALL.stream()
                .filter(key -> !PcKeys.FUNCTION.contains(key))
                .toList();
        return pcTable("pc-positions", new LinkedHashMap<>(pcKeys), printing, characters);
    }

    /** Unless the table says otherwise, a PC key works the key that types its character or has its name. */
    private Map<String, Chord> pcTable(
            String table, Map<String, Chord> bound, List<String> pcKeys, Map<Integer, Chord> characters) {
        for (String pcKey : pcKeys) {
            char character = PcKeys.character(pcKey);
            Optional.ofNullable(character == 0 ? null : characters.get((int) character))
                    .or(() -> names.find(pcKey).map(Chord::of))
                    .ifPresent(chord -> bound.putIfAbsent(pcKey, chord));
        }
        each(table, (pcKey, chord) -> bind(bound, pcChord(pcKey), chord));
        return bound;
    }

    /** A PC key, alone or as "Shift+F1" or "Ctrl+F1". */
    private static String pcChord(String text) {
        List<String> keys = Chord.split(text).stream()
                .map(name -> Names.require("PC key", name, PcKeys.ALL))
                .toList();
        if (keys.size() > 2
                || (keys.size() == 2 && !List.of(PcKeys.SHIFT, PcKeys.CTRL).contains(keys.get(0)))) {
            throw new BadInputException("a PC key goes with Shift, with Ctrl or alone, unlike '" + text + "'");
        }
        return String.join("+", keys);
    }

    private <K> void bind(Map<K, Chord> bound, K from, Value chord) {
        if (chord.asName().isEmpty()) {
            bound.remove(from);
        } else {
            bound.put(from, names.chord(chord.asName()));
        }
    }

    KeyLayout layout(Map<Chord, Integer> codes) {
        Map<String, String> labels = new HashMap<>();
        each("labels", (key, label) -> labels.put(names.require(key), label.asName()));
        List<KeyLayout.Cap> caps = new ArrayList<>();
        List<Value> rows = source.list("layout");
        for (int row = 0; row < rows.size(); row++) {
            List<Value> places = rows.get(row).asList();
            if (row >= MAX_ROWS || places.size() > MAX_PLACES) {
                throw rows.get(row)
                        .place()
                        .fault("a layout has at most " + MAX_ROWS + " rows of " + MAX_PLACES + " places");
            }
            double x = 0;
            for (Value place : places) {
                Matcher wide = WIDE_PLACE.matcher(place.asName());
                double width = wide.matches() ? Double.parseDouble(wide.group(2)) : 1;
                if (!nameIn(place).isEmpty()) {
                    String key = at(place, () -> names.require(nameIn(place)));
                    add(caps, new KeyLayout.Cap(key, labels.getOrDefault(key, label(key, codes)), x, row, width, 1));
                }
                x += width;
            }
        }
        return new KeyLayout(
                List.copyOf(caps),
                source.find("note").map(Value::asText).orElse(""),
                source.find("shown").map(Value::asBoolean).orElse(false));
    }

    /** A key straight under itself is one tall key. */
    private static void add(List<KeyLayout.Cap> caps, KeyLayout.Cap cap) {
        for (int i = 0; i < caps.size(); i++) {
            KeyLayout.Cap above = caps.get(i);
            boolean inLine = Math.abs(above.x() - cap.x()) + Math.abs(above.width() - cap.width()) < 0.01;
            if (inLine && above.key().equals(cap.key()) && above.row() + above.height() == cap.row()) {
                caps.set(
                        i,
                        new KeyLayout.Cap(
                                cap.key(), cap.label(), cap.x(), above.row(), cap.width(), above.height() + 1));
                return;
            }
        }
        caps.add(cap);
    }

    /** The key's name; for a symbol, also the other one that it gives with the first modifier. */
    private String label(String key, Map<Chord, Integer> codes) {
        int upper = modifiers.isEmpty() ? 0 : codes.getOrDefault(Chord.of(modifiers.get(0), key), 0);
        boolean differs =
                key.length() == 1 && upper > ' ' && upper < 0x7F && !key.equalsIgnoreCase(Character.toString(upper));
        return differs ? key + " " + (char) upper : key;
    }

    private static String nameIn(Value place) {
        Matcher wide = WIDE_PLACE.matcher(place.asName());
        return wide.matches() ? wide.group(1) : place.asName();
    }

    private void each(String table, BiConsumer<String, Value> action) {
        source.table(table)
                .entries()
                .forEach((name, value) -> at(value, () -> {
                    action.accept(name, value);
                    return name;
                }));
    }

    private static <T> T at(Value value, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInputException e) {
            throw e.at(value.place());
        }
    }
}

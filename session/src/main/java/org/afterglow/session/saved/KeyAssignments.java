package org.afterglow.session.saved;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.Table;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.bus.data.Value;
import org.afterglow.bus.input.KeyMap;
import org.afterglow.bus.input.Keyboard;
import org.afterglow.bus.machine.Part;
import org.afterglow.config.UserFolders;
import org.afterglow.config.toml.TomlReader;
import org.afterglow.config.toml.TomlWriter;
import org.afterglow.session.Session;
import org.jspecify.annotations.Nullable;

/**
 * The PC keys that the user has given to keys of a keyboard. They are an ordinary key map, in a file for each machine and
 * card, and lie over whatever map the card has. Only the host's side reads them, so the machine runs on undisturbed.
 */
public final class KeyAssignments {
    private static final List<String> TABLES = List.of("pc-keys", "pc-positions");

    private final Session session;
    private final Path folder = UserFolders.settings().resolve("keymaps");
    private @Nullable Keyboard keyboard;
    private @Nullable Assigned assigned;

    /**
     * A keyboard's map with the user's keys in it.
     *
     * @param pcKeys the PC key that the user gave last to each key
     */
    public record Assigned(KeyMap map, Map<String, String> pcKeys) {}

    private KeyAssignments(Session session) {
        this.session = session;
    }

    public static KeyAssignments of(Session session) {
        return session.service(KeyAssignments.class, KeyAssignments::new);
    }

    /** A file that does not fit the keyboard draws one notice, and is left as it is. */
    public Assigned on(Part<Keyboard> part) {
        Assigned present = assigned;
        if (present == null || !part.value().equals(keyboard)) {
            try {
                present = laidOver(part, read(part));
            } catch (BadInputException e) {
                session.notice("the keys that you assigned are ignored: " + e.getMessage());
                present = new Assigned(part.value().map(), Map.of());
            }
            keyboard = part.value();
            assigned = present;
        }
        return present;
    }

    /** Lets a PC key, such as {@code Shift+F5}, work a key in both mappings. Gives the file that holds it. */
    public Path assign(Part<Keyboard> part, String pcKey, String key) {
        Table changes = read(part);
        for (String name : TABLES) {
            Table entries = changes.table(name).with(pcKey, new Value(key, changes.place()));
            changes = changes.with(name, new Value(entries, changes.place()));
        }
        return write(part, changes);
    }

    /** Takes back every assigned key. Whatever else the user has written in the file stays. */
    public void clear(Part<Keyboard> part) {
        write(part, read(part).without(TABLES.get(0)).without(TABLES.get(1)));
    }

    private Path write(Part<Keyboard> part, Table changes) {
        Assigned next = laidOver(part, changes);
        Path file = file(part);
        UserFolders.store(file, TomlWriter.write(changes).getBytes(StandardCharsets.UTF_8));
        keyboard = part.value();
        assigned = next;
        return file;
    }

    private static Assigned laidOver(Part<Keyboard> part, Table changes) {
        KeyMap own = part.value().map();
        if (changes.entries().isEmpty()) {
            return new Assigned(own, Map.of());
        }
        KeyMap map = new KeyMap(own.source(), changes);
        Map<String, String> pcKeys = new HashMap<>();
        changes.table(TABLES.get(0)).entries().forEach((pcKey, key) -> pcKeys.put(key.asName(), pcKey));
        return new Assigned(map, Map.copyOf(pcKeys));
    }

    private Table read(Part<Keyboard> part) {
        Path file = file(part);
        return Files.exists(file)
                ? TomlReader.read(file.toString(), UserFiles.readText(file))
                : Table.empty(Place.of(file));
    }

    private Path file(Part<Keyboard> part) {
        return folder.resolve(session.description().fileStem() + "-" + part.card() + ".toml");
    }
}

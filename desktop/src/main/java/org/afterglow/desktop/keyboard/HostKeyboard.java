package org.afterglow.desktop.keyboard;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.afterglow.bus.input.Chord;
import org.afterglow.bus.input.KeyMap;
import org.afterglow.bus.input.Keyboard;
import org.afterglow.bus.input.PcKeys;
import org.afterglow.session.step.KeyText;
import org.jspecify.annotations.Nullable;

/**
 * Turns the PC's key and character events into the steps {@code key-down} and {@code key-up}.
 *
 * <p>By symbol, text comes from character events alone, so that layouts, AltGr and dead keys are the host's business; a
 * character then lasts as long as the key that made it. The host's auto-repeat is ignored, as the machine has its own.
 */
public final class HostKeyboard {
    /**
     * A key of the PC going down.
     *
     * @param id tells it from every other key, the left Shift from the right included
     * @param name from {@link PcKeys}, or empty
     * @param label the character on it in the user's layout, or empty
     * @param command Alt or the system's own key is down. Windows reports AltGr as Ctrl with Alt.
     */
    public record Press(int id, String name, String label, boolean shift, boolean ctrl, boolean command) {
        /** Whether the key itself is Shift or Ctrl. */
        public boolean isModifier() {
            return name.equals(PcKeys.SHIFT) || name.equals(PcKeys.CTRL);
        }

        /** The one that a key map's entry would name, or empty. */
        String modifier() {
            return ctrl ? PcKeys.CTRL : shift ? PcKeys.SHIFT : "";
        }
    }

    private static final int CONTROL_CODE = 0x1F;

    private final Consumer<String> steps;
    private final Map<Integer, Chord> down = new HashMap<>();
    private @Nullable KeyMap map;
    private Keyboard.Mapping mapping = Keyboard.Mapping.SYMBOL;

    /** The key that the next character event belongs to. */
    private @Nullable Press awaitingCharacter;

    private boolean ignoringCharacters;
    private boolean modifierLifted;

    public HostKeyboard(Consumer<String> steps) {
        this.steps = steps;
    }

    public void use(@Nullable KeyMap newMap, Keyboard.Mapping newMapping) {
        if (!Objects.equals(map, newMap)) {
            down.clear();
        }
        map = newMap;
        mapping = newMapping;
    }

    public void keyDown(Press press) {
        Optional<Chord> chord = map == null || press.command() ? Optional.empty() : direct(map, press);
        chord.ifPresent(found -> press(press.id(), found));
        ignoringCharacters = chord.isPresent();
        awaitingCharacter = press;
    }

    /** The host repeats a key, or has a use of its own for it. */
    public void ignoreCharacters() {
        ignoringCharacters = true;
    }

    public void character(int codePoint) {
        Press press = awaitingCharacter;
        awaitingCharacter = null;
        KeyMap keys = map;
        if (keys == null || ignoringCharacters || mapping == Keyboard.Mapping.POSITION) {
            return;
        }
        if (keys.typing(codePoint).isEmpty()
                && (press == null || shiftedSwitch(keys, press).isEmpty())) {
            steps.accept("paste-text " + KeyText.escape(Character.toString(codePoint)));
            return;
        }
        if (press == null) { // composed, or from an input method
            keys.typing(codePoint).ifPresent(chord -> {
                steps.accept("key-down " + chord);
                steps.accept("key-up " + chord);
            });
            return;
        }
        // Shift counts as the machine's own, unless it was needed to make the symbol.
        boolean shifted = press.shift() && (Character.isUpperCase(codePoint) || codePoint == ' ');
        keys.typing(codePoint)
                .map(chord -> shifted ? keys.with(PcKeys.SHIFT, chord) : chord)
                .or(() -> shiftedSwitch(keys, press))
                .ifPresent(chord -> press(press.id(), chord));
    }

    public void keyUp(int id) {
        if (awaitingCharacter != null && awaitingCharacter.id() == id) {
            awaitingCharacter = null;
        }
        ignoringCharacters = false;
        Chord chord = down.remove(id);
        if (chord != null && !down.containsValue(chord)) {
            steps.accept("key-up " + chord);
        }
    }

    public void releaseAll() {
        awaitingCharacter = null;
        if (!down.isEmpty()) {
            down.clear();
            steps.accept("key-up");
        }
    }

    private void press(int id, Chord chord) {
        down.put(id, chord);
        steps.accept("key-down " + chord);
    }

    /** The chord for a key that needs no character event. */
    private Optional<Chord> direct(KeyMap keys, Press press) {
        if (mapping == Keyboard.Mapping.POSITION) {
            return positioned(keys.pcKeys(mapping), press);
        }
        if (press.isModifier()) {
            return Optional.empty(); // they go down with the key that they modify
        }
        if (press.name().matches("Pad\\d")) { // with Num Lock off no character would follow
            return keys.pcChord(press.name(), "")
                    .or(() -> keys.typing(press.name().charAt(3)));
        }
        return keys.pcChord(press.name(), press.modifier())
                .or(() -> press.ctrl() ? control(keys, press) : Optional.empty());
    }

    /** Shift and Ctrl are the machine's own, except while they choose an entry such as "Shift+1". */
    private Optional<Chord> positioned(Map<String, Chord> bound, Press press) {
        Chord chosen = bound.get(press.modifier() + "+" + press.name());
        Chord own = bound.get(press.modifier());
        if (own != null && down.containsValue(own) && (chosen != null) != modifierLifted) {
            modifierLifted = chosen != null;
            steps.accept((modifierLifted ? "key-up " : "key-down ") + own);
        }
        modifierLifted &= own != null && down.containsValue(own);
        return Optional.ofNullable(chosen == null ? bound.get(press.name()) : chosen);
    }

    /** Ctrl goes by the key's label, so that the key marked Z gives 1Ah on any layout. */
    private static Optional<Chord> control(KeyMap keys, Press press) {
        boolean latin = press.label().length() == 1 && press.label().charAt(0) < 0x80;
        String label = (latin ? press.label() : press.name()).toUpperCase(Locale.ROOT);
        Optional<Chord> key = keys.find(label).map(Chord::of);
        if (key.isPresent() && keys.pcKeys(Keyboard.Mapping.SYMBOL).containsKey(PcKeys.CTRL)) {
            return key.map(chord -> keys.with(PcKeys.CTRL, chord));
        }
        if (label.length() != 1 || label.charAt(0) < '@' || label.charAt(0) > '_') {
            return Optional.empty();
        }
        int code = label.charAt(0) & CONTROL_CODE;
        return keys.typing(code == '\n' ? KeyMap.LINE_FEED : code);
    }

    /** On a bare matrix only the guest knows what Shift makes of a key, so it gets both. */
    private static Optional<Chord> shiftedSwitch(KeyMap keys, Press press) {
        return keys.find(press.label())
                .filter(key -> press.shift() && keys.code(key, List.of()).isEmpty())
                .map(key -> keys.with(PcKeys.SHIFT, Chord.of(key)))
                .filter(chord -> chord.keys().size() > 1);
    }
}

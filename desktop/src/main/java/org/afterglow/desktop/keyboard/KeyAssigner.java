package org.afterglow.desktop.keyboard;

import java.nio.file.Path;
import org.afterglow.desktop.panel.Commands;
import org.afterglow.desktop.ui.Canvas;
import org.afterglow.desktop.ui.Face;
import org.afterglow.desktop.ui.Space;
import org.afterglow.session.saved.KeyAssignments;
import org.jspecify.annotations.Nullable;

/** Assigning by example: the user clicks a key on screen, and then presses the PC key that should reach it. */
final class KeyAssigner {
    private static final float BUTTON = 84;

    private final Commands commands;
    private boolean active;
    private @Nullable String chosen;
    private boolean chosenIsModifier;

    KeyAssigner(Commands commands) {
        this.commands = commands;
    }

    boolean isActive() {
        return active;
    }

    boolean isChosen(String key) {
        return key.equals(chosen);
    }

    void choose(String key, boolean isModifier) {
        chosen = isChosen(key) ? null : key;
        chosenIsModifier = isModifier;
    }

    void stop() {
        active = false;
        chosen = null;
    }

    /** Says whether the PC's key was meant for this, and not for the machine. */
    boolean offer(HostKeyboard.Press press) {
        String key = chosen;
        if (key == null) {
            return false;
        }
        if (press.name().isEmpty() || press.command() || (press.isModifier() && !chosenIsModifier)) {
            return true;
        }
        String pcKey =
                press.isModifier() || press.modifier().isEmpty() ? press.name() : press.modifier() + "+" + press.name();
        chosen = null;
        commands.post(session -> session.focus().findKeyboard().ifPresent(keyboard -> {
            Path file = KeyAssignments.of(session).assign(keyboard, pcKey, key);
            commands.inform(pcKey + " now reaches " + key + ". The key map is " + file);
        }));
        return true;
    }

    String prompt() {
        return chosen == null ? "Click the key that you want to reach." : "Now press the PC key for " + chosen + ".";
    }

    /** Takes room for its buttons from the right of the line under the keys. */
    void drawButtons(Canvas canvas, Space line, KeyboardStatus keys) {
        if (button(canvas, line, active ? "Done" : "Assign keys")) {
            active = !active;
            chosen = null;
        }
        if (active && !keys.assigned().isEmpty() && button(canvas, line, "Undo all")) {
            commands.post(session -> session.focus().findKeyboard().ifPresent(KeyAssignments.of(session)::clear));
        }
    }

    private static boolean button(Canvas canvas, Space line, String text) {
        return canvas.button(text, line.takeRight(BUTTON).inset(2, 2), Face.SMALL);
    }
}

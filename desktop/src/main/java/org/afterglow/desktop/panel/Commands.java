package org.afterglow.desktop.panel;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.afterglow.session.Session;
import org.afterglow.session.step.LiveKeys;
import org.afterglow.session.step.Step;
import org.afterglow.session.step.Steps;

/** What the window's menus and panels can do. Nothing here waits, and bad input becomes a message in the window. */
public interface Commands {
    /** Carries out a script step on the machine's thread. */
    default void step(String line) {
        post(session -> Steps.execute(session, line));
    }

    /** The same for a step whose argument is a file. {@code done} says what has happened, up to the file's name. */
    default void fileStep(String step, Path file, String done) {
        post(session -> {
            Steps.execute(session, Step.withFile(step, file));
            inform(done + " " + file.getFileName());
        });
    }

    /** Carries out a step that comes of a key stroke, which a paused machine does not take. */
    default void liveKey(String line) {
        post(session -> LiveKeys.send(session, line));
    }

    /** Flips a switch or turns a knob, given as {@code CARD.KEY=VALUE}, and remembers that for this machine. */
    void set(String assignment);

    /** Runs something on the machine's thread. */
    void post(Consumer<Session> command);

    /** Asks the user for a file that exists. The action runs on the window's thread, unless they cancel. */
    void askOpen(String title, FileType type, Consumer<Path> action);

    void askFolder(String title, Consumer<Path> action);

    /** Asks the user for a file to write, and makes sure of them before replacing one. */
    void askSave(String title, String suggestedName, Consumer<Path> action);

    /** From any thread: puts text on the clipboard, and says so. */
    void copy(String what, String text);

    /** From any thread: a passing message that all went well. */
    void inform(String message);
}

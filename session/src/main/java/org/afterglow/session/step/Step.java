package org.afterglow.session.step;

import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.afterglow.session.Session;

/**
 * One kind of step.
 *
 * @param usage its name and arguments, as the docs show them
 * @param help one line
 */
public record Step(String usage, String help, Effect effect, BiConsumer<Session, Arguments> action) {
    /** What a step does to the machine, which decides how it is kept for rewinding and replay. */
    public enum Effect {
        /** It only looks or lets time pass, or works through other steps or through session methods that keep their own record. */
        NONE,
        /** It changes the machine at once, and does the same when repeated. */
        INPUT,
        /** It changes the machine at once, with data from the host or a result that must not be repeated. */
        OUTSIDE_INPUT
    }

    public static Step plain(String usage, String help, BiConsumer<Session, Arguments> action) {
        return new Step(usage, help, Effect.NONE, action);
    }

    public static Step input(String usage, String help, BiConsumer<Session, Arguments> action) {
        return new Step(usage, help, Effect.INPUT, action);
    }

    public static Step outsideInput(String usage, String help, BiConsumer<Session, Arguments> action) {
        return new Step(usage, help, Effect.OUTSIDE_INPUT, action);
    }

    /** The action of a step that takes no arguments. */
    public static BiConsumer<Session, Arguments> bare(Consumer<Session> action) {
        return (session, arguments) -> {
            arguments.end();
            action.accept(session);
        };
    }

    /** The line for a step with a file's name after it. */
    public static String withFile(String step, Path file) {
        return step + " \"" + file + "\"";
    }

    public String name() {
        int blank = usage.indexOf(' ');
        return blank < 0 ? usage : usage.substring(0, blank);
    }
}

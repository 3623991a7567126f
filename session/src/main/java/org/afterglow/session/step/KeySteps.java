package org.afterglow.session.step;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.input.Chord;
import org.afterglow.bus.input.KeyMap;
import org.afterglow.bus.input.Keyboard;
import org.afterglow.bus.time.Time;
import org.afterglow.session.Session;

/** Working the machine's keyboard: from a script, which waits for its keys, and live, which only queues them. */
final class KeySteps {
    private static final int MAX_NAMED = 12;

    static final List<Step> ALL = List.of(
            Step.plain(
                    "type TEXT",
                    "press keys at a pace the guest can take; `\\n` is Enter, and `\\t`, `\\e`, `\\xNN` and `\\\\` work",
                    KeySteps::type),
            Step.plain("key NAME[+NAME]", "strike a key, by its name on the machine's keyboard", KeySteps::key),
            Step.input("hold NAME", "put a key down, and leave it so", withChord(Keyboard::hold)),
            Step.input("release NAME", "let it go", withChord(Keyboard::release)),
            Step.input(
                    "paste TEXT",
                    "queue text without waiting; characters that the keyboard lacks are dropped",
                    (session, arguments) ->
                            session.focus().keyboard().type(KeyText.unescape(arguments.text("the text")))),
            Step.input(
                    "paste-text TEXT",
                    "the same, with the nearest letters for those that it lacks, and a wait for the guest after each line",
                    KeySteps::pasteText),
            Step.input("strike NAME[+NAME]", "queue a stroke without waiting", withChord(Keyboard::strike)),
            Step.input(
                    "key-down NAME[+NAME]",
                    "queue a live key, as the window does; it stays down long enough to be seen",
                    withChord(Keyboard::press)),
            Step.input("key-up [NAME[+NAME]]", "queue the end of one live key, or of all", KeySteps::keyUp),
            Step.input(
                    "stop-typing",
                    "drop the keys that are still queued",
                    Step.bare(session -> session.focus().keyboard().reset())),
            Step.input("keyboard CARD", "choose the keyboard that the steps and the PC's keys work", KeySteps::choose));

    private KeySteps() {}

    private static BiConsumer<Session, Arguments> withChord(BiConsumer<Keyboard, Chord> action) {
        return (session, arguments) -> {
            Keyboard keyboard = session.focus().keyboard();
            action.accept(
                    keyboard,
                    keyboard.map().chord(arguments.text("the key's name").strip()));
        };
    }

    private static void type(Session session, Arguments arguments) {
        String text = arguments.text("the text");
        KeyMap map = session.focus().keyboard().map();
        for (int character : KeyText.unescape(text).codePoints().toArray()) {
            if (map.typing(character).isEmpty()) {
                throw new BadInputException(
                        "no key of this keyboard types '" + KeyText.escape(Character.toString(character)) + "'");
            }
        }
        Steps.execute(session, "paste " + KeyText.escape(KeyText.unescape(text)));
        awaitKeys(session);
    }

    private static void pasteText(Session session, Arguments arguments) {
        Keyboard keyboard = session.focus().keyboard();
        TypableText typable = TypableText.of(KeyText.unescape(arguments.text("the text")), keyboard.map());
        keyboard.typeLines(typable.text());
        List<String> dropped = typable.dropped();
        if (!dropped.isEmpty()) {
            String named =
                    dropped.stream().limit(MAX_NAMED).map(KeyText::escape).collect(Collectors.joining(" "));
            session.notice("left out, as this keyboard has nothing like it: " + named
                    + (dropped.size() > MAX_NAMED ? " and others" : ""));
        }
    }

    private static void key(Session session, Arguments arguments) {
        Steps.execute(session, "strike " + arguments.text("the key's name"));
        awaitKeys(session);
    }

    private static void choose(Session session, Arguments arguments) {
        String card = arguments.word("the card");
        arguments.end();
        Keyboard left = session.focus().keyboard();
        session.focus().selectKeyboard(card);
        left.liftAll(); // no later key-up would reach it
    }

    private static void keyUp(Session session, Arguments arguments) {
        if (arguments.hasMore()) {
            withChord(Keyboard::lift).accept(session, arguments);
        } else {
            session.focus().keyboard().liftAll();
        }
    }

    /** The keyboard waits only so long for the guest, so this needs no limit of its own. */
    private static void awaitKeys(Session session) {
        session.runUntil(
                () -> session.focus()
                        .findKeyboard()
                        .filter(keyboard -> keyboard.value().isBusy())
                        .isEmpty(),
                Time.MILLISECOND,
                Time.LIMIT,
                "the keys");
    }
}

package org.afterglow.desktop.window;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.afterglow.desktop.ui.Box;
import org.afterglow.desktop.ui.Canvas;
import org.afterglow.desktop.ui.Face;
import org.afterglow.desktop.ui.Ink;
import org.afterglow.desktop.ui.Space;
import org.afterglow.desktop.ui.Ui;

/**
 * The strip above the status line. It shows the latest notices for a while, and otherwise a standing tip. It has room of
 * its own, so it never hides the guest's last line, and it takes no key from the machine.
 */
final class MessageBar {
    private static final int MAX_NOTICES = 3;
    private static final int MAX_LINES = 3;
    private static final float MARGIN = 12;
    private static final float PADDING = 8;
    private static final float CLOSE = 28;
    private static final long FRESH_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long MIN_NANOS = TimeUnit.SECONDS.toNanos(4);
    private static final long NANOS_PER_CHARACTER = TimeUnit.MILLISECONDS.toNanos(60);

    /** A sentence or two, with buttons for what may follow from them. */
    record Message(String text, Ink ink, List<Menu.Item> buttons) {}

    private record Notice(Message message, long since, long until) {}

    private final Deque<Notice> notices = new ArrayDeque<>();
    private Optional<Message> tip = Optional.empty();
    private long tipSince;

    void add(Message message) {
        notices.removeIf(notice -> notice.message().text().equals(message.text()) || isRoutine(notice.message()));
        if (notices.size() == MAX_NOTICES) {
            notices.removeFirst();
        }
        long time = MIN_NANOS + message.text().length() * NANOS_PER_CHARACTER;
        notices.add(new Notice(
                message,
                System.nanoTime(),
                System.nanoTime() + time * (1 + message.buttons().size())));
    }

    /** News that all went well gives way to the next, so that the bar seldom has to grow. */
    private static boolean isRoutine(Message message) {
        return message.ink() == Ink.TEXT && message.buttons().isEmpty();
    }

    void setTip(Optional<Message> message) {
        tip = message;
        tipSince = System.nanoTime();
    }

    /** An offer that makes an earlier one with the same button pointless. */
    void offerOnce(String text, Menu.Item button) {
        notices.removeIf(notice -> notice.message().buttons().stream()
                .anyMatch(other -> other.label().equals(button.label())));
        add(new Message(text, Ink.TEXT, List.of(button)));
    }

    /** Says whether any notice has had its time. */
    boolean expire() {
        return notices.removeIf(notice -> System.nanoTime() - notice.until() > 0);
    }

    /** Takes its room from the foot of the space. In the full screen it is there only while it has a notice. */
    void draw(Ui ui, Space space, boolean fullScreen) {
        Canvas canvas = ui.canvas();
        float width = space.rest().width();
        Optional<Message> standing = tip.filter(any -> !fullScreen);
        List<Message> shown =
                new ArrayList<>(notices.stream().map(Notice::message).toList());
        // A new tip must be seen. Later it lends its room to notices, so that the picture keeps its size.
        if (shown.isEmpty() || notices.element().since() - tipSince < FRESH_NANOS) {
            standing.ifPresent(shown::add);
        }
        float usual = fullScreen
                ? 0
                : tip.map(message -> height(canvas, message, width)).orElse(height(1));
        float needed = (float) shown.stream()
                .mapToDouble(message -> height(canvas, message, width))
                .sum();
        Box bar = space.takeBottom(Math.max(usual, Math.min(needed, space.rest().height() / 2)));
        canvas.fill(bar, Ink.BAR);
        canvas.name("messages", bar);
        Space rows = new Space(bar.centred(width, Math.min(needed, bar.height())));
        for (Message message : shown) {
            float height = height(canvas, message, width);
            if (height <= rows.rest().height() + 1) {
                draw(canvas, rows.takeTop(height), message);
            }
        }
    }

    private void draw(Canvas canvas, Box row, Message message) {
        Space space = new Space(row);
        Box close = space.takeRight(CLOSE);
        canvas.centredText(close, "\u00D7", Face.NORMAL, canvas.isHovered(close) ? Ink.TEXT : Ink.FAINT);
        if (canvas.isPressed("Dismiss", close)
                && !notices.removeIf(notice -> notice.message().equals(message))) {
            tip = Optional.empty();
        }
        for (int i = message.buttons().size() - 1; i >= 0; i--) {
            Menu.Item button = message.buttons().get(i);
            float width = buttonWidth(canvas, button);
            if (canvas.button(button.label(), space.takeRight(width).centred(width - 6, Ui.ROW - 2))) {
                notices.removeIf(notice -> notice.message().equals(message));
                button.action().run();
            }
        }
        List<String> lines = lines(canvas, message, row.width());
        Box text = space.rest().inset(MARGIN, PADDING);
        canvas.name(message.text(), text);
        Space rest = new Space(text);
        lines.forEach(line -> canvas.text(rest.takeTop(Ui.LINE), line, Face.NORMAL, message.ink()));
    }

    private static float buttonWidth(Canvas canvas, Menu.Item button) {
        return canvas.width(button.label(), Face.NORMAL) + 2 * MARGIN + 6;
    }

    private static float height(Canvas canvas, Message message, float width) {
        return height(lines(canvas, message, width).size());
    }

    private static float height(int lines) {
        return Math.max(1, lines) * Ui.LINE + 2 * PADDING;
    }

    private static List<String> lines(Canvas canvas, Message message, float width) {
        float buttons = (float) message.buttons().stream()
                .mapToDouble(button -> buttonWidth(canvas, button))
                .sum();
        return canvas.wrap(message.text(), Face.NORMAL, width - buttons - CLOSE - 2 * MARGIN, MAX_LINES);
    }
}

package org.afterglow.desktop.panel;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.afterglow.bus.panel.FrontPanel;
import org.afterglow.desktop.ui.Box;
import org.afterglow.desktop.ui.Canvas;
import org.afterglow.desktop.ui.Face;
import org.afterglow.desktop.ui.Ink;
import org.afterglow.desktop.ui.Space;
import org.afterglow.desktop.ui.Ui;
import org.afterglow.session.Session;
import org.afterglow.session.console.ConsoleView;
import org.afterglow.session.console.DotMatrix;
import org.afterglow.session.step.Step;
import org.afterglow.video.Image;
import org.jspecify.annotations.Nullable;

/** An operator's console: its display above a row of lamps, buttons and wheels. */
public final class ConsoleDock implements Dock<ConsoleView> {
    private static final float GAP = 6;
    private static final float CONTROLS = 36;
    private static final float MIN_CONTROL_WIDTH = 44;
    private static final float MAX_PADDING = 48;
    private static final float MAX_DOT_PITCH = 5;
    private static final float BUTTON = 130;
    private static final float LAMP = 9;
    private static final float LABEL_LINE = 12;

    private record Drawn(DotMatrix dots, double pitch, Image image) {}

    private final LineSelector selector = new LineSelector();
    private @Nullable Drawn drawn;
    private @Nullable String held;

    @Override
    public String title() {
        return "Console";
    }

    @Override
    public Side side() {
        return Side.BELOW;
    }

    @Override
    public Optional<ConsoleView> read(Session session) {
        return ConsoleView.of(session);
    }

    @Override
    public Optional<String> display(ConsoleView console) {
        return console.display().map(any -> console.card());
    }

    @Override
    public float size(ConsoleView console, Box room) {
        return rows(console, room).size() * (CONTROLS + GAP)
                + GAP
                + console.display().map(dots -> displayHeight(dots, room)).orElse(0f);
    }

    /** Where a side panel leaves too little room for the labels, the buttons get a row of their own. */
    private static List<List<ConsoleView.Item>> rows(ConsoleView console, Box room) {
        if (room.width() >= MIN_CONTROL_WIDTH * console.items().size()) {
            return List.of(console.items());
        }
        return Stream.of(true, false)
                .map(buttons -> console.items().stream()
                        .filter(item -> item.control() instanceof FrontPanel.Button == buttons)
                        .toList())
                .filter(row -> !row.isEmpty())
                .toList();
    }

    private static float displayHeight(DotMatrix dots, Box room) {
        return pitch(dots, room) * (dots.height() + 2 * DotMatrix.MARGIN) + GAP;
    }

    private static float pitch(DotMatrix dots, Box room) {
        return Math.max(0, Math.min(MAX_DOT_PITCH, (room.width() - 2 * GAP) / (dots.width() + 2 * DotMatrix.MARGIN)));
    }

    @Override
    public void draw(Ui ui, Box box, ConsoleView console, Commands commands) {
        if (held != null && !ui.input().isDown()) {
            commands.step("release " + held);
            held = null;
        }
        ui.canvas().fill(box, Ink.BAR);
        Space space = new Space(box.inset(GAP, GAP));
        for (List<ConsoleView.Item> items : rows(console, box)) {
            drawControls(ui, space.takeBottom(CONTROLS), items, console.card(), commands);
            space.takeBottom(GAP);
        }
        console.display().ifPresent(dots -> {
            Box cells = drawDisplay(ui.canvas(), space.rest(), dots, pitch(dots, box));
            if (console.explanation().isEmpty()) {
                selector.draw(ui, cells, console.text(), commands);
            }
        });
        console.explanation().ifPresent(text -> explain(ui.canvas(), space, text, console, commands));
    }

    /** Each gets room for its longest word, and an equal share of what is left. */
    private void drawControls(Ui ui, Box row, List<ConsoleView.Item> items, String card, Commands commands) {
        float needed = 0;
        for (ConsoleView.Item item : items) {
            needed += wordWidth(ui.canvas(), item.control());
        }
        float spare = Math.min(MAX_PADDING, (row.width() - needed) / items.size());
        Space cells = new Space(row.centred(needed + spare * items.size(), row.height()));
        for (ConsoleView.Item item : items) {
            Box cell = cells.takeLeft(wordWidth(ui.canvas(), item.control()) + spare)
                    .inset(2, 0);
            if (item.control() instanceof FrontPanel.Wheel wheel) {
                drawWheel(ui, cell, wheel, item.value())
                        .ifPresent(to -> commands.step(
                                "set " + card + "." + wheel.option().name() + "=" + to));
            } else if (item.control() instanceof FrontPanel.Button button) {
                drawButton(ui, cell, button, item.value() != 0, commands);
            } else if (item.control() instanceof FrontPanel.Indicator indicator) {
                drawIndicator(ui.canvas(), cell, indicator.label(), item.value() != 0);
            }
        }
    }

    private static float wordWidth(Canvas canvas, FrontPanel.Control control) {
        float widest = 0;
        for (String word : control.label().split("[ /]", -1)) {
            widest = Math.max(widest, canvas.width(word, Face.MICRO));
        }
        return widest;
    }

    /** Gives the part of the box that has dots. */
    private Box drawDisplay(Canvas canvas, Box box, DotMatrix dots, float points) {
        double wanted = points * canvas.scale();
        double pitch = wanted < 3 ? wanted : Math.floor(wanted); // whole pixels keep the dots alike
        if (drawn == null || drawn.pitch() != pitch || !drawn.dots().equals(dots)) {
            drawn = new Drawn(dots, pitch, dots.image(Math.max(pitch, 0.1)));
        }
        Image image = drawn.image();
        Box place = box.centred(image.width() / canvas.scale(), image.height() / canvas.scale());
        canvas.image(image, place);
        canvas.name("console display", place);
        float margin = (float) (DotMatrix.MARGIN * pitch / canvas.scale());
        return place.inset(margin, margin);
    }

    /** The display is dark while the lamps show a code, so the words go there. */
    private static void explain(Canvas canvas, Space space, String text, ConsoleView console, Commands commands) {
        canvas.fill(space.rest(), Ink.WELL);
        console.emptyDrive().ifPresent(drive -> {
            if (canvas.button("Insert a disk...", space.takeRight(BUTTON + GAP).centred(BUTTON, Ui.ROW))) {
                commands.askOpen(
                        "Insert a disk", FileType.DISKS, file -> commands.step(Step.withFile("insert " + drive, file)));
            }
        });
        Box box = space.rest();
        String sentence = Character.toUpperCase(text.charAt(0)) + text.substring(1);
        canvas.name(sentence, box);
        drawLines(canvas, box, canvas.wrap(sentence, Face.NORMAL, box.width()), Face.NORMAL, Ui.LINE, Ink.WARNING);
    }

    private static void drawIndicator(Canvas canvas, Box cell, String label, boolean lit) {
        Space space = new Space(cell);
        canvas.disc(space.takeTop(LAMP + 2).centred(LAMP, LAMP), lit ? Ink.WARNING : Ink.CONTROL);
        drawLabel(canvas, space.rest(), label, lit ? Ink.TEXT : Ink.DIM);
        canvas.name("lamp " + label + (lit ? " lit" : " dark"), cell);
    }

    /** Its contact closes at once, past any text that waits to be typed. */
    private void drawButton(Ui ui, Box cell, FrontPanel.Button button, boolean lit, Commands commands) {
        Canvas canvas = ui.canvas();
        String label = button.label();
        Box top = button.key().equals(held) ? cell.inset(1.5f, 1.5f) : cell;
        canvas.fill(top, lit ? Ink.WARNING : canvas.isHovered(cell) ? Ink.HOVER : Ink.CONTROL, 3);
        drawLabel(canvas, top, label, lit ? Ink.WELL : Ink.TEXT);
        canvas.name("lamp " + label + (lit ? " lit" : " dark"), cell);
        ui.hint(cell, "The console's button " + label);
        if (canvas.isPressed("button " + label, cell) && held == null) {
            held = button.key();
            commands.liveKey("hold " + held);
        }
    }

    /** Gives the position that the user has turned it to. */
    private static Optional<Integer> drawWheel(Ui ui, Box cell, FrontPanel.Wheel wheel, int position) {
        Canvas canvas = ui.canvas();
        Space space = new Space(cell);
        drawLabel(canvas, space.takeBottom(LABEL_LINE), wheel.label(), Ink.DIM);
        Box lower = space.takeLeft(cell.width() * 0.3f);
        Box higher = space.takeRight(cell.width() * 0.3f);
        canvas.fill(space.rest(), Ink.TEXT, 2);
        canvas.centredText(space.rest(), wheel.positions().get(position), Face.SMALL, Ink.WELL);
        canvas.name("wheel at " + wheel.positions().get(position), space.rest());
        ui.hint(cell, wheel.option().help());
        int turn = Math.round(canvas.wheel(cell))
                - (canvas.button("<", lower) ? 1 : 0)
                + (canvas.button(">", higher) ? 1 : 0);
        return turn == 0
                ? Optional.empty()
                : Optional.of(Math.floorMod(position + turn, wheel.positions().size()));
    }

    private static void drawLabel(Canvas canvas, Box box, String label, Ink ink) {
        boolean fits = canvas.width(label, Face.TINY) <= box.width() - 4;
        List<String> lines = fits ? List.of(label) : List.of(label.split("[ /]", 2));
        boolean tight = lines.stream().anyMatch(line -> canvas.width(line, Face.TINY) > box.width() - 2);
        drawLines(canvas, box, lines, tight ? Face.MICRO : Face.TINY, LABEL_LINE, ink);
    }

    private static void drawLines(Canvas canvas, Box box, List<String> lines, Face face, float pitch, Ink ink) {
        Space space = new Space(box.centred(box.width(), lines.size() * pitch));
        lines.forEach(line -> canvas.centredText(space.takeTop(pitch), line, face, ink));
    }
}

package org.afterglow.desktop.panel;

import java.util.Optional;
import java.util.OptionalLong;
import org.afterglow.bus.probe.Edges;
import org.afterglow.desktop.ui.Box;
import org.afterglow.desktop.ui.Canvas;
import org.afterglow.desktop.ui.Face;
import org.afterglow.desktop.ui.Ink;
import org.afterglow.session.probe.Capture;

/** Draws a sweep's traces, and keeps its zoom and its two cursors. Their times count from the trigger. */
final class TraceView {
    private static final double ZOOM_A_NOTCH = 1.5;
    private static final float SNAP_POINTS = 6;
    private static final float MARK_POINTS = 90;
    private static final Ink[] CURSOR_INKS = {Ink.WARNING, Ink.ERROR};

    private final OptionalLong[] cursors = {OptionalLong.empty(), OptionalLong.empty()};
    private int activeCursor = 1;
    private Optional<TimeAxis> zoom = Optional.empty();
    private TimeAxis whole = new TimeAxis(0, 1);
    private OptionalLong pointer = OptionalLong.empty();

    /** Call this first in each frame. */
    void begin(Capture capture) {
        whole = new TimeAxis(
                (double) (capture.start() - capture.trigger()), (double) (capture.end() - capture.start()));
        pointer = OptionalLong.empty();
    }

    void reset() {
        zoom = Optional.empty();
        cursors[0] = OptionalLong.empty();
        cursors[1] = OptionalLong.empty();
        activeCursor = 1;
    }

    void showAll() {
        zoom = Optional.empty();
    }

    /** Zooms about the cursor placed last if that is on show, else about the trigger or the middle. */
    void zoom(double factor) {
        double share = axis().shareOf((double) cursors[activeCursor].orElse(0));
        zoom = Optional.of(axis().zoomed(factor, share >= 0 && share <= 1 ? share : 0.5));
    }

    OptionalLong cursor(int number) {
        return cursors[number];
    }

    /** The time under the mouse. */
    OptionalLong pointer() {
        return pointer;
    }

    private TimeAxis axis() {
        return zoom.orElse(whole).within(whole);
    }

    void drawRuler(Canvas canvas, Box box) {
        TimeAxis axis = axis();
        double division = axis.division((int) Math.max(1, box.width() / MARK_POINTS));
        for (long mark = (long) Math.ceil(axis.left() / division); mark * division <= axis.timeAt(1); mark++) {
            float x = xOf(box, mark * division);
            canvas.fill(new Box(x, box.y(), 1, box.height()), Ink.FAINT);
            String label = mark == 0 ? "trigger" : TimeAxis.time(mark * division);
            if (x + 4 + canvas.width(label, Face.TINY) <= box.right()) {
                canvas.text(new Box(x + 4, box.y(), MARK_POINTS, box.height()), label, Face.TINY, Ink.DIM);
            }
        }
    }

    /** The whole sweep as a bar, with the part on show. Dragging moves that part. */
    void drawScrollBar(Canvas canvas, Box box) {
        if (canvas.isDragging("scroll the traces", box)) {
            zoom = Optional.of(axis().centredOn(whole.timeAt((canvas.mouseX() - box.x()) / box.width())));
        }
        float width = Math.max(4, (float) (axis().span() / whole.span()) * box.width());
        float left = Math.min(box.right() - width, box.x() + (float) whole.shareOf(axis().left()) * box.width());
        canvas.fill(box, Ink.WELL, 3);
        canvas.fill(new Box(left, box.y(), width, box.height()), Ink.HOVER, 3);
    }

    /** One trace. The wheel zooms, and a click places the two cursors in turn, on an edge if one is near. */
    void drawTrace(Canvas canvas, Box box, Capture capture, Capture.Channel channel) {
        double share = Math.max(0, Math.min(1, (canvas.mouseX() - box.x()) / box.width()));
        float notches = canvas.wheel(box);
        if (notches != 0) {
            zoom = Optional.of(axis().zoomed(Math.pow(ZOOM_A_NOTCH, notches), share));
        }
        long time = Math.round(axis().timeAt(share));
        String name = "trace " + channel.name();
        activeCursor = canvas.isPressed(name, box) ? 1 - activeCursor : activeCursor;
        if (canvas.isDragging(name, box)) {
            long near = Math.round(axis().span() * SNAP_POINTS / box.width());
            cursors[activeCursor] = OptionalLong.of(channel.snap(capture.trigger() + time, near) - capture.trigger());
        }
        pointer = canvas.isHovered(box) ? OptionalLong.of(time) : pointer;
        drawLevels(canvas, box.inset(0, 4), channel.edges(), capture.trigger());
        for (int number = 0; number < cursors.length; number++) {
            float x = cursors[number].isPresent() ? xOf(box, (double) cursors[number].getAsLong()) : -1;
            if (x >= box.x() && x <= box.right()) {
                canvas.fill(new Box(x, box.y() - 2, 1, box.height() + 4), CURSOR_INKS[number]);
            }
        }
    }

    static Ink inkOfCursor(int number) {
        return CURSOR_INKS[number];
    }

    /** What a column of a trace shows. */
    private enum Look {
        UNKNOWN,
        LOW,
        HIGH,
        CHANGING
    }

    /** Columns that look alike are drawn as one, so a trace costs little however many edges it has. */
    private void drawLevels(Canvas canvas, Box box, Edges edges, long trigger) {
        TimeAxis axis = axis();
        int columns = (int) box.width();
        int runStart = 0;
        Look run = Look.UNKNOWN;
        int entry = edges.indexAt(trigger + Math.round(axis.left()));
        for (int column = 0; column <= columns; column++) {
            int next = edges.indexAt(trigger + Math.round(axis.timeAt((column + 1.0) / columns)));
            Look look = column == columns || next < 0
                    ? Look.UNKNOWN
                    : next > Math.max(0, entry) ? Look.CHANGING : edges.isHigh(next) ? Look.HIGH : Look.LOW;
            if (look != run) {
                if (run != Look.UNKNOWN) {
                    float top = run == Look.LOW ? box.bottom() - 1 : box.y();
                    canvas.fill(
                            new Box(
                                    box.x() + runStart,
                                    top,
                                    (float) column - runStart,
                                    run == Look.CHANGING ? box.height() : 1),
                            Ink.ACCENT);
                }
                run = look;
                runStart = column;
            }
            entry = next;
        }
    }

    private float xOf(Box box, double time) {
        return box.x() + (float) Math.floor(axis().shareOf(time) * box.width());
    }
}

package org.afterglow.desktop.window;

import java.util.ArrayList;
import java.util.List;
import org.afterglow.desktop.panel.Commands;
import org.afterglow.desktop.panel.DisksPanel;
import org.afterglow.desktop.ui.Box;
import org.afterglow.desktop.ui.Canvas;
import org.afterglow.desktop.ui.Face;
import org.afterglow.desktop.ui.Ink;
import org.afterglow.desktop.ui.Space;
import org.afterglow.desktop.ui.Ui;
import org.afterglow.session.media.Disks;

/** The speed and what is being recorded at the left, the lamps at the right, and help for what the mouse is over. */
final class StatusLine {
    static final float HEIGHT = 24;

    private static final float GAP = 12;
    private static final float REAL_TIME_BUTTON = 90;
    private static final float LAMP = 9;

    private StatusLine() {}

    static void draw(Ui ui, Box bar, Status status, Commands commands) {
        Canvas canvas = ui.canvas();
        canvas.fill(bar, Ink.BAR);
        Space space = new Space(bar.inset(GAP, 0));
        Status.Pace pace = status.pace();
        boolean usual = !pace.paused() && !pace.warping() && pace.speed() == 1;
        word(canvas, space, speed(status), usual ? Ink.DIM : Ink.WARNING);
        word(canvas, space, faults(status.faults()), Ink.ERROR);
        Status.Outputs outputs = status.outputs();
        word(canvas, space, outputs.recordingMovie() ? "Recording a movie" : "", Ink.ERROR);
        word(canvas, space, outputs.recordingSound() ? "Recording sound" : "", Ink.ERROR);
        word(canvas, space, outputs.recordingInput() ? "Recording input" : "", Ink.ERROR);
        word(canvas, space, outputs.speaker() && outputs.muted() ? "Muted" : "", Ink.DIM);
        if (pace.speed() < 1) {
            if (canvas.button("Real time", space.takeLeft(REAL_TIME_BUTTON).inset(0, 1))) {
                commands.step("speed 1");
            }
            space.takeLeft(GAP);
        }
        word(canvas, space, ui.hint(), Ink.TEXT);
        List<Status.Light> lamps = new ArrayList<>(status.lamps());
        status.drives().forEach(drive -> lamps.add(new Status.Light(label(drive), drive.busy())));
        for (int i = lamps.size() - 1; i >= 0; i--) {
            lamp(canvas, space, lamps.get(i));
        }
    }

    private static String label(Disks.Status drive) {
        String disk = drive.loaded() ? " " + DisksPanel.contents(drive) : "";
        return drive.name() + ":" + disk + (drive.loaded() && drive.writeProtected() ? " (protected)" : "");
    }

    private static String faults(List<String> faults) {
        return switch (faults.size()) {
            case 0 -> "";
            case 1 -> "Fault: " + faults.get(0);
            default -> faults.size() + " faults";
        };
    }

    private static String speed(Status status) {
        Status.Pace pace = status.pace();
        if (pace.paused()) {
            return "Paused";
        }
        if (pace.warping()) {
            return "Warp, " + status.percent() + "%";
        }
        return pace.speed() < 1 ? "Slow motion, 1/" + Math.round(1 / pace.speed()) : "Speed " + status.percent() + "%";
    }

    /** At the left, unless it is empty. */
    private static void word(Canvas canvas, Space space, String text, Ink ink) {
        if (!text.isEmpty()) {
            canvas.name(text, space.rest());
            canvas.text(space.takeLeft(canvas.width(text, Face.SMALL) + 2 * GAP), text, Face.SMALL, ink);
        }
    }

    /** At the right, if it fits. */
    private static void lamp(Canvas canvas, Space space, Status.Light lamp) {
        float width = LAMP + 5 + canvas.width(lamp.label(), Face.SMALL);
        Box box = space.takeRight(width);
        space.takeRight(GAP);
        if (box.width() >= width) {
            canvas.name("lamp " + lamp.label() + (lamp.lit() ? " on" : " off"), box);
            canvas.disc(new Space(box).takeLeft(LAMP).centred(LAMP, LAMP), lamp.lit() ? Ink.ACCENT : Ink.CONTROL);
            canvas.rightText(box, lamp.label(), Face.SMALL, lamp.lit() ? Ink.TEXT : Ink.DIM);
        }
    }
}

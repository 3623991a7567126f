package org.afterglow.desktop.panel;

import java.util.Optional;
import org.afterglow.bus.panel.FrontPanel;
import org.afterglow.desktop.ui.Box;
import org.afterglow.desktop.ui.Canvas;
import org.afterglow.desktop.ui.Face;
import org.afterglow.desktop.ui.Ink;
import org.afterglow.desktop.ui.Space;
import org.afterglow.desktop.ui.Ui;
import org.afterglow.session.Session;
import org.afterglow.session.console.PaperView;
import org.afterglow.video.Image;
import org.afterglow.video.Paper;
import org.afterglow.video.Printout;
import org.jspecify.annotations.Nullable;

/** A printer's paper. It is always there in a machine with a console, and in any other once something is printed. */
public final class PaperDock implements Dock<Printout> {
    private static final float SHARE = 0.42f;
    private static final float MAX_POINTS_PER_DOT = 1.5f;
    /** The paper is enlarged only where this many rows stay in view. */
    private static final float MIN_ROWS = 620;

    private static final float BAR = 10;
    private static final float MIN_THUMB = 24;
    private static final float GAP = 4;
    private static final float BUTTON = 124;
    private static final int ROWS_PER_NOTCH = 40;

    /** The row at the foot of the view, counted from the start of the roll; none while the view follows the head. */
    private Optional<Long> foot = Optional.empty();

    private boolean confirming;
    private @Nullable PaperView drawn;
    private @Nullable Image image;

    @Override
    public String title() {
        return "Paper";
    }

    @Override
    public Side side() {
        return Side.BESIDE;
    }

    @Override
    public Optional<Printout> read(Session session) {
        boolean builtIn = session.machine().first(FrontPanel.class).isPresent();
        return session.machine().first(Paper.class).map(Paper::printout).filter(paper -> builtIn || !paper.isBlank());
    }

    @Override
    public float size(Printout printout, Box room) {
        return Math.min(room.width() * SHARE, PaperView.widthAt(printout, 1) + BAR);
    }

    @Override
    public void draw(Ui ui, Box box, Printout printout, Commands commands) {
        Canvas canvas = ui.canvas();
        canvas.fill(box, Ink.WELL);
        float pointsPerDot = Math.max(1, Math.min(MAX_POINTS_PER_DOT, box.height() / MIN_ROWS));
        float width = PaperView.widthAt(printout, pointsPerDot) + BAR;
        Space space = new Space(box);
        // The buttons go beside the paper where there is room, as its height is precious.
        if (box.width() >= width + 2 * BUTTON + 4 * GAP) {
            space.takeLeft((box.width() - width) / 2);
            Space side = new Space(space.takeRight((box.width() - width) / 2).inset(GAP, GAP));
            Space column = new Space(side.takeLeft(BUTTON));
            Box tear = column.takeBottom(Ui.ROW + GAP).inset(0, GAP / 2);
            drawButtons(ui, column.takeBottom(Ui.ROW + GAP).inset(0, GAP / 2), tear, commands);
        } else {
            space = new Space(box.centred(Math.min(box.width(), width), box.height()));
            Space row = new Space(space.takeTop(Ui.ROW + 2 * GAP).inset(0, GAP));
            float each = Math.min(BUTTON + GAP, row.rest().width() / 2);
            Box tear = row.takeRight(each).inset(GAP / 2, 0);
            drawButtons(ui, row.takeRight(each).inset(GAP / 2, 0), tear, commands);
        }
        Box bar = space.takeRight(BAR);
        drawPaper(canvas, space.rest(), bar, printout);
    }

    private void drawButtons(Ui ui, Box save, Box tear, Commands commands) {
        if (ui.canvas().button("Save paper...", save)) {
            commands.askSave("Save the paper", "paper.png", file -> commands.fileStep("paper", file, "Saved"));
        }
        ui.hint(save, "Save all of the paper as a PNG picture, a pixel a dot");
        confirming &= ui.canvas().hasMouse(tear);
        if (ui.canvas().button(confirming ? "Throw it away?" : "Tear off", tear)) {
            if (confirming) {
                commands.step("tear-off");
            }
            confirming = !confirming;
        }
        ui.hint(tear, "Click twice to throw the printed paper away");
    }

    private void drawPaper(Canvas canvas, Box box, Box bar, Printout printout) {
        Box pixels = box.scaled(canvas.scale());
        long head = printout.droppedRows() + printout.height();
        int back = (int) Math.max(0, head - foot.orElse(head)) + Math.round(canvas.wheel(box) * ROWS_PER_NOTCH);
        PaperView view = new PaperView(printout, (int) pixels.width(), (int) pixels.height(), back);
        if (view.maxBack() > 0) {
            view = new PaperView(printout, view.width(), view.height(), drawScrollBar(canvas, bar, view));
        }
        foot = view.back() == 0 ? Optional.empty() : Optional.of(head - view.back());
        if (image == null || !view.equals(drawn)) {
            drawn = view;
            image = view.image();
        }
        canvas.image(image, box);
        canvas.name(view.back() == 0 ? "paper" : "paper, scrolled back", box);
        if (printout.isBlank()) {
            canvas.name("blank paper", box);
            canvas.centredText(box, "Nothing is printed yet.", Face.NORMAL, Ink.FAINT);
        }
    }

    /** Gives how far back the user has dragged it. */
    private static int drawScrollBar(Canvas canvas, Box bar, PaperView view) {
        double inView = view.rowsInView() / (view.rowsInView() + view.maxBack());
        float length = (float) Math.max(MIN_THUMB, bar.height() * inView);
        float travel = Math.max(1, bar.height() - length);
        float top = bar.y() + travel * (view.maxBack() - view.back()) / view.maxBack();
        canvas.fill(new Box(bar.x(), top, bar.width(), length).inset(2, 0), Ink.FAINT, 3);
        if (!canvas.isDragging("paper scroll bar", bar)) {
            return view.back();
        }
        return Math.round(view.maxBack() * (1 - (canvas.mouseY() - bar.y() - length / 2) / travel));
    }
}

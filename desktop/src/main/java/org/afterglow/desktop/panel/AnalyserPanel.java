package org.afterglow.desktop.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.afterglow.bus.machine.Part;
import org.afterglow.bus.probe.TestPoint;
import org.afterglow.bus.time.Time;
import org.afterglow.desktop.ui.Box;
import org.afterglow.desktop.ui.Canvas;
import org.afterglow.desktop.ui.Face;
import org.afterglow.desktop.ui.Ink;
import org.afterglow.desktop.ui.Ui;
import org.afterglow.session.Session;
import org.afterglow.session.probe.Analyser;
import org.afterglow.session.probe.Analyser.Setup;
import org.afterglow.session.probe.Analyser.Trigger;
import org.afterglow.session.probe.Capture;
import org.afterglow.video.Beam;
import org.afterglow.video.Display;

/** The logic analyser: chosen test points as traces, with a trigger, zoom and two cursors. Below them are the faults. */
public final class AnalyserPanel implements Panel<AnalyserPanel.Model> {
    /** A test point. */
    record Point(String name, String help, boolean assumed) {}

    /** What the panel shows. */
    public record Model(
            List<Point> points,
            List<String> usual,
            Optional<Capture> capture,
            String waitingFor,
            FaultRows.Model faults) {}

    private static final int USUAL_SIGNALS = 4;
    private static final int MAX_SIGNALS = 16;
    private static final float NAME = 150;
    private static final float TRACE = 26;
    private static final List<Long> LENGTHS = LongStream.of(100, 1_000, 5_000, 25_000, 100_000, 1_000_000)
            .mapToObj(microseconds -> microseconds * Time.MICROSECOND)
            .toList();

    /** The rest between sweeps, in which the machine runs with no probe on it. */
    private static final long HOLD_OFF_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final TraceView traces = new TraceView();
    private final FaultRows faults = new FaultRows();
    private List<Point> setupIsFor = List.of();

    // The window's thread sets these, and the machine's follows them.
    private volatile Setup setup = new Setup(List.of(), Trigger.FRAME, "", 25 * Time.MILLISECOND);
    private volatile boolean repeating = true;
    private final AtomicBoolean sweepWanted = new AtomicBoolean();

    /** On the machine's thread. */
    private long lastArmed = System.nanoTime();

    @Override
    public String title() {
        return "Analyser";
    }

    @Override
    public float width() {
        return 600;
    }

    @Override
    public Model read(Session session) {
        Analyser analyser = Analyser.of(session);
        boolean due = repeating && analyser.armed().isEmpty() && System.nanoTime() - lastArmed > HOLD_OFF_NANOS;
        if (sweepWanted.getAndSet(false) || due) {
            analyser.arm(setup);
            lastArmed = System.nanoTime();
        }
        List<Part<TestPoint>> points = session.machine().parts(TestPoint.class);
        String card = session.machine().parts(Display.class).stream()
                .filter(display -> display.value().equals(session.focus().display()))
                .map(Part::card)
                .filter(id -> points.stream().anyMatch(point -> point.card().equals(id)))
                .findFirst()
                .orElse("bus");
        return new Model(
                points.stream()
                        .map(point -> new Point(
                                point.path(),
                                point.value().help(),
                                point.value().timing() == TestPoint.Timing.ASSUMED))
                        .toList(),
                points.stream()
                        .filter(point -> point.card().equals(card))
                        .map(Part::path)
                        .limit(USUAL_SIGNALS)
                        .toList(),
                analyser.capture(),
                waitingFor(session, analyser),
                FaultRows.read(session.machine(), card));
    }

    private String waitingFor(Session session, Analyser analyser) {
        if (analyser.armed().isEmpty()) {
            return "";
        }
        if (session.tempo().isPaused()) {
            return "The next sweep needs the machine to run.";
        }
        return System.nanoTime() - lastArmed > 3 * HOLD_OFF_NANOS ? "Waiting for the trigger and the sweep." : "";
    }

    @Override
    public void draw(Ui ui, Model model, Commands commands) {
        if (!model.points().equals(setupIsFor)) {
            setupIsFor = model.points();
            traces.reset();
            change(new Setup(model.usual(), Trigger.FRAME, "", setup.length()), commands);
        }
        drawKnobs(ui, model, commands);
        drawButtons(ui, commands);
        model.capture().ifPresent(traces::begin);
        drawTraces(ui, model, commands);
        drawReadings(ui, model.capture());
        ui.row(Ui.LINE);
        ui.label(
                model.waitingFor().isEmpty()
                        ? "A click places A, then B. The wheel zooms. A name with * has assumed timing."
                        : model.waitingFor(),
                Face.SMALL,
                model.waitingFor().isEmpty() ? Ink.DIM : Ink.WARNING);
        faults.draw(ui, model.faults(), commands);
    }

    private void change(Setup changed, Commands commands) {
        setup = changed;
        sweep(commands);
    }

    private void sweep(Commands commands) {
        sweepWanted.set(true);
        commands.post(session -> {}); // a command is followed by a read
    }

    private void drawKnobs(Ui ui, Model model, Commands commands) {
        Setup now = setup;
        ui.row(Ui.ROW, NAME + 30, Ui.REST, 100);
        List<String> others = model.points().stream()
                .map(Point::name)
                .filter(name -> !now.signals().contains(name))
                .toList();
        ui.choice("add a signal", "Add a signal", now.signals().size() < MAX_SIGNALS ? others : List.of())
                .ifPresent(name -> change(
                        now.withSignals(Stream.concat(now.signals().stream(), Stream.of(name))
                                .toList()),
                        commands));
        List<Setup> triggers = new ArrayList<>();
        triggers.add(now.withTrigger(Trigger.FRAME, ""));
        triggers.add(now.withTrigger(Trigger.FREE_RUN, ""));
        for (String name : now.signals()) {
            triggers.add(now.withTrigger(Trigger.RISING, name));
            triggers.add(now.withTrigger(Trigger.FALLING, name));
        }
        List<String> names = triggers.stream().map(AnalyserPanel::triggerName).toList();
        ui.choice("trigger", triggerName(now), names)
                .ifPresent(name -> change(triggers.get(names.indexOf(name)), commands));
        ui.hint("What starts a sweep");
        List<String> lengths =
                LENGTHS.stream().map(length -> TimeAxis.time((double) length)).toList();
        ui.choice("length", TimeAxis.time((double) now.length()), lengths).ifPresent(name -> {
            traces.showAll();
            change(new Setup(now.signals(), now.trigger(), now.source(), LENGTHS.get(lengths.indexOf(name))), commands);
        });
        ui.hint("How long a sweep lasts");
    }

    private static String triggerName(Setup setup) {
        return switch (setup.trigger()) {
            case FRAME -> "top of the frame";
            case FREE_RUN -> "free run";
            case RISING -> setup.source() + " rises";
            case FALLING -> setup.source() + " falls";
        };
    }

    private void drawButtons(Ui ui, Commands commands) {
        ui.row(Ui.ROW, Ui.REST, Ui.REST, Ui.REST, Ui.REST, Ui.REST);
        if (ui.button(repeating ? "Hold" : "Repeat")) {
            repeating = !repeating;
            commands.post(session -> Analyser.of(session).disarm());
        }
        ui.hint("Keep this sweep, or take one after another");
        if (ui.button("Single")) {
            repeating = false;
            sweep(commands);
        }
        ui.hint("Take one more sweep and keep it");
        if (ui.button("Zoom in")) {
            traces.zoom(4);
        }
        if (ui.button("Zoom out")) {
            traces.zoom(0.25);
        }
        if (ui.button("Show all")) {
            traces.showAll();
        }
    }

    private void drawTraces(Ui ui, Model model, Commands commands) {
        Canvas canvas = ui.canvas();
        Optional<Capture> capture = model.capture();
        ui.row(Ui.LINE, NAME, Ui.REST);
        ui.cell();
        Box ruler = ui.cell();
        capture.ifPresent(sweep -> traces.drawRuler(canvas, ruler));
        ui.row(TRACE, NAME, Ui.REST);
        for (String name : setup.signals()) {
            model.points().stream()
                    .filter(point -> point.name().equals(name))
                    .findFirst()
                    .ifPresent(point -> drawName(ui, point, commands));
            Box box = ui.cell();
            canvas.fill(box, Ink.WELL);
            capture.ifPresent(
                    sweep -> sweep.channel(name).ifPresent(channel -> traces.drawTrace(canvas, box, sweep, channel)));
        }
        ui.row(10, NAME, Ui.REST);
        ui.cell();
        Box bar = ui.cell();
        capture.ifPresent(sweep -> traces.drawScrollBar(canvas, bar));
    }

    private void drawName(Ui ui, Point point, Commands commands) {
        Canvas canvas = ui.canvas();
        Box cell = ui.cell();
        ui.hint(point.help() + (point.assumed() ? " (timing assumed)" : ""));
        Box remove = new Box(cell.x(), cell.y(), 16, cell.height());
        canvas.text(remove, "\u00D7", Face.NORMAL, canvas.isHovered(remove) ? Ink.TEXT : Ink.FAINT);
        canvas.text(
                new Box(remove.right(), cell.y(), cell.width() - remove.width(), cell.height()),
                point.name() + (point.assumed() ? " *" : ""),
                Face.SMALL,
                Ink.TEXT);
        if (canvas.isPressed("remove " + point.name(), remove)) {
            List<String> fewer = setup.signals().stream()
                    .filter(name -> !name.equals(point.name()))
                    .toList();
            change(setup.withSignals(fewer), commands);
        }
    }

    private void drawReadings(Ui ui, Optional<Capture> capture) {
        ui.row(Ui.LINE, Ui.REST, Ui.REST, Ui.REST, Ui.REST);
        OptionalLong first = traces.cursor(0);
        OptionalLong second = traces.cursor(1);
        ui.label("A " + reading(first), TraceView.inkOfCursor(0));
        ui.label("B " + reading(second), TraceView.inkOfCursor(1));
        if (first.isPresent() && second.isPresent() && first.getAsLong() != second.getAsLong()) {
            double between = (double) (second.getAsLong() - first.getAsLong());
            ui.label("B-A " + TimeAxis.time(between), Ink.TEXT);
            ui.label(TimeAxis.frequency(between), Ink.TEXT);
        }
        ui.row(Ui.LINE);
        String place = capture.flatMap(this::beamAtPointer)
                .map(beam -> ", line " + beam.line() + ", dot " + beam.dot())
                .orElse("");
        ui.label(traces.pointer().isEmpty() ? "" : "Pointer " + reading(traces.pointer()) + place, Ink.TEXT);
    }

    private static String reading(OptionalLong time) {
        return time.isPresent() ? TimeAxis.time((double) time.getAsLong()) : "-";
    }

    private Optional<Beam.Position> beamAtPointer(Capture capture) {
        OptionalLong pointer = traces.pointer();
        return pointer.isPresent() ? capture.beamAt(capture.trigger() + pointer.getAsLong()) : Optional.empty();
    }

    /** A cross where the beam was at the time under the mouse. In the blanking it is grey, at the nearest edge. */
    @Override
    public void drawOnTube(Ui ui, TubeView tube, Model model) {
        model.capture()
                .filter(capture -> capture.raster().equals(Optional.of(tube.raster())))
                .flatMap(this::beamAtPointer)
                .ifPresent(beam -> {
                    int dot = Math.min(beam.dot(), tube.raster().width());
                    int line = Math.min(beam.line(), tube.raster().height());
                    boolean visible =
                            dot < tube.raster().width() && line < tube.raster().height();
                    Box spot = tube.box(dot, line, 1, 1).centred(0, 0);
                    ui.canvas().name("beam mark", spot.centred(2, 2));
                    for (int side : new int[] {-1, 1}) {
                        Ink ink = visible ? Ink.ERROR : Ink.DIM;
                        ui.canvas().line(spot.x() + 4 * side, spot.y(), spot.x() + 18 * side, spot.y(), 2, ink);
                        ui.canvas().line(spot.x(), spot.y() + 4 * side, spot.x(), spot.y() + 18 * side, 2, ink);
                    }
                });
    }
}

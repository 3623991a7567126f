package org.afterglow.session.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.afterglow.bus.machine.Machine;
import org.afterglow.bus.machine.Part;
import org.afterglow.bus.probe.Edges;
import org.afterglow.bus.probe.SignalRecorder;
import org.afterglow.bus.probe.TestPoint;
import org.afterglow.bus.time.Time;
import org.afterglow.session.Session;
import org.afterglow.session.SessionListener;
import org.afterglow.video.Display;
import org.afterglow.video.Raster;
import org.jspecify.annotations.Nullable;

/** A logic analyser that takes one sweep each time that it is armed. Between sweeps no probe is on the machine. */
public final class Analyser implements SessionListener {
    /** What starts a sweep. */
    public enum Trigger {
        /** The first dot of a frame; on a machine with no display, nothing. */
        FRAME,
        FREE_RUN,
        RISING,
        FALLING
    }

    /**
     * The knobs.
     *
     * @param signals as {@code CARD.NAME}; those that the machine lacks are left out
     * @param source the one among them whose edge triggers
     * @param length of the sweep after the trigger
     */
    public record Setup(List<String> signals, Trigger trigger, String source, long length) {
        /** Without its source, the trigger goes back to the frame. */
        public Setup withSignals(List<String> others) {
            return source.isEmpty() || others.contains(source)
                    ? new Setup(others, trigger, source, length)
                    : new Setup(others, Trigger.FRAME, "", length);
        }

        public Setup withTrigger(Trigger other, String itsSource) {
            return new Setup(signals, other, itsSource, length);
        }
    }

    /** The sweep's memory, over all channels. A sweep that fills it ends early. */
    private static final int MAX_EDGES = 4_000_000;

    /** A twentieth of the length is kept from before the trigger, up to this. */
    private static final long MAX_LEAD = 5 * Time.MILLISECOND;

    /** A sweep that nobody has asked about for so long is given up. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Session session;
    private final List<SignalRecorder> recorders = new ArrayList<>();
    private final List<Capture.Channel> channels = new ArrayList<>();
    private @Nullable Setup armed;
    private long earliestTrigger;
    private long trigger;
    private long lastAsked;
    private Optional<Capture> capture = Optional.empty();

    private Analyser(Session session) {
        this.session = session;
    }

    public static Analyser of(Session session) {
        return session.service(Analyser.class, Analyser::new);
    }

    /** Starts to wait for the trigger, in place of any sweep that is under way. */
    public void arm(Setup setup) {
        disarm();
        armed = setup;
        lastAsked = System.nanoTime();
        Machine machine = session.machine();
        for (Part<TestPoint> point : machine.parts(TestPoint.class)) {
            if (setup.signals().contains(point.path())) {
                SignalRecorder recorder =
                        new SignalRecorder(machine.scheduler(), point.value().waveform());
                recorders.add(recorder);
                channels.add(new Capture.Channel(point.path(), recorder.edges()));
            }
        }
        earliestTrigger = machine.scheduler().now() + lead(setup);
        trigger = switch (setup.trigger()) {
            case FRAME ->
                raster().map(raster -> raster.timeOf(raster.frameAt(earliestTrigger) + 1, 0) + videoDelay())
                        .orElse(earliestTrigger);
            case FREE_RUN -> earliestTrigger;
            case RISING, FALLING -> Time.NEVER;
        };
    }

    public void disarm() {
        armed = null;
        detach();
    }

    /** What it is armed with, until that sweep is complete. */
    public Optional<Setup> armed() {
        return Optional.ofNullable(armed);
    }

    /** The last complete sweep. */
    public Optional<Capture> capture() {
        lastAsked = System.nanoTime();
        return capture;
    }

    private static long lead(Setup setup) {
        return Math.min(setup.length() / 20, MAX_LEAD);
    }

    private Optional<Raster> raster() {
        return session.focus().findDisplay().map(display -> display.beam().raster());
    }

    private long videoDelay() {
        return session.focus().findDisplay().map(Display::videoDelay).orElse(0L);
    }

    private void detach() {
        recorders.forEach(SignalRecorder::close);
        recorders.clear();
        channels.clear();
    }

    @Override
    public void advanced() {
        Setup setup = armed;
        if (setup == null) {
            return;
        }
        long now = session.machine().scheduler().now();
        if (trigger == Time.NEVER) {
            trigger = findEdge(setup);
        }
        long start = Math.min(trigger, now - MAX_LEAD) - lead(setup);
        channels.forEach(channel -> channel.edges().forgetBefore(start));
        boolean full =
                channels.stream().mapToInt(channel -> channel.edges().size()).sum() > MAX_EDGES;
        if (trigger < now && (full || now > trigger + setup.length())) {
            long end = Math.min(now, trigger + setup.length());
            capture = Optional.of(
                    new Capture(List.copyOf(channels), trigger - lead(setup), trigger, end, raster(), videoDelay()));
            disarm();
        } else if (System.nanoTime() - lastAsked > PATIENCE_NANOS) {
            disarm();
        }
    }

    private long findEdge(Setup setup) {
        for (Capture.Channel channel : channels) {
            if (channel.name().equals(setup.source())) {
                Edges edges = channel.edges();
                for (int entry = Math.max(1, edges.indexAt(earliestTrigger) + 1); entry < edges.size(); entry++) {
                    if (edges.isHigh(entry) == (setup.trigger() == Trigger.RISING)) {
                        return edges.time(entry);
                    }
                }
            }
        }
        return Time.NEVER;
    }

    @Override
    public void leavingState() {
        detach();
    }

    @Override
    public void stateRestored() {
        armed().ifPresent(this::arm);
    }

    @Override
    public void machineChanged(Machine previous) {
        capture = Optional.empty();
        armed().ifPresent(this::arm);
    }
}

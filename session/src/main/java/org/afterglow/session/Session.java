package org.afterglow.session;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.afterglow.app.session.WaitTimeout;
import org.afterglow.bus.card.Settings;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.machine.Machine;
import org.afterglow.bus.machine.Part;
import org.afterglow.bus.probe.MemoryFaults;
import org.afterglow.bus.state.Snapshot;
import org.afterglow.bus.time.Scheduler;
import org.afterglow.bus.time.Time;
import org.afterglow.config.BuiltMachine;
import org.afterglow.config.MachineDescription;
import org.afterglow.config.rom.RomUse;
import org.afterglow.video.tube.TubeOptions;

/** A machine in use. One thread owns it; others reach it through the {@link Pacer}. */
public final class Session implements AutoCloseable {
    /** How often a waiting step looks. Fixed, so that it ends at the same moment with and without a window. */
    private static final long POLL = 10 * Time.MILLISECOND;

    private final Environment environment;
    private final Set<Path> romPath;
    private final Focus focus = new Focus(this::machine);
    private final Tempo tempo = new Tempo();
    private final InstructionWatchers instructionWatchers = new InstructionWatchers(this::machine);
    private final List<SessionListener> listeners = new CopyOnWriteArrayList<>();
    private final List<Consumer<String>> noticeListeners = new CopyOnWriteArrayList<>();
    private final Map<Class<?>, Object> services = new HashMap<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final InputRecorder recorder = new InputRecorder(this);
    private MachineDescription description;
    private BuiltMachine built;
    private Settings monitor;
    private History history;
    private Consumer<String> output;
    private Pacing pacing = Pacing.NONE;
    private long timeout = 60 * Time.SECOND;
    private volatile boolean interrupted;
    private volatile boolean quitting;

    public Session(MachineDescription description, Environment environment) {
        this.environment = environment;
        romPath = new LinkedHashSet<>(environment.romPath());
        this.description = description;
        output = environment.output();
        monitor = new Settings(TubeOptions.ALL, description.monitor());
        built = build(description);
        history = new History(built.machine());
    }

    public Environment environment() {
        return environment;
    }

    public MachineDescription description() {
        return description;
    }

    public Machine machine() {
        return built.machine();
    }

    public List<RomUse> roms() {
        return built.roms().uses();
    }

    /** The environment's ROM path, and the folders added since. */
    public List<Path> romPath() {
        return List.copyOf(romPath);
    }

    /** Another place to look for the ROMs of machines built from now on. */
    public void addRomFolder(Path folder) {
        romPath.add(folder);
    }

    /** The ROMs for want of which a machine could not be opened. */
    public List<RomUse> missingRoms(MachineDescription other) {
        return other.missingRoms(romPath());
    }

    /** The tube's knobs. */
    public Settings monitor() {
        return monitor;
    }

    public Focus focus() {
        return focus;
    }

    public Tempo tempo() {
        return tempo;
    }

    public History history() {
        return history;
    }

    public InputRecorder recorder() {
        return recorder;
    }

    public InstructionWatchers instructionWatchers() {
        return instructionWatchers;
    }

    /** The session's one helper of a kind, made when first asked for. If it is a listener, it is added as one. */
    public <T> T service(Class<T> kind, Function<Session, T> factory) {
        if (!services.containsKey(kind)) {
            T service = factory.apply(this);
            services.put(kind, service);
            if (service instanceof SessionListener listener) {
                addListener(listener);
            }
        }
        return kind.cast(Objects.requireNonNull(services.get(kind)));
    }

    public void addListener(SessionListener listener) {
        listeners.add(listener);
    }

    /** Prints a line of a step's output. */
    public void print(String line) {
        if (!history.isReplaying()) {
            output.accept(Printable.of(line));
        }
    }

    /** Sends what steps print elsewhere, and gives where it went before. */
    public Consumer<String> redirectOutput(Consumer<String> newOutput) {
        Consumer<String> before = output;
        output = newOutput;
        return before;
    }

    public void notice(String message) {
        if (!history.isReplaying()) {
            tell(message);
        }
    }

    /** The listener gets every notice too. */
    public void addNoticeListener(Consumer<String> listener) {
        noticeListeners.add(listener);
    }

    /** Does something to the machine, and notes it for rewinding and for the input recorder. */
    public void apply(AppliedStep input) {
        long time = machine().scheduler().goal();
        AppliedStep again = new AppliedStep(input.step(), focus.pinned(input.action()), input.repeatable());
        input.action().run();
        history.record(again);
        recorder.record(time, input.step());
    }

    /**
     * Advances emulated time.
     *
     * @return false if a breakpoint, {@link #interrupt} or {@link #quit} ended it early
     */
    public boolean run(long duration) {
        for (long left = duration; left > 0; ) {
            if (interrupted || quitting) {
                interrupted = false;
                return false;
            }
            history.keepUp(left);
            long slice = Math.min(left, pacing.slice());
            Scheduler scheduler = machine().scheduler();
            boolean whole = scheduler.runUntil(scheduler.goal() + slice);
            listeners.forEach(SessionListener::advanced);
            if (!whole) {
                return false;
            }
            left -= slice;
            pacing.sliceEnded(slice);
        }
        return true;
    }

    /**
     * Runs until something holds, or is stopped as {@link #run} is.
     *
     * @param awaited says what, for the {@link WaitTimeout}
     */
    public boolean runUntil(BooleanSupplier condition, String awaited) {
        return runUntil(condition, POLL, timeout, awaited);
    }

    /** The same, looking every {@code poll} picoseconds for at most {@code limit}. */
    public boolean runUntil(BooleanSupplier condition, long poll, long limit, String awaited) {
        for (long left = limit; !condition.getAsBoolean(); left -= poll) {
            if (left <= 0) {
                throw new WaitTimeout(
                        awaited,
                        Durations.seconds(limit),
                        focus.findDisplay().isPresent() ? focus.screen() : List.of());
            }
            if (!run(Math.min(poll, left))) {
                return false;
            }
        }
        return true;
    }

    /** How long a step may wait. */
    public long timeout() {
        return timeout;
    }

    public void setTimeout(long limit) {
        timeout = limit;
    }

    /** Tells the listeners that the machine stands still. */
    public void rested() {
        listeners.forEach(SessionListener::rested);
    }

    /** Goes back to an earlier time, and forgets what came after it. */
    public void rewindTo(long time) {
        rewind(time, time, () -> {}, () -> time);
    }

    /**
     * Goes back to a time that can only be found by watching the past again, as "step back" must.
     *
     * @param restored called when the machine is back at or before {@code from}; it then runs on to {@code to}
     * @param target asked after that for the time to go back to
     */
    public void rewind(long from, long to, Runnable restored, LongSupplier target) {
        long present = machine().scheduler().goal();
        listeners.forEach(SessionListener::leavingState);
        history.replay(from, to, restored);
        long time = target.getAsLong();
        if (time != to) {
            history.replay(time, time, () -> {});
        }
        history.dropFuture();
        listeners.forEach(SessionListener::stateRestored);
        recorder.recordRewind(present);
    }

    /** Puts the machine in a saved state, or leaves it as it is if that does not fit. */
    public void restore(Snapshot snapshot) {
        listeners.forEach(SessionListener::leavingState);
        long present = machine().scheduler().goal();
        Snapshot before = Snapshot.of(machine());
        History past = history;
        try {
            built.powerOn().restore(machine()); // for the fields that an older state lacks
            snapshot.restore(machine());
            StateTrial.requirePossible(snapshot, machine());
            history = new History(machine());
            history.tryOut();
        } catch (RuntimeException e) {
            history = past;
            before.restore(machine());
            throw e instanceof BadInputException ? e : new BadInputException("the state's contents are not valid");
        } finally {
            listeners.forEach(SessionListener::stateRestored);
        }
        recorder.recordJump(present);
    }

    /** Off and on again. Switches, knobs and faults stay as they are. */
    public void powerCycle() {
        powerCycle(description);
    }

    /** The same, with jumpers moved meanwhile: the description has the same cards as the present one. */
    public void powerCycle(MachineDescription rejumpered) {
        BuiltMachine next = build(rejumpered);
        if (!rejumpered.equals(description)) {
            recorder.stop(); // no step could repeat this
            description = rejumpered;
        }
        for (Machine.Installed card : machine().cards()) {
            Snapshot.of(card.settings()).restore(next.machine().card(card.id()).settings());
        }
        for (Part<MemoryFaults> memory : next.machine().parts(MemoryFaults.class)) {
            machine().parts(MemoryFaults.class).stream()
                    .filter(before -> before.path().equals(memory.path()))
                    .forEach(before -> Snapshot.of(before.value()).restore(memory.value()));
        }
        replaceMachine(next);
    }

    /** Changes to another machine, or leaves this one running if that cannot be built. */
    public void open(MachineDescription other) {
        Settings otherMonitor = new Settings(TubeOptions.ALL, other.monitor());
        BuiltMachine next = build(other);
        recorder.stop();
        description = other;
        monitor = otherMonitor;
        focus.reset();
        replaceMachine(next);
    }

    /** Ends the run in progress, from any thread. */
    public void interrupt() {
        interrupted = true;
    }

    /** Takes back an interrupt that came too late for its run, so that it does not end the next. */
    public void withdrawInterrupt() {
        interrupted = false;
    }

    /** Ends the session at the next slice, from any thread. */
    public void quit() {
        quitting = true;
    }

    public boolean isQuitting() {
        return quitting;
    }

    /** Waits for the owning thread to close the session, and says whether it did. */
    public boolean awaitClosed(Duration patience) throws InterruptedException {
        return closed.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Every listener gets its chance to save, even if one fails. */
    @Override
    public void close() {
        List<Runnable> duties = new ArrayList<>(List.of(recorder::stop));
        listeners.forEach(listener -> duties.add(listener::beforeClosing));
        listeners.forEach(listener -> duties.add(listener::closing));
        listeners.clear();
        RuntimeException failure = null;
        for (Runnable duty : duties) {
            try {
                duty.run();
            } catch (RuntimeException e) {
                if (failure != null) {
                    tell(String.valueOf(failure.getMessage()));
                }
                failure = e;
            }
        }
        closed.countDown();
        if (failure != null) {
            throw failure;
        }
    }

    void setPacing(Pacing newPacing) {
        pacing = newPacing;
    }

    private BuiltMachine build(MachineDescription wanted) {
        BuiltMachine next = wanted.assemble(romPath(), message -> {
            if (history == null || !history.isReplaying()) { // null while the constructor builds the first machine
                tell(message);
            }
        });
        next.roms().requireAllFound();
        GuestActivity.showToKeyboards(next.machine());
        return next;
    }

    private void replaceMachine(BuiltMachine next) {
        listeners.forEach(SessionListener::leavingState);
        Machine previous = machine();
        built = next;
        history = new History(next.machine());
        instructionWatchers.install();
        listeners.forEach(listener -> listener.machineChanged(previous));
    }

    private void tell(String message) {
        String line = Printable.of(message);
        environment.notices().accept(line);
        noticeListeners.forEach(listener -> listener.accept(line));
    }
}

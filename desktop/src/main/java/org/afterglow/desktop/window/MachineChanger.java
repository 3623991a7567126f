package org.afterglow.desktop.window;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.config.Assignment;
import org.afterglow.config.MachineDescription;
import org.afterglow.desktop.dialog.PlainWords;
import org.afterglow.desktop.dialog.Question;
import org.afterglow.desktop.panel.SessionsPanel;
import org.afterglow.desktop.panel.SwitchesPanel;
import org.afterglow.session.Session;
import org.afterglow.session.media.Disks;
import org.afterglow.session.saved.SavedSession;
import org.afterglow.session.saved.SessionStore;
import org.afterglow.session.state.StateMatcher;
import org.jspecify.annotations.Nullable;

/** Changes from one machine to another. The one that is left is always kept first, so that there is a way back. */
final class MachineChanger implements SessionsPanel.Keeper, SwitchesPanel.Restarts {
    private final Dispatcher dispatcher;
    private final Preferences preferences;
    private final MissingRoms missingRoms;
    private final SessionStore earlier = SessionStore.earlier();
    private final SessionStore quickSaves = SessionStore.quickSaves();
    private volatile SessionsPanel.@Nullable Model listed;

    /** False while the machine is one that the user never asked for. */
    private volatile boolean chosen;

    MachineChanger(Dispatcher dispatcher, Preferences preferences, boolean firstIsChosen) {
        this.dispatcher = dispatcher;
        this.preferences = preferences;
        chosen = firstIsChosen;
        missingRoms = new MissingRoms(dispatcher, preferences);
    }

    MissingRoms missingRoms() {
        return missingRoms;
    }

    /** A built-in machine or a machine file, unless it runs already. Disks move over to another variant or file. */
    void start(String source) {
        dispatcher.post(session -> {
            MachineDescription machine =
                    MachineDescription.read(session.environment().catalog(), source);
            MachineDescription present = session.description();
            if (!machine.location().equals(present.location())) {
                boolean related = !machine.isBuiltIn() || family(machine).equals(family(present));
                change(session, withJumpers(session, machine), related, changed -> {});
            }
        });
    }

    private static String family(MachineDescription machine) {
        return machine.notes().variantOf().orElse(machine.location());
    }

    MachineDescription withJumpers(Session session, MachineDescription machine) {
        return SettingsKeeper.withJumpers(machine, preferences, missingRoms.romPath(session), session::notice);
    }

    /** On the machine's thread. If a ROM is missing, it asks for that and goes on by itself once it is there. */
    void change(Session session, MachineDescription machine, boolean keepsDisks, Consumer<Session> then) {
        if (missingRoms.askFor(session, machine, again -> change(again, machine, keepsDisks, then))) {
            return;
        }
        leave(session, () -> {
            if (!keepsDisks) {
                Disks drives = Disks.of(session);
                drives.status().stream().filter(Disks.Status::loaded).forEach(drive -> drives.eject(drive.name()));
            }
            session.open(machine);
            session.tempo().setPaused(false);
            session.tempo().setSpeed(1);
            if (!machine.isBuiltIn()) {
                preferences.addRecentMachine(UserFiles.path(machine.location()));
            }
            then.accept(session);
        });
    }

    /** Keeps the machine as it is, and then does what ends that. If it cannot be kept, the user decides. */
    void leave(Session session, Runnable change) {
        Optional<SavedSession> left;
        try {
            left = keep(session);
        } catch (BadInputException e) {
            String why = PlainWords.of(String.valueOf(e.getMessage()));
            dispatcher.show(Question.offering(
                    "There would be no way back",
                    "The machine cannot be kept as it is now. " + why,
                    "Go on anyway",
                    () -> dispatcher.post(same -> change.run())));
            return;
        }
        dispatcher.closeDialogs();
        chosen = true;
        try {
            left.ifPresent(saved -> dispatcher.later(() -> dispatcher
                    .messages()
                    .offerOnce(
                            saved.title() + " is kept as you left it.", Menu.item("Go back", () -> carryOn(saved)))));
            change.run();
        } finally {
            trim(earlier);
        }
    }

    private Optional<SavedSession> keep(Session session) {
        return chosen || dispatcher.isUsed()
                ? Optional.of(earlier.add(session, missingRoms.romPath(session)))
                : Optional.empty();
    }

    /** As the session closes. Nothing can be asked any more, so a failure is only told. */
    void keepLast(Session session) {
        try {
            keep(session);
            earlier.trim();
        } catch (BadInputException e) {
            session.notice("the machine is not kept for next time: " + e.getMessage());
        }
    }

    private void trim(SessionStore store) {
        listed = null;
        store.trim();
    }

    @Override
    public void carryOn(SavedSession saved) {
        dispatcher.post(session -> {
            saved.romPath().forEach(session::addRomFolder);
            MachineDescription machine = saved.describe(session.environment().catalog());
            change(
                    session,
                    new StateMatcher(saved.state(), missingRoms.romPath(session)).adjusted(machine),
                    false,
                    saved::restore);
        });
    }

    @Override
    public synchronized SessionsPanel.Model saved() {
        SessionsPanel.Model present = listed;
        if (present == null) {
            present = new SessionsPanel.Model(quickSaves.list(), quickSaves.capacity(), earlier.list());
            listed = present;
        }
        return present;
    }

    @Override
    public void quickSave() {
        dispatcher.post(session -> {
            quickSaves.add(session, missingRoms.romPath(session));
            trim(quickSaves);
            dispatcher.inform("Saved. The panel Saved has a picture of each quick save.");
        });
    }

    void quickLoad() {
        saved().quickSaves().stream()
                .findFirst()
                .ifPresentOrElse(this::carryOn, () -> dispatcher.inform("There is no quick save yet."));
    }

    @Override
    public void remove(SavedSession saved) {
        dispatcher.show(Question.offering(
                "Delete this saved session?",
                saved.summary() + ". Disk images stay as they are.",
                "Delete",
                () -> dispatcher.post(session -> {
                    SessionStore.remove(saved);
                    listed = null;
                })));
    }

    @Override
    public void moveJumpers(List<String> assignments) {
        dispatcher.post(session -> {
            MachineDescription changed = session.description()
                    .with(assignments.stream()
                            .map(text -> Assignment.parse(text, Place.of("the new setting")))
                            .toList());
            if (!missingRoms.askFor(session, changed, again -> moveJumpers(assignments))) {
                leave(session, () -> {
                    session.powerCycle(changed);
                    assignments.forEach(assignment -> SettingsKeeper.remember(session, preferences, assignment));
                });
            }
        });
    }

    @Override
    public void putAllBack() {
        dispatcher.post(session -> {
            SettingsKeeper.forget(session.description(), preferences);
            change(
                    session,
                    MachineDescription.read(
                            session.environment().catalog(),
                            session.description().source()),
                    true,
                    changed -> {});
        });
    }
}

package org.afterglow.desktop.window;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.Settings;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.Table;
import org.afterglow.bus.data.Value;
import org.afterglow.bus.input.Keyboard;
import org.afterglow.bus.machine.Machine;
import org.afterglow.config.Assignment;
import org.afterglow.config.MachineDescription;
import org.afterglow.session.Session;
import org.afterglow.session.SessionListener;
import org.afterglow.session.sound.Sound;

/**
 * Gives each machine the switches, knobs and jumpers that the user chose for it in the window, and saves them as the
 * session closes. A choice yields to the command line, and to a machine file that has been edited there since.
 */
final class SettingsKeeper implements SessionListener {
    private static final Place REMEMBERED = Place.of("a setting that the window remembers");

    private final Session session;
    private final Preferences preferences;
    private Settings knobs;

    SettingsKeeper(Session session, Preferences preferences) {
        this.session = session;
        this.preferences = preferences;
        knobs = session.monitor();
        restoreSwitches();
        Sound.of(session).setVolume(preferences.volume());
        Sound.of(session).setMuted(preferences.isMuted());
        Sound.of(session).setDriveSounds(preferences.hasDriveSounds() ? Sound.Drives.ON : Sound.Drives.OFF);
    }

    /** The machine with its remembered jumpers, or without them if it cannot be built so, as when a file has gone. */
    static MachineDescription withJumpers(
            MachineDescription machine, Preferences preferences, List<Path> romPath, Consumer<String> notices) {
        try {
            List<Assignment> jumpers = remembered(machine, preferences).stream()
                    .filter(choice -> !isLive(choice, machine))
                    .toList();
            MachineDescription changed = machine.with(jumpers);
            if (!jumpers.isEmpty()
                    && changed.missingRoms(romPath).size()
                            > machine.missingRoms(romPath).size()) {
                throw new BadInputException("a ROM that they name has gone");
            }
            return changed;
        } catch (BadInputException e) {
            notices.accept("the jumpers that you moved are back in their places: " + e.getMessage());
            return machine;
        }
    }

    private static List<Assignment> remembered(MachineDescription machine, Preferences preferences) {
        List<Assignment> valid = new ArrayList<>();
        preferences.choices(machine.location()).forEach((path, chosen) -> {
            Assignment choice = Assignment.parse(path + "=" + chosen.value(), REMEMBERED);
            if (!isOverridden(choice, machine) && given(machine, choice).equals(chosen.insteadOf())) {
                valid.add(choice);
            }
        });
        return valid;
    }

    private static boolean isOverridden(Assignment choice, MachineDescription machine) {
        return machine.assignments().stream().anyMatch(other -> other.path().equals(choice.path()));
    }

    private static String given(MachineDescription machine, Assignment choice) {
        return machine.given(choice.card(), choice.key()).map(Value::toString).orElse("");
    }

    private static boolean isLive(Assignment choice, MachineDescription machine) {
        return choice.card().equalsIgnoreCase(MachineDescription.MONITOR)
                || machine.optionOf(choice).filter(Option::isLive).isPresent();
    }

    /** Notes a {@code CARD.KEY=VALUE} that the user has just set on the running machine. */
    static void remember(Session session, Preferences preferences, String assignment) {
        String location = session.description().location();
        Assignment choice = Assignment.parse(assignment, REMEMBERED);
        MachineDescription file = isOverridden(choice, session.description())
                ? MachineDescription.read(session.environment().catalog(), location)
                : session.description();
        Map<String, Preferences.Chosen> choices = preferences.choices(location);
        choices.put(
                choice.path(),
                new Preferences.Chosen(assignment.substring(assignment.indexOf('=') + 1), given(file, choice)));
        preferences.setChoices(location, choices);
    }

    static void forget(MachineDescription machine, Preferences preferences) {
        preferences.setChoices(machine.location(), Map.of());
        preferences.setKnobs(machine.source(), Table.empty(Place.NOWHERE));
        preferences.setMapping(machine.source(), Keyboard.Mapping.SYMBOL);
    }

    /** A power cycle keeps the switches by itself, and the same tube. */
    @Override
    public void machineChanged(Machine previous) {
        if (!knobs.equals(session.monitor())) {
            knobs = session.monitor();
            restoreSwitches();
        }
    }

    @Override
    public void closing() {
        preferences.setSound(Sound.of(session).volume(), Sound.of(session).isMuted());
        preferences.setDriveSounds(Sound.of(session).driveSounds() != Sound.Drives.OFF);
        try {
            preferences.save();
        } catch (BadInputException e) {
            session.notice("the window's settings are not saved: " + e.getMessage());
        }
    }

    private void restoreSwitches() {
        MachineDescription machine = session.description();
        try {
            for (Assignment choice : Stream.concat(fromFirstRelease(machine), remembered(machine, preferences).stream())
                    .toList()) {
                if (isLive(choice, machine)) {
                    Settings settings = choice.card().equalsIgnoreCase(MachineDescription.MONITOR)
                            ? knobs
                            : session.machine().card(choice.card()).settings();
                    settings.set(choice.key(), choice.value());
                }
            }
        } catch (BadInputException e) {
            session.notice("a remembered switch is ignored: " + e.getMessage());
        }
    }

    /** Release 1.0 kept only the tube's knobs and the mapping of keys. */
    private Stream<Assignment> fromFirstRelease(MachineDescription machine) {
        Stream<Assignment> mapping = session.focus().findKeyboard().stream()
                .filter(keyboard -> preferences.mapping(machine.source()) == Keyboard.Mapping.POSITION)
                .map(keyboard -> Assignment.parse(mapping(keyboard.card(), Keyboard.Mapping.POSITION), REMEMBERED));
        Stream<Assignment> tube = preferences.knobs(machine.source()).entries().entrySet().stream()
                .map(knob -> new Assignment(MachineDescription.MONITOR, knob.getKey(), knob.getValue()));
        return Stream.concat(mapping, tube)
                .filter(choice -> given(machine, choice).isEmpty());
    }

    static String mapping(String card, Keyboard.Mapping mapping) {
        return card + "." + Keyboard.MAPPING.name() + "=" + Keyboard.MAPPING.print(mapping);
    }
}

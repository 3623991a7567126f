package org.afterglow.desktop.window;

import static org.afterglow.desktop.window.Menu.RULE;
import static org.afterglow.desktop.window.Menu.item;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.afterglow.bus.input.Keyboard;
import org.afterglow.desktop.panel.Commands;
import org.afterglow.desktop.panel.DisksPanel;
import org.afterglow.desktop.panel.FileType;
import org.afterglow.desktop.window.Menu.Item;
import org.afterglow.session.Tempo;
import org.afterglow.session.media.Disks;

/** What the menus hold. */
final class Menus {
    /** The shortcut that opens the first menu, for the arrow keys to go on from. */
    static final char MENU_KEY = 'B';

    private static final Map<String, Character> PANEL_KEYS = Map.of("Debugger", 'D', "Tube", 'T');

    private static final int MAX_RECENT_DISKS = 5;

    private final Actions actions;
    private final Commands commands;
    private final MainView view;
    private final MachineChanger changer;
    private final FileOpener opener;
    private final Welcome welcome;
    private final Preferences preferences;

    Menus(
            Actions actions,
            Commands commands,
            MainView view,
            Preferences preferences,
            MachineChanger changer,
            FileOpener opener,
            Welcome welcome) {
        this.changer = changer;
        this.opener = opener;
        this.welcome = welcome;
        this.actions = actions;
        this.commands = commands;
        this.view = view;
        this.preferences = preferences;
    }

    List<Menu> of(Status status) {
        return List.of(
                file(status),
                edit(status),
                machine(status),
                disks(status),
                sound(status.outputs()),
                view(status),
                help(status));
    }

    private Item step(String label, String line) {
        return item(label, () -> commands.step(line));
    }

    private Item saving(String label, String fileName, String step, String done) {
        return item(
                label + "...", () -> commands.askSave(label, fileName, file -> commands.fileStep(step, file, done)));
    }

    private Item opening(String label, FileType type, Consumer<Path> action) {
        return item(label + "...", () -> commands.askOpen(label, type, action));
    }

    private Menu file(Status status) {
        String stem = status.machine().fileStem();
        Status.Outputs outputs = status.outputs();
        return new Menu(
                "File",
                List.of(
                        item("Open...", welcome::chooseFile).key('O'),
                        opening("Load a program into memory", FileType.PROGRAMS, actions::loadProgram),
                        item("Add a folder of ROMs...", welcome::chooseRoms),
                        RULE,
                        item("Quick save", changer::quickSave).key('U'),
                        item("Back to the last quick save", changer::quickLoad).key('J'),
                        item("Quick saves and earlier sessions", () -> preferences.setPanel("Saved")),
                        RULE,
                        saving("Save the state", stem + ".state", "save", "Saved the state as")
                                .key('S'),
                        item("Load a state...", () -> opener.choose("Load a state", FileType.STATES))
                                .key('L'),
                        RULE,
                        saving("Save a screenshot", stem + ".png", "photo", "Saved the picture as")
                                .key('G')
                                .onlyIf(!status.displays().isEmpty()),
                        saving("Save the plain dots", stem + "-dots.png", "dots", "Saved the dots as")
                                .onlyIf(!status.displays().isEmpty()),
                        outputs.recordingMovie()
                                ? item("Stop recording the movie", actions::stopMovie)
                                : saving("Record a movie", stem + ".gif", "movie", "Recording a movie for")
                                        .onlyIf(!status.displays().isEmpty()),
                        outputs.recordingSound()
                                ? step("Stop recording sound", "record off")
                                : saving("Record sound", stem + ".wav", "record", "Recording sound in"),
                        outputs.recordingInput()
                                ? step("Stop recording input", "record-input off")
                                : saving("Record input", stem + ".steps", "record-input", "Recording input in"),
                        opening("Replay input or a script", FileType.SCRIPTS, actions::runScript),
                        RULE,
                        item("Quit", actions::quit).key('Q')));
    }

    private Menu edit(Status status) {
        boolean keys = status.keys().isPresent();
        List<Item> items = new ArrayList<>(List.of(
                item("Copy the screen's text", view::copyText)
                        .key('C')
                        .onlyIf(!status.displays().isEmpty()),
                item("Paste", actions::paste).key('V').onlyIf(keys),
                opening("Type a text file", FileType.TEXTS, actions::typeFile).onlyIf(keys),
                step("Stop typing", "stop-typing").key('X').onlyIf(keys)));
        status.keys().ifPresent(keyboard -> {
            items.add(RULE);
            for (Keyboard.Mapping mapping : Keyboard.Mapping.values()) {
                items.add(item(
                                "Map keys by " + Keyboard.MAPPING.print(mapping),
                                () -> commands.set(SettingsKeeper.mapping(keyboard.card(), mapping)))
                        .checkedIf(keyboard.mapping() == mapping));
            }
            if (status.keyboards().size() > 1) {
                items.add(RULE);
                status.keyboards()
                        .forEach(card -> items.add(step("Type on the keyboard '" + card + "'", "keyboard " + card)
                                .checkedIf(card.equals(keyboard.card()))));
            }
        });
        return new Menu("Edit", items);
    }

    private Menu machine(Status status) {
        Status.Pace pace = status.pace();
        List<Item> items = new ArrayList<>(List.of(
                item("Choose a machine...", welcome::showGallery).key('M'),
                item("Host links", () -> preferences.setPanel("Links")),
                RULE,
                step("Reset", "reset").key('R'),
                step("Non-maskable interrupt", "nmi"),
                step("Switch off and on", "power"),
                RULE,
                item("Pause", actions::togglePause).key('P').checkedIf(pace.paused()),
                warp("Warp", Tempo.Warp.ON, pace).key('W'),
                warp("Warp while a drive is busy", Tempo.Warp.DISK, pace),
                RULE,
                step("Real time", "speed 1").checkedIf(pace.speed() == 1)));
        for (int divisor : new int[] {2, 10, 100, 1000}) {
            items.add(step("Slow motion, 1/" + divisor, "speed " + 1.0 / divisor)
                    .checkedIf(pace.speed() == 1.0 / divisor));
        }
        items.addAll(List.of(RULE, rewind(2).key('Z'), rewind(10), rewind(60)));
        return new Menu("Machine", items);
    }

    private Item warp(String label, Tempo.Warp warp, Status.Pace pace) {
        return item(label, () -> actions.toggleWarp(warp)).checkedIf(pace.warp() == warp);
    }

    private Item rewind(int seconds) {
        return item("Rewind " + seconds + " seconds", () -> actions.rewind(seconds));
    }

    private Menu disks(Status status) {
        List<Item> items = new ArrayList<>();
        for (Disks.Status drive : status.drives()) {
            String name = drive.name();
            items.addAll(List.of(
                    item("Insert a disk in " + name + "...", () -> actions.chooseDisk(name))
                            .key(items.isEmpty() ? 'I' : 0),
                    step("Write-protect " + name, DisksPanel.protectStep(drive))
                            .checkedIf(drive.loaded() && drive.writeProtected())
                            .onlyIf(drive.loaded()),
                    step("Eject " + name + (drive.loaded() ? ": " + DisksPanel.contents(drive) : ""), "eject " + name)
                            .onlyIf(drive.loaded()),
                    RULE));
        }
        items.add(item(
                        items.isEmpty() ? "This machine has no drive" : "Blank disks, folders and formats",
                        () -> preferences.setPanel("Disks"))
                .onlyIf(!items.isEmpty()));
        List<Path> recent =
                preferences.recentDisks().stream().limit(MAX_RECENT_DISKS).toList();
        if (!recent.isEmpty()) {
            items.add(RULE);
        }
        recent.forEach(disk -> items.add(item("Open " + disk.getFileName(), () -> opener.open(List.of(disk)))));
        return new Menu("Disks", items);
    }

    private Menu sound(Status.Outputs outputs) {
        List<Item> items = new ArrayList<>(List.of(
                step("Mute", outputs.muted() ? "mute off" : "mute on").key('N').checkedIf(outputs.muted()),
                step("Sounds of the drives", outputs.driveSounds() ? "drive-sounds off" : "drive-sounds on")
                        .checkedIf(outputs.driveSounds()),
                RULE));
        for (int volume : new int[] {100, 80, 60, 40, 20}) {
            items.add(step("Volume " + volume + "%", "volume " + volume).checkedIf(outputs.volume() == volume));
        }
        return new Menu("Sound", items);
    }

    private Menu view(Status status) {
        List<Item> items = new ArrayList<>(List.of(
                item("Full screen", view::toggleFullScreen).key('F').checkedIf(view.isFullScreen()),
                item("On-screen keyboard", view::toggleKeyboard)
                        .key('K')
                        .checkedIf(view.showsKeyboard())
                        .onlyIf(status.keys().isPresent()),
                RULE));
        for (String title : view.panels().titles()) {
            items.add(item(title, () -> view.panels().toggle(title))
                    .key(PANEL_KEYS.getOrDefault(title, (char) 0))
                    .checkedIf(title.equals(preferences.panel())));
        }
        for (Docks.Shown<?> shown : view.docks().present()) {
            String title = shown.dock().title();
            items.add(item(title, () -> view.docks().toggle(title))
                    .checkedIf(!view.docks().isHidden(title)));
        }
        if (status.displays().size() > 1) {
            items.add(RULE);
            status.displays()
                    .forEach(display ->
                            items.add(step("Show the display '" + display.label() + "'", "display " + display.label())
                                    .checkedIf(display.lit())));
        }
        items.add(RULE);
        for (int zoom : new int[] {100, 125, 150, 200}) {
            items.add(item("Controls at " + zoom + "%", () -> preferences.setZoom(zoom))
                    .checkedIf(preferences.zoom() == zoom));
        }
        return new Menu("View", items);
    }

    private Menu help(Status status) {
        return new Menu(
                "Help",
                List.of(
                        item("Keys and shortcuts", () -> actions.showHelp(of(status)))
                                .key('H'),
                        item("About this machine", actions::showAbout)));
    }
}

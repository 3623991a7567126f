package org.afterglow.desktop.window;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.afterglow.config.Catalog;
import org.afterglow.config.Demo;
import org.afterglow.config.MachineDescription;
import org.afterglow.desktop.dialog.GalleryDialog;
import org.afterglow.desktop.panel.FileType;
import org.afterglow.desktop.ui.Ink;
import org.afterglow.session.Printable;
import org.afterglow.session.open.Gallery;
import org.afterglow.session.open.RomLibrary;
import org.afterglow.session.saved.SavedSession;
import org.afterglow.session.step.Script;
import org.jspecify.annotations.Nullable;

/** What leads a user in: the gallery, the demonstrations, each machine's tip and the offer to carry on. */
final class Welcome implements GalleryDialog.Choices {
    private final Dispatcher dispatcher;
    private final Preferences preferences;
    private final MachineChanger changer;
    private final FileOpener opener;

    /** The machine that the tip on show belongs to. */
    private @Nullable MachineDescription tipFor;

    /** From the machine's thread: a tip that is to take the place of the next machine's own. */
    private volatile MessageBar.@Nullable Message nextTip;

    Welcome(Dispatcher dispatcher, Preferences preferences, MachineChanger changer, FileOpener opener) {
        this.dispatcher = dispatcher;
        this.preferences = preferences;
        this.changer = changer;
        this.opener = opener;
    }

    /** The offer waits in the message bar, so that keys reach the first machine as ever. */
    void offerLast() {
        changer.saved().earlier().stream()
                .findFirst()
                .ifPresent(last -> nextTip = new MessageBar.Message(
                        "Last time: " + last.summary() + ".",
                        Ink.TEXT,
                        List.of(Menu.item("Carry on", () -> carryOn(last)), galleryButton())));
    }

    private Menu.Item galleryButton() {
        return Menu.item("All machines...", this::showGallery);
    }

    /** Gives a machine that has just been opened its tip. */
    void follow(Status status) {
        MachineDescription machine = status.machine();
        if (machine.equals(tipFor)) {
            return;
        }
        tipFor = machine;
        List<Menu.Item> buttons = new ArrayList<>();
        demosOf(machine).forEach(demo -> buttons.add(Menu.item(demo.title(), () -> show(machine, demo))));
        if (status.awaitsHost()) {
            buttons.add(Menu.item("Open a host link", () -> preferences.setPanel("Links")));
        }
        buttons.add(galleryButton());
        String text = machine.notes().firstSteps().isEmpty()
                ? machine.description()
                : machine.notes().firstSteps();
        dispatcher
                .messages()
                .setTip(Optional.of(Objects.requireNonNullElse(
                        nextTip, new MessageBar.Message(Printable.of(text), Ink.DIM, buttons))));
        nextTip = null;
    }

    /** Steps can write files, so those in a machine file from elsewhere are never offered. */
    private static List<Demo> demosOf(MachineDescription machine) {
        return machine.isBuiltIn() ? machine.notes().demos() : List.of();
    }

    void showGallery() {
        GalleryDialog gallery = new GalleryDialog(this);
        dispatcher.show(gallery);
        dispatcher.post(session -> {
            Catalog catalog = session.environment().catalog();
            List<Path> romPath = changer.missingRoms().romPath(session);
            String running = session.description().location();
            Thread thread = new Thread(
                    () -> {
                        GalleryDialog.Contents contents = new GalleryDialog.Contents(
                                Gallery.of(catalog, romPath),
                                running,
                                changer.saved().earlier(),
                                preferences.recentMachines());
                        dispatcher.later(() -> gallery.fill(contents));
                    },
                    "gallery");
            thread.setDaemon(true);
            thread.start();
        });
    }

    @Override
    public void start(String machine) {
        changer.start(machine);
    }

    @Override
    public void show(MachineDescription machine, Demo demo) {
        dispatcher.post(session -> {
            nextTip = new MessageBar.Message(demo.text(), Ink.TEXT, List.of(galleryButton()));
            changer.change(
                    session,
                    MachineDescription.read(session.environment().catalog(), machine.source()),
                    false,
                    Script.ofSteps(demo.steps())::run);
        });
    }

    @Override
    public void carryOn(SavedSession saved) {
        changer.carryOn(saved);
    }

    @Override
    public void chooseFile() {
        opener.choose("Open a disk, ROM, state or machine file", FileType.OPENABLE);
    }

    @Override
    public void chooseRoms() {
        dispatcher.askFolder(
                "A folder of ROMs",
                folder -> dispatcher.post(session -> {
                    changer.missingRoms().remember(session, folder);
                    int count = RomLibrary.ofUser()
                            .addKnown(session.environment().catalog().roms(), List.of(folder))
                            .size();
                    dispatcher.inform("Found " + count + " known ROMs in " + folder);
                    dispatcher.closeDialogs();
                    dispatcher.later(this::showGallery);
                }));
    }
}

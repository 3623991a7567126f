package org.afterglow.desktop.window;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.afterglow.config.MachineDescription;
import org.afterglow.desktop.dialog.Choice;
import org.afterglow.desktop.panel.DisksPanel;
import org.afterglow.desktop.panel.FileType;
import org.afterglow.disk.image.DiskFormat;
import org.afterglow.session.Printable;
import org.afterglow.session.Session;
import org.afterglow.session.media.Disks;
import org.afterglow.session.open.Candidate;
import org.afterglow.session.open.FileKind;
import org.afterglow.session.open.OpenedFiles;
import org.afterglow.session.open.RomLibrary;
import org.afterglow.session.setup.SessionSetup;
import org.afterglow.session.step.Script;

/** Does the obvious thing with files that were dropped on the window, chosen in it or named on the command line. */
final class FileOpener {
    private final Dispatcher dispatcher;
    private final MachineChanger changer;
    private final Actions actions;

    FileOpener(Dispatcher dispatcher, MachineChanger changer, Actions actions) {
        this.dispatcher = dispatcher;
        this.changer = changer;
        this.actions = actions;
    }

    void choose(String title, FileType type) {
        dispatcher.askOpen(title, type, file -> open(List.of(file)));
    }

    void open(List<Path> paths) {
        if (changer.missingRoms().isAsking()) {
            changer.missingRoms().supply(paths);
            return;
        }
        dispatcher.post(session -> {
            Optional<DiskFormat> format = Disks.of(session).status().stream()
                    .flatMap(drive -> drive.format().stream())
                    .findFirst();
            OpenedFiles files = new OpenedFiles(
                    paths,
                    session.environment().catalog(),
                    changer.missingRoms().romPath(session),
                    RomLibrary.ofUser(),
                    format);
            open(session, new Startup.Asking(files, new SessionSetup(), new Script(List.of())));
        });
    }

    /** On the machine's thread. */
    void open(Session session, Startup.Asking request) {
        OpenedFiles files = request.files();
        files.folders().forEach(folder -> changer.missingRoms().remember(session, folder));
        List<Candidate> candidates = files.candidates();
        if (candidates.isEmpty()) {
            giveToRunning(session, files);
        } else if (files.suit(session.description())
                && files.of(FileKind.DISK).isEmpty()
                && request.script().lines().isEmpty()) {
            changer.leave(
                    session, () -> load(session, files)); // only a state, which is checked before anything changes
        } else if (files.suit(session.description())) {
            start(session, session.description(), request);
        } else if (candidates.size() == 1) {
            start(session, candidates.get(0).machine(), request);
        } else {
            String why = files.roms().size() > 1 ? files.roms().size() + " ROMs are recognised and kept. " : "";
            List<Choice.Answer> answers = candidates.stream()
                    .map(each -> new Choice.Answer(
                            each.machine().name(),
                            () -> dispatcher.post(later -> start(later, each.machine(), request))))
                    .toList();
            dispatcher.show(new Choice("Which machine?", why + "More than one machine can use this.", answers, false));
        }
    }

    /** A state brings its own jumpers, and a machine file or a state alone finds the disks where they are. */
    private void start(Session session, MachineDescription machine, Startup.Asking request) {
        OpenedFiles files = request.files();
        boolean hasState = !files.of(FileKind.STATE).isEmpty();
        boolean running = machine.location().equals(session.description().location());
        boolean keepsDisks = files.of(FileKind.DISK).isEmpty() && (running || !machine.isBuiltIn());
        MachineDescription wanted = request.setup().withSettings(machine);
        changer.change(session, hasState ? wanted : changer.withJumpers(session, wanted), keepsDisks, changed -> {
            request.setup().attach(changed);
            load(changed, files);
            request.script().run(changed);
        });
    }

    private void giveToRunning(Session session, OpenedFiles files) {
        List<Disks.Status> drives = Disks.of(session).status();
        List<Path> disks = files.of(FileKind.DISK);
        if (disks.size() == 1 && Status.awaitsDisk(session)) {
            dispatcher.closeDialogs();
            actions.insertDisk(drives.get(0).name(), disks.get(0));
            return;
        }
        if (disks.size() == 1 && !drives.isEmpty() && drives.stream().allMatch(Disks.Status::loaded)) {
            List<Choice.Answer> answers = drives.stream()
                    .map(drive -> new Choice.Answer(
                            "Drive " + drive.name() + ", in place of " + DisksPanel.contents(drive),
                            () -> actions.insertDisk(drive.name(), disks.get(0))))
                    .toList();
            dispatcher.show(new Choice("Which drive?", "Every drive has a disk in it.", answers, false));
            return;
        }
        load(session, files);
        dispatcher.closeDialogs();
        files.of(FileKind.BINARY).forEach(file -> dispatcher.later(() -> actions.loadProgram(file)));
    }

    private void load(Session session, OpenedFiles files) {
        List<String> news = new ArrayList<>();
        files.insertDisks(session).forEach((file, drive) -> news.add(file.getFileName() + " is in drive " + drive));
        files.load(session);
        files.of(FileKind.STATE).forEach(file -> news.add("Loaded the state " + file.getFileName()));
        files.of(FileKind.INTEL_HEX).forEach(file -> news.add("Loaded into memory: " + file.getFileName()));
        files.of(FileKind.FOLDER)
                .forEach(folder ->
                        news.add(folder.getFileName() + " has no known ROM, but is searched for ROMs from now on"));
        if (!files.roms().isEmpty()) {
            news.add("Kept for later runs: "
                    + (files.roms().size() == 1
                            ? files.roms().get(0).describe()
                            : files.roms().size() + " ROMs"));
        }
        if (!news.isEmpty()) {
            dispatcher.inform(Printable.of(String.join(". ", news)));
        }
    }
}

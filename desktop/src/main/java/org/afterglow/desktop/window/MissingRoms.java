package org.afterglow.desktop.window;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.afterglow.bus.card.RomSpec;
import org.afterglow.config.MachineDescription;
import org.afterglow.config.rom.KnownRom;
import org.afterglow.config.rom.RomCatalog;
import org.afterglow.config.rom.RomUse;
import org.afterglow.desktop.dialog.Choice;
import org.afterglow.desktop.dialog.Dialog;
import org.afterglow.desktop.dialog.Question;
import org.afterglow.desktop.panel.FileType;
import org.afterglow.session.Printable;
import org.afterglow.session.Session;
import org.afterglow.session.open.RomLibrary;
import org.jspecify.annotations.Nullable;

/** Asks for the ROMs that a machine lacks. It takes a file, a zip or a folder, chosen or dropped, and then goes on. */
final class MissingRoms {
    /** What is asked for, and what waits for it. */
    private record Request(MachineDescription machine, List<RomUse> missing, Consumer<Session> goOn, Dialog dialog) {}

    private final Dispatcher dispatcher;
    private final Preferences preferences;
    private final RomLibrary library = RomLibrary.ofUser();
    private volatile @Nullable Request request;

    MissingRoms(Dispatcher dispatcher, Preferences preferences) {
        this.dispatcher = dispatcher;
        this.preferences = preferences;
    }

    /** On the machine's thread, as all that takes a session. */
    List<Path> romPath(Session session) {
        return session.romPath().stream().map(Path::toAbsolutePath).distinct().toList();
    }

    /** Searches a folder from now on, in later runs too. */
    void remember(Session session, Path folder) {
        session.addRomFolder(folder);
        preferences.addRomFolder(folder);
    }

    /** Says whether any is missing. If so it asks, and calls {@code goOn} once all are there. */
    boolean askFor(Session session, MachineDescription machine, Consumer<Session> goOn) {
        return askFor(session, machine, goOn, "");
    }

    private boolean askFor(Session session, MachineDescription machine, Consumer<Session> goOn, String remark) {
        List<RomUse> missing = session.missingRoms(machine);
        if (missing.isEmpty()) {
            return false;
        }
        RomCatalog catalog = session.environment().catalog().roms();
        String text = remark
                + missing.stream()
                        .map(use -> describe(use.rom(), catalog))
                        .distinct()
                        .collect(Collectors.joining("\n"))
                + "\n \nDrop the file, a zip or a folder here, or choose it. Its name does not matter, and you are asked only once.";
        Dialog dialog = new Choice(
                machine.name() + " needs " + (missing.size() == 1 ? "a ROM" : missing.size() + " ROMs"),
                text,
                List.of(
                        new Choice.Answer(
                                "Choose a file or zip...",
                                () -> dispatcher.askOpen(
                                        "A ROM, or a zip of ROMs", FileType.ROMS, file -> supply(List.of(file)))),
                        new Choice.Answer(
                                "Choose its folder...",
                                () -> dispatcher.askFolder(
                                        "The folder with the ROMs", folder -> supply(List.of(folder))))),
                true);
        request = new Request(machine, missing, goOn, dialog);
        dispatcher.closeDialogs();
        dispatcher.show(dialog);
        return true;
    }

    private static String describe(RomSpec rom, RomCatalog catalog) {
        Optional<KnownRom> known = rom.crc32().stream()
                .boxed()
                .flatMap(crc -> catalog.withChecksum(crc).stream())
                .findFirst();
        return known.map(each -> "Afterglow does not come with " + each.title() + ". It has " + each.size()
                        + " bytes, is often called " + each.file() + ", and is published " + each.source() + ".")
                .orElse("The machine's file asks for " + rom.file() + ".");
    }

    /** On the window's thread. */
    boolean isAsking() {
        Request open = request;
        return open != null && dispatcher.isShowing(open.dialog());
    }

    void supply(List<Path> files) {
        Request open = Objects.requireNonNull(request);
        dispatcher.post(session -> {
            files.stream().filter(Files::isDirectory).forEach(folder -> remember(session, folder));
            List<KnownRom> found =
                    library.addKnown(session.environment().catalog().roms(), files);
            Path first = files.get(0);
            Optional<RomSpec> socket = open.missing().stream()
                    .map(RomUse::rom)
                    .filter(rom -> found.isEmpty()
                            && Files.isRegularFile(first)
                            && (rom.size() == 0
                                    || rom.size() == first.toFile().length()
                                    || rom.file().equalsIgnoreCase(String.valueOf(first.getFileName()))))
                    .findFirst();
            socket.ifPresentOrElse(
                    rom -> offerUnknown(open, rom, first), () -> retry(session, open, remark(first, found)));
        });
    }

    private static String remark(Path file, List<KnownRom> found) {
        String what = found.isEmpty()
                ? "no ROM that is known here"
                : found.size() == 1
                        ? found.get(0).describe() + ", which is now kept"
                        : found.size() + " ROMs, which are now kept";
        return Printable.of(String.valueOf(file.getFileName())) + " holds " + what + ". Still missing:\n \n";
    }

    private void offerUnknown(Request open, RomSpec rom, Path file) {
        Runnable use = () -> dispatcher.post(session -> {
            library.addAs(rom, file);
            retry(session, open, "");
        });
        if (rom.crc32().isEmpty()) {
            use.run();
        } else {
            dispatcher.show(Question.offering(
                    "Use this ROM?",
                    Printable.of(String.valueOf(file.getFileName()))
                            + " is not a known dump. It may be another version, or damaged.",
                    "Use it",
                    use));
        }
    }

    private void retry(Session session, Request open, String remark) {
        if (!askFor(session, open.machine(), open.goOn(), remark)) {
            dispatcher.closeDialogs();
            open.goOn().accept(session);
        }
    }
}

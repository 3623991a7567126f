package org.afterglow.desktop.panel;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.afterglow.bus.data.Place;
import org.afterglow.desktop.ui.Face;
import org.afterglow.desktop.ui.Ink;
import org.afterglow.desktop.ui.Ui;
import org.afterglow.disk.image.DiskFormat;
import org.afterglow.session.Session;
import org.afterglow.session.media.Disks;
import org.afterglow.session.media.ImageFile;
import org.afterglow.session.step.Step;

/** Each drive with its disk. */
public final class DisksPanel implements Panel<List<Disks.Status>> {
    private static final String BY_SIZE = "auto";

    private final Consumer<String> chooseDisk;
    private final Supplier<List<Path>> recent;

    public DisksPanel(Consumer<String> chooseDisk, Supplier<List<Path>> recent) {
        this.recent = recent;
        this.chooseDisk = chooseDisk;
    }

    public static String protectStep(Disks.Status drive) {
        return "protect " + drive.name() + (drive.writeProtected() ? " off" : " on");
    }

    /** What is in the drive, in a few words. */
    public static String contents(Disks.Status drive) {
        return drive.file()
                .map(file -> String.valueOf(file.getFileName()))
                .orElse(drive.loaded() ? "a saved state's disk" : "empty");
    }

    @Override
    public String title() {
        return "Disks";
    }

    @Override
    public List<Disks.Status> read(Session session) {
        return Disks.of(session).status();
    }

    @Override
    public void draw(Ui ui, List<Disks.Status> drives, Commands commands) {
        drives.forEach(drive -> draw(ui, drive, commands));
        ui.row(2);
        ui.cell();
        ui.paragraph(
                drives.isEmpty()
                        ? "This machine has no disk drive."
                        : "What the machine writes goes into the image. Protect a disk that must not change.",
                Face.SMALL,
                Ink.DIM);
    }

    private void draw(Ui ui, Disks.Status drive, Commands commands) {
        String name = drive.name();
        ui.heading("Drive " + name, drive.busy() ? "busy" : "");
        ui.row(Ui.ROW - 2, Ui.REST, 146);
        ui.label(contents(drive), drive.loaded() ? Ink.TEXT : Ink.FAINT);
        ui.hint(drive.file().map(Path::toString).orElse(""));
        if (drive.loaded() && ui.checkbox("protect " + name, "write-protected", drive.writeProtected())) {
            commands.step(protectStep(drive));
        }
        ui.row(Ui.ROW, Ui.REST, Ui.REST, Ui.REST, Ui.REST);
        if (ui.button("Insert...")) {
            chooseDisk.accept(name);
        }
        if (ui.button("Folder...")) {
            commands.askFolder(
                    "A folder as the disk in drive " + name,
                    folder -> commands.step(Step.withFile("insert " + name, folder)));
        }
        ui.hint("Use the files of a folder as a disk");
        if (ui.button("New...")) {
            commands.askSave("A blank disk for drive " + name, "blank.img", file -> insertBlank(drive, file, commands));
        }
        ui.hint("Make a blank disk in the format chosen below, or else in CP/A's 800 KB format");
        if (ui.button("Eject")) {
            commands.step("eject " + name);
        }
        drawRecent(ui, name, commands);
        drawFormat(ui, drive, commands);
    }

    private void drawRecent(Ui ui, String drive, Commands commands) {
        List<Path> files = recent.get();
        List<String> names = files.stream()
                .map(file -> file.getFileName() + "  in " + file.getParent())
                .toList();
        if (!files.isEmpty()) {
            ui.row(Ui.ROW - 2);
            ui.choice("recent " + drive, "Insert a recent disk", names)
                    .ifPresent(name -> commands.step(Step.withFile("insert " + drive, files.get(names.indexOf(name)))));
        }
    }

    private static void insertBlank(Disks.Status drive, Path file, Commands commands) {
        if (Files.exists(file)) {
            throw Place.of(file).fault("exists already, and a blank disk never replaces a file");
        }
        ImageFile.create(file, ImageFile.blank(file, drive.format()), false, notice -> {});
        commands.step(Step.withFile("insert " + drive.name(), file));
    }

    private static void drawFormat(Ui ui, Disks.Status drive, Commands commands) {
        ui.row(Ui.ROW - 2, Ui.REST, Ui.REST);
        ui.label("Format of raw images", Ink.DIM);
        List<String> names = Stream.concat(
                        Stream.of(BY_SIZE), DiskFormat.ALL.stream().map(DiskFormat::name))
                .toList();
        ui.choice("format " + drive.name(), drive.format().map(DiskFormat::name).orElse(BY_SIZE), names)
                .ifPresent(format -> commands.step("disk-format " + drive.name() + " " + format));
        ui.hint("For the next image inserted, if its size fits several formats");
    }
}

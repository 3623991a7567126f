package org.afterglow.session.saved;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.Table;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.bus.data.Value;
import org.afterglow.config.Assignment;
import org.afterglow.config.Catalog;
import org.afterglow.config.MachineDescription;
import org.afterglow.config.toml.TomlReader;
import org.afterglow.config.toml.TomlWriter;
import org.afterglow.disk.image.DiskFormat;
import org.afterglow.session.Session;
import org.afterglow.session.media.Disks;
import org.afterglow.session.state.StateFile;

/**
 * A machine as the user left it. This note lies beside its state and its picture, which have the same name.
 *
 * @param machine a built-in machine's name, or a machine file's path
 * @param settings what overrode the machine's file, by {@code CARD.KEY}
 */
public record SavedSession(
        Path note,
        Instant time,
        String title,
        String machine,
        Table settings,
        List<DiskInDrive> disks,
        List<Path> romPath) {
    private static final int VERSION = 1;

    /** The file that was in a drive. */
    public record DiskInDrive(String drive, Path file, Optional<String> format, boolean writeProtected) {}

    static SavedSession of(Session session, List<Path> romPath, Path note, Instant time) {
        MachineDescription machine = session.description();
        Table settings = Table.empty(Place.of(note));
        for (Assignment assignment : machine.assignments()) {
            Option.Domain domain =
                    machine.optionOf(assignment).map(Option::domain).orElse(null);
            // Carrying on must not write to a file that the user named for another run.
            if (!(domain instanceof Option.OutputFile)) {
                settings = settings.with(
                        assignment.path(),
                        domain instanceof Option.InputFile ? absolute(assignment.value()) : assignment.value());
            }
        }
        List<DiskInDrive> disks = Disks.of(session).status().stream()
                .flatMap(drive -> drive
                        .file()
                        .map(file -> new DiskInDrive(
                                drive.name(),
                                file.toAbsolutePath(),
                                drive.format().map(DiskFormat::name),
                                drive.writeProtected()))
                        .stream())
                .toList();
        return new SavedSession(
                note,
                time,
                machine.name(),
                machine.location(),
                settings,
                disks,
                romPath.stream().map(Path::toAbsolutePath).toList());
    }

    /** A name that was found in the working folder must be found from any other. */
    private static Value absolute(Value name) {
        if (name.raw() instanceof List) {
            return new Value(name.asList().stream().map(SavedSession::absolute).toList(), name.place());
        }
        Path file = UserFiles.path(name.asName());
        return Files.exists(file) ? new Value(file.toAbsolutePath().toString(), name.place()) : name;
    }

    static SavedSession read(Path note) {
        Table table = TomlReader.read(note.toString(), UserFiles.readText(note));
        if (table.require("version").asLong() > VERSION) {
            throw Place.of(note).fault("is from a later version of Afterglow");
        }
        List<DiskInDrive> disks = new ArrayList<>();
        table.table("disks").entries().forEach((drive, value) -> {
            Table disk = value.asTable();
            disks.add(new DiskInDrive(
                    drive,
                    UserFiles.path(disk.require("file").asText()),
                    disk.find("format").map(Value::asText),
                    disk.require("protected").asBoolean()));
        });
        return new SavedSession(
                note,
                Instant.ofEpochMilli(table.require("time").asLong()),
                table.require("title").asText(),
                table.require("machine").asText(),
                table.table("set"),
                List.copyOf(disks),
                table.list("rom-path").stream()
                        .map(folder -> UserFiles.path(folder.asText()))
                        .toList());
    }

    String toml() {
        Table drives = Table.empty(Place.NOWHERE);
        for (DiskInDrive disk : disks) {
            Table entry = Table.empty(Place.NOWHERE)
                    .with("file", value(disk.file().toString()))
                    .with("protected", value(disk.writeProtected()));
            drives = drives.with(
                    disk.drive(),
                    value(disk.format()
                            .map(name -> entry.with("format", value(name)))
                            .orElse(entry)));
        }
        return TomlWriter.write(Table.empty(Place.NOWHERE)
                .with("version", value((long) VERSION))
                .with("time", value(time.toEpochMilli()))
                .with("title", value(title))
                .with("machine", value(machine))
                .with(
                        "rom-path",
                        value(romPath.stream()
                                .map(folder -> value(folder.toString()))
                                .toList()))
                .with("set", value(settings))
                .with("disks", value(drives)));
    }

    private static Value value(Object raw) {
        return new Value(raw, Place.NOWHERE);
    }

    public Path state() {
        return beside(".state");
    }

    /** A small PNG of the tube, unless the machine has none. */
    public Path picture() {
        return beside(".png");
    }

    private Path beside(String suffix) {
        return note.resolveSibling(String.valueOf(note.getFileName()).replace(".toml", suffix));
    }

    /** The machine's name and its disks, in a few words. */
    public String summary() {
        return title
                + (disks.isEmpty()
                        ? ""
                        : disks.stream()
                                .map(disk -> String.valueOf(disk.file().getFileName()))
                                .collect(Collectors.joining(", ", " with ", "")));
    }

    /** The machine as it was built then. */
    public MachineDescription describe(Catalog catalog) {
        MachineDescription description = MachineDescription.read(catalog, machine);
        for (Map.Entry<String, Value> setting : settings.entries().entrySet()) {
            Assignment named = Assignment.parse(setting.getKey() + "=0", Place.of(note));
            description = description.with(new Assignment(
                    named.card(), named.key(), new Value(setting.getValue().raw(), Place.of(note))));
        }
        return description;
    }

    /**
     * Puts the disks back in the session's drives, and then the state. An image that has gone or changed meanwhile is left
     * alone, as with any state: the drive gets the state's own copy.
     */
    public void restore(Session session) {
        Disks drives = Disks.of(session);
        for (DiskInDrive disk : disks) {
            try {
                drives.setFormat(disk.drive(), disk.format().map(DiskFormat::parse));
                drives.insert(disk.drive(), disk.file());
                // A file that is read-only by itself is no reason to protect the disks that follow it.
                if (disk.writeProtected()
                        && drives.status().stream()
                                .anyMatch(drive -> drive.name().equals(disk.drive()) && !drive.writeProtected())) {
                    drives.protect(disk.drive(), true);
                }
            } catch (BadInputException e) {
                session.notice(String.valueOf(e.getMessage()));
            }
        }
        StateFile.load(session, state());
    }
}

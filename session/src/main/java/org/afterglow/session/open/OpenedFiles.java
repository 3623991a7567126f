package org.afterglow.session.open;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.config.Catalog;
import org.afterglow.config.MachineDescription;
import org.afterglow.config.MachineFamily;
import org.afterglow.config.rom.KnownRom;
import org.afterglow.disk.image.DiskFormat;
import org.afterglow.session.Session;
import org.afterglow.session.media.Disks;
import org.afterglow.session.state.StateMatcher;
import org.afterglow.session.step.KeyText;
import org.afterglow.session.step.Step;
import org.afterglow.session.step.Steps;

/** Files that the user has opened together, sorted by kind. Known ROMs among them are kept for later runs. */
public final class OpenedFiles {
    private final Catalog catalog;
    private final List<Path> romPath;
    private final Map<Path, FileKind> kinds = new LinkedHashMap<>();
    private final Map<Path, InspectedDisk> disks = new LinkedHashMap<>();
    private final List<MachineFamily> families;
    private final List<KnownRom> roms;
    private final Optional<Path> bootDisk;
    private final List<Candidate> candidates;

    /** {@code format} is that of raw disk images, if the user has named one. */
    public OpenedFiles(
            List<Path> files, Catalog catalog, List<Path> romPath, RomLibrary library, Optional<DiskFormat> format) {
        this.catalog = catalog;
        files.forEach(file -> kinds.put(file, FileKind.of(file, catalog.roms(), format)));
        for (FileKind single : List.of(FileKind.MACHINE, FileKind.STATE)) {
            List<Path> several = of(single);
            if (several.size() > 1) {
                throw Place.of(several.get(1))
                        .fault("cannot be opened together with " + several.get(0) + ", as one machine runs at a time");
            }
        }
        of(FileKind.DISK).forEach(file -> disks.put(file, new InspectedDisk(file, format)));
        roms = library.addKnown(catalog.roms(), of(FileKind.ROMS));
        if (roms.isEmpty() && !of(FileKind.ROMS).isEmpty()) {
            throw Place.of(of(FileKind.ROMS).get(0))
                    .fault("is only part of a ROM; open it together with the other chips");
        }
        this.romPath = Stream.of(romPath, folders(), List.of(library.folder()))
                .flatMap(List::stream)
                .distinct()
                .toList();
        families = MachineFamily.allOf(catalog);
        bootDisk = disks.entrySet().stream()
                .filter(disk ->
                        !Candidate.rank(families, disk.getValue()::bootOn).isEmpty())
                .map(Map.Entry::getKey)
                .findFirst();
        candidates = findCandidates();
    }

    public List<Path> of(FileKind kind) {
        return kinds.keySet().stream().filter(file -> kinds.get(file) == kind).toList();
    }

    /** They may hold ROMs that only a name tells, such as the user's own versions. */
    public List<Path> folders() {
        return kinds.keySet().stream().filter(Files::isDirectory).toList();
    }

    public List<KnownRom> roms() {
        return roms;
    }

    /** The machines that the files are for, the best first. None if they are only data for a machine that runs. */
    public List<Candidate> candidates() {
        return candidates;
    }

    /** A machine file says most, then a state, a disk that boots, and last a ROM. */
    private List<Candidate> findCandidates() {
        Optional<StateMatcher> state = state();
        if (!of(FileKind.MACHINE).isEmpty()) {
            MachineDescription machine =
                    MachineDescription.read(catalog, of(FileKind.MACHINE).get(0).toString());
            return List.of(
                    new Candidate(state.map(saved -> saved.adjusted(machine)).orElse(machine), "that is its file", 1));
        }
        if (state.isPresent()) {
            return List.of(new Candidate(
                    state.get().find(catalog), of(FileKind.STATE).get(0).getFileName() + " is a state of it", 1));
        }
        return bootDisk.map(disks::get)
                .map(disk -> Candidate.rank(families, disk::bootOn))
                .orElseGet(() -> new RomCandidates(catalog.roms(), roms, romPath).among(families));
    }

    private Optional<StateMatcher> state() {
        return of(FileKind.STATE).stream().findFirst().map(file -> new StateMatcher(file, romPath));
    }

    /** Whether the files' state or boot disk suits this machine as well as any, so that a user's choice of variant can stay. */
    public boolean suit(MachineDescription machine) {
        if (!of(FileKind.MACHINE).isEmpty()) {
            return false;
        }
        return state().map(saved -> saved.fits(machine))
                .orElseGet(() -> bootDisk.map(disks::get)
                        .flatMap(disk -> disk.bootOn(machine))
                        .filter(own -> own.score() >= candidates.get(0).score())
                        .isPresent());
    }

    /** Puts the disks in empty drives, the one that boots first. Gives the drive of each. */
    public Map<Path, String> insertDisks(Session session) {
        Map<Path, String> inserted = new LinkedHashMap<>();
        for (Path file : Stream.concat(bootDisk.stream(), disks.keySet().stream())
                .distinct()
                .toList()) {
            List<Disks.Status> drives = Disks.of(session).status();
            Disks.Status drive = drives.stream()
                    .filter(each -> !each.loaded())
                    .findFirst()
                    .orElseThrow(() -> Place.of(file)
                            .fault(
                                    drives.isEmpty()
                                            ? "is " + describe(file) + ", and this machine has no disk drive"
                                            : "finds no empty drive"));
            Steps.execute(session, Step.withFile("insert " + drive.name(), file));
            inserted.put(file, drive.name());
        }
        return inserted;
    }

    /** Loads the state and any Intel HEX, and types any text. */
    public void load(Session session) {
        of(FileKind.STATE).forEach(file -> Steps.execute(session, Step.withFile("load", file)));
        of(FileKind.INTEL_HEX).forEach(file -> Steps.execute(session, Step.withFile("loadmem", file)));
        of(FileKind.TEXT)
                .forEach(file -> Steps.execute(session, "paste-text " + KeyText.escape(UserFiles.readText(file))));
    }

    /** For a front end that cannot ask: refuses files that choose no machine or need an answer, and says what they are. */
    public void requireComplete() {
        List<Path> open = candidates.isEmpty() ? List.copyOf(kinds.keySet()) : of(FileKind.BINARY);
        if (!open.isEmpty()) {
            String what =
                    open.stream().map(file -> file + " is " + describe(file)).collect(Collectors.joining("; "));
            throw new BadInputException(what
                    + (candidates.isEmpty()
                            ? "; name a machine for it with 'afterglow run'"
                            : "; load it with the step 'loadmem'"));
        }
    }

    private String describe(Path file) {
        return switch (Objects.requireNonNull(kinds.get(file))) {
            case DISK -> Objects.requireNonNull(disks.get(file)).describe();
            case ROMS ->
                roms.stream().map(KnownRom::describe).collect(Collectors.joining(", "))
                        + ", which no built-in machine takes";
            case FOLDER -> "a folder with no known ROM in it";
            case INTEL_HEX -> "a program in Intel HEX, and no known ROM";
            case BINARY -> "a binary of " + file.toFile().length() + " bytes, and no known ROM";
            case TEXT -> "text to type";
            case MACHINE -> "a machine file";
            case STATE -> "a saved state";
        };
    }
}

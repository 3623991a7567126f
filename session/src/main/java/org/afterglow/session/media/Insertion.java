package org.afterglow.session.media;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.disk.files.CpmName;
import org.afterglow.disk.files.CpmVolume;
import org.afterglow.disk.files.DiskFile;
import org.afterglow.disk.files.UdosAttributes;
import org.afterglow.disk.files.UdosVolume;
import org.afterglow.disk.files.Volume;
import org.afterglow.disk.image.DiskImage;

/** Copies files from the PC to a disk. Its notices are true only once the disk has been saved. */
public final class Insertion {
    /**
     * How files are put.
     *
     * @param text whether texts get the disk's line ends
     * @param loadAddress makes each file a UDOS program
     * @param attributes keys and values of {@link UdosAttributes} that the user gave
     */
    public record Settings(boolean text, Optional<String> loadAddress, Map<String, String> attributes) {}

    private final Path image;
    private final Volume volume;
    private final Settings settings;
    private final Consumer<String> notices;
    private final Map<Path, Optional<UdosAttributes>> attributesByFile = new HashMap<>();

    public Insertion(Path image, Volume volume, Settings settings, Consumer<String> notices) {
        this.image = image;
        this.volume = volume;
        this.settings = settings;
        this.notices = notices;
        if (volume instanceof CpmVolume && (settings.loadAddress.isPresent() || !settings.attributes.isEmpty())) {
            throw new BadInputException("is a CP/M disk, whose files have no type, addresses or UDOS properties");
        }
    }

    /** A date as UDOS has it: YYMMDD. */
    public static String udosDate(Instant time) {
        LocalDate date = LocalDate.ofInstant(time, ZoneId.systemDefault());
        int digits = Math.floorMod(date.getYear(), 100) * 10_000 + date.getMonthValue() * 100 + date.getDayOfMonth();
        return String.valueOf(1_000_000 + digits).substring(1);
    }

    /** Puts one file, under its own name unless another is given. */
    public void put(Path file, Optional<String> name) {
        write(file, name.map(volume::label).orElseGet(() -> ownName(file)), contents(file));
    }

    /**
     * Puts a file under the name of another PC file, which may be no name at all but the second match of a wildcard.
     *
     * @return what keeps the disk's old file of that name on the PC, to be run before the disk is saved
     */
    public Runnable putUnderNameOf(Path file, Path other, String name) {
        String label;
        try {
            label = volume.label(name);
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + ", or --each to put both files");
        }
        byte[] contents = contents(file);
        Optional<DiskFile> old = find(label).filter(each -> !holds(each, contents));
        Optional<byte[]> oldContents = old.map(each -> volume.salvage(each).contents());
        write(file, label, contents);
        notices.accept(file + " is " + label + " on the disk; --each puts both " + file + " and " + other);
        return () -> oldContents.ifPresent(bytes -> notices.accept("the " + label + " that it replaced is kept as "
                + NewFiles.create(other.resolveSibling(old.orElseThrow().hostName()), "replaced", bytes)));
    }

    /** Puts files and the files in folders. A name that has to be changed never replaces another file. */
    public void putAll(List<Path> sources) {
        Map<String, Path> named = new LinkedHashMap<>();
        List<Path> unnamed = new ArrayList<>();
        for (Path file : expand(sources)) {
            try {
                if (named.putIfAbsent(ownName(file), file) != null) {
                    unnamed.add(file);
                }
            } catch (BadInputException illegalName) {
                unnamed.add(file);
            }
        }
        if (named.isEmpty() && unnamed.isEmpty()) {
            throw Place.of(sources.get(0)).fault("has no files to put");
        }
        named.forEach((name, file) -> write(file, name, contents(file)));
        for (Path file : unnamed) {
            byte[] contents = contents(file);
            String name = volume.nearestName(PcFiles.nameOf(file), 0);
            for (int variant = 1; named.containsKey(name) || isTaken(name, contents); variant++) {
                name = volume.nearestName(PcFiles.nameOf(file), variant);
            }
            named.put(name, file);
            write(file, name, contents);
            notices.accept(file + " is " + name + " on the disk");
        }
    }

    private List<Path> expand(List<Path> sources) {
        Map<Path, Path> files = new LinkedHashMap<>();
        for (Path source : sources) {
            boolean folder = Files.isDirectory(source);
            for (Path file : folder ? PcFiles.list(source) : List.of(source)) {
                if (Files.exists(file) && ImageLock.isSameFile(file, image)) {
                    notices.accept(file + " is the image itself, and is left out");
                } else if (folder && !Files.isRegularFile(file)) {
                    notices.accept(file + " is a folder or no plain file, and is left out");
                } else if (PcFiles.isHidden(file)) {
                    notices.accept(file + " is left out; it is put only if it is named alone");
                } else if (savedAttributes(file)
                        .filter(UdosAttributes::isDirectory)
                        .isEmpty()) {
                    files.putIfAbsent(file.toAbsolutePath().normalize(), file);
                }
            }
        }
        return List.copyOf(files.values());
    }

    /** A UDOS file that still has the name which {@code get} gave it goes back to its side, with its exact name. */
    private String ownName(Path file) {
        String name = PcFiles.nameOf(file);
        return savedAttributes(file)
                .map(UdosAttributes::label)
                .filter(label -> new DiskFile(0, label, 0, "").hostName().equalsIgnoreCase(name))
                .orElseGet(() -> volume.label(name));
    }

    private Optional<UdosAttributes> savedAttributes(Path file) {
        return attributesByFile.computeIfAbsent(
                file,
                any -> Optional.of(PcFiles.attributesOf(file))
                        .filter(saved -> volume instanceof UdosVolume && Files.isRegularFile(saved))
                        .map(saved -> UdosAttributes.parse(saved.toString(), UserFiles.readText(saved))));
    }

    private Optional<DiskFile> find(String label) {
        return volume.files().stream()
                .filter(file -> file.label().equals(label))
                .findFirst();
    }

    private boolean holds(DiskFile file, byte[] contents) {
        return Arrays.equals(volume.salvage(file).contents(), contents);
    }

    private boolean isTaken(String label, byte[] contents) {
        return find(label).filter(file -> !holds(file, contents)).isPresent();
    }

    private byte[] contents(Path file) {
        byte[] contents = UserFiles.read(file, DiskImage.SIZE_LIMIT);
        if (settings.text && volume.textFormat().isPcText(contents)) {
            return volume.textFormat().toDisk(contents);
        }
        if (settings.text) {
            notices.accept(file + " is no text, and is copied unchanged");
        }
        return contents;
    }

    private void write(Path file, String label, byte[] contents) {
        if (volume instanceof CpmVolume cpm) {
            cpm.put(CpmName.parse(label), contents);
        } else if (volume instanceof UdosVolume udos) {
            udos.put(label, contents, attributes(udos, file, label, contents));
        }
    }

    /** Those saved beside the file, or else those of the file that it replaces, or else new ones; then the user's. */
    private UdosAttributes attributes(UdosVolume udos, Path file, String label, byte[] contents) {
        Optional<UdosAttributes> known = savedAttributes(file)
                .or(() -> find(label).flatMap(udos::attributes).map(old -> {
                    old.set("modified", dateOf(file));
                    return old;
                }));
        boolean text = volume.textFormat().isPcText(contents);
        UdosAttributes attributes = known.orElseGet(() -> UdosAttributes.plain(text, dateOf(file)));
        Map<String, String> given = new HashMap<>(settings.attributes);
        Optional<String> entry = Optional.ofNullable(given.remove("entry"));
        given.forEach(attributes::set);
        settings.loadAddress.ifPresent(address -> attributes.setLoadAddress(address, contents.length));
        entry.ifPresent(address -> attributes.set("entry", address));
        if (known.isEmpty() && !text && settings.loadAddress.isEmpty() && !given.containsKey("type")) {
            notices.accept(label + " has the type binary; --load ADDRESS makes it a program");
        }
        return attributes;
    }

    private static String dateOf(Path file) {
        try {
            return udosDate(Files.getLastModifiedTime(file).toInstant());
        } catch (IOException e) {
            throw UserFiles.fault(file, "cannot read", e);
        }
    }
}

package org.afterglow.session.open;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.afterglow.bus.card.RomSpec;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.config.UserFolders;
import org.afterglow.config.rom.Dump;
import org.afterglow.config.rom.FileNames;
import org.afterglow.config.rom.KnownRom;
import org.afterglow.config.rom.RomCatalog;

/** The user's own ROM folder. A ROM that they have once shown is copied there, so every later run finds it. */
public record RomLibrary(Path folder) {
    public static RomLibrary ofUser() {
        return new RomLibrary(UserFolders.roms());
    }

    /** Keeps the known ROMs of these files, zips and folders, and says which they are. */
    public List<KnownRom> addKnown(RomCatalog catalog, List<Path> places) {
        Map<KnownRom, Dump> found = catalog.extract(places);
        Set<KnownRom> kept =
                found.isEmpty() ? Set.of() : catalog.locate(List.of(folder)).keySet();
        found.forEach((rom, dump) -> {
            if (!kept.contains(rom)) {
                // The checksum finds it under any name, so a file that has this one stays.
                Path named = folder.resolve(rom.file());
                UserFolders.store(
                        Files.exists(named)
                                ? folder.resolve(HexFormat.of().toHexDigits(rom.crc32()) + "-" + rom.file())
                                : named,
                        dump.file());
            }
        });
        return List.copyOf(found.keySet());
    }

    /** Keeps a dump that is not in the catalogue under the name that a machine asks for. */
    public void addAs(RomSpec rom, Path dump) {
        Path file = folder.resolve(String.valueOf(FileNames.path(rom.file()).getFileName()));
        if (Files.exists(file)) {
            throw Place.of(file).fault("exists already, and is left as it is");
        }
        UserFolders.store(file, UserFiles.read(dump, Dump.LIMIT));
    }
}

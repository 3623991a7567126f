package org.afterglow.session.open;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.afterglow.bus.data.IntelHex;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.config.rom.RomCatalog;
import org.afterglow.disk.image.DiskFormat;
import org.afterglow.disk.image.ImageSigns;
import org.afterglow.session.state.StateFile;

/** What a file is for. Its contents decide where they can, as old files carry all sorts of names. */
public enum FileKind {
    MACHINE,
    STATE,
    DISK,
    /** A known ROM, or a zip or folder with some. */
    ROMS,
    /** A folder without a known ROM. */
    FOLDER,
    INTEL_HEX,
    /** A binary that may be a program, or a ROM that is not in the catalogue. */
    BINARY,
    TEXT;

    private static final int BEGINNING = 256;

    /** Other files that users may take for images, by their first bytes. */
    private static final Map<String, String> OTHERS = Map.of(
            "PK", "a zip file with neither a known ROM nor a single disk image in it",
            "\u0089PNG", "a picture",
            "\u00FF\u00D8\u00FF", "a picture",
            "GIF8", "a picture",
            "RIFF", "a sound or video file",
            "%PDF", "a PDF document");

    /** Refuses a file of no use, and says what it is. {@code format} is for a raw disk image. */
    static FileKind of(Path file, RomCatalog roms, Optional<DiskFormat> format) {
        if (Files.isDirectory(file)) {
            return roms.locate(List.of(file)).isEmpty() ? FOLDER : ROMS;
        }
        byte[] beginning = beginning(file);
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        if (StateFile.recognises(beginning) || name.endsWith(".state")) {
            return STATE;
        }
        if (name.endsWith(".toml")) {
            return MACHINE;
        }
        // A disk may hold a copy of a ROM, so disks come first.
        if (ImageSigns.isImage(file)) {
            return DISK;
        }
        if (roms.recognises(file)) {
            return ROMS;
        }
        if (IntelHex.recognises(name, beginning)) {
            return INTEL_HEX;
        }
        if (name.matches(".*\\.(bin|com|rom)")) {
            return BINARY;
        }
        if (name.endsWith(".txt")) {
            return TEXT;
        }
        return unknown(file, name, new String(beginning, StandardCharsets.ISO_8859_1), format);
    }

    /** What is named like a disk image is taken for one, so that its reader can say what is wrong with it. */
    private static FileKind unknown(Path file, String name, String beginning, Optional<DiskFormat> format) {
        OTHERS.forEach((signature, what) -> {
            if (beginning.startsWith(signature)) {
                throw Place.of(file).fault("is " + what + ", which no machine can use");
            }
        });
        if (format.isPresent() || name.matches(".*\\.(img|dsk|hfe|dmk|imd|td0|dump|cqm|scp|raw|gz)")) {
            return DISK;
        }
        String what = beginning.isEmpty()
                ? "is empty"
                : beginning.matches("[\\p{Print}\\s]*")
                        ? "is text"
                        : "holds " + file.toFile().length() + " bytes of unknown data";
        throw Place.of(file).fault(what + ", and is no disk image, ROM, saved state or machine file");
    }

    private static byte[] beginning(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw Place.of(file).fault("is a device or pipe, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(BEGINNING);
        } catch (IOException e) {
            throw UserFiles.fault(file, "cannot read", e);
        }
    }
}

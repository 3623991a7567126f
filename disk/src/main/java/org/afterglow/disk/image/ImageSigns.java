package org.afterglow.disk.image;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.disk.track.Sector;

/** Tells an image from other files, without reading it as a disk. */
public final class ImageSigns {
    private static final Pattern IMAGE_NAME = Pattern.compile(".*\\.(img|ima|dsk|raw|cpm|flp|vfd)");
    private static final int RECORD = 128;
    private static final int ENTRY = 32;

    /** A directory of 64 entries, the smallest usual one. */
    private static final int DIRECTORY_RECORDS = 16;

    /** Any memory image of ours is smaller, and nearly any disk larger. */
    private static final int MIN_DISK = 65 << 10;

    private static final int MAX_USER = 15;
    private static final int NAME_END = 12;
    private static final int RECORD_COUNT = 15;

    private ImageSigns() {}

    /** Whether a file is likely an image, even one that is damaged, cut short or in a format that is not read. */
    public static boolean isImage(Path file) {
        try {
            byte[] bytes = UserFiles.read(file, DiskImage.SIZE_LIMIT);
            String name = String.valueOf(file.getFileName());
            return Archive.isPacked(bytes) ? holdsImages(bytes, name) : looksLikeImage(bytes, name);
        } catch (BadInputException e) {
            return false;
        }
    }

    private static boolean holdsImages(byte[] archive, String name) {
        try {
            byte[] member = Archive.open(archive, name).orElseThrow().contents();
            return looksLikeImage(member, name.replaceFirst("(?i)\\.(gz|zip)$", ""));
        } catch (BadInputException e) {
            return !e.getMessage().equals(Archive.NO_IMAGE); // several, or nobody can tell
        }
    }

    private static boolean looksLikeImage(byte[] bytes, String name) {
        return Container.of(bytes, true) != Container.RAW
                || ForeignFormats.of(bytes).isPresent()
                || !DiskFormat.ofSize(bytes.length).isEmpty()
                || (bytes.length > 0 && DiskFormat.inFileName(name).isPresent())
                || looksRaw(bytes, name);
    }

    /**
     * For a file of no known size, such as the short ones of cpmtools: looks for records of formatting's filler or of
     * CP/M directory entries. With an image's name, one is enough.
     */
    private static boolean looksRaw(byte[] file, String name) {
        boolean named = IMAGE_NAME.matcher(name.toLowerCase(Locale.ROOT)).matches();
        if (file.length % RECORD != 0) {
            return false;
        }
        int run = 0;
        for (int at = 0; at < file.length; at += ENTRY) {
            run = isEntry(file, at) ? run + ENTRY : 0;
            if (run >= (named ? 1 : DIRECTORY_RECORDS) * RECORD) {
                return true;
            }
        }
        return named && file.length >= MIN_DISK;
    }

    private static boolean isEntry(byte[] file, int at) {
        boolean unused = file[at] == Sector.FILLER;
        for (int i = 1; i < NAME_END; i++) {
            if ((file[at + i] & 0x7F) < ' ') {
                return false;
            }
        }
        return unused || ((file[at] & 0xFF) <= MAX_USER && (file[at + RECORD_COUNT] & 0xFF) <= RECORD);
    }
}

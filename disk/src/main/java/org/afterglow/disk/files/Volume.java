package org.afterglow.disk.files;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.disk.Disk;
import org.afterglow.disk.image.DiskImage;

/** The files on a disk. Changes collect here until {@link #toDisk}. */
public sealed interface Volume permits CpmVolume, UdosVolume {
    /** What {@link #sectorUse} calls the sectors that are no file's. */
    String SYSTEM_TRACKS = "the system tracks";

    String DIRECTORY = "the directory";

    /** What is said of an image that {@link #isCutShort}. */
    String CUT_SHORT = "is cut short in the middle of its files";

    /** The file system that is on a disk, if it has one that is known here. */
    static Optional<Volume> find(Disk disk) {
        return find(disk, LayoutChoice.AUTOMATIC);
    }

    static Optional<Volume> find(Disk disk, LayoutChoice choice) {
        return find(new Sectors(disk), choice);
    }

    private static Optional<Volume> find(Sectors sectors, LayoutChoice choice) {
        return UdosVolume.find(sectors).or(() -> CpmVolume.find(sectors, choice));
    }

    /** The same for an image, which may have lost its end. Half of an 80-track disk looks like a 40-track one. */
    static Optional<Volume> find(DiskImage image, LayoutChoice choice) {
        Optional<Volume> volume = find(image.disk(), choice);
        if (image.damage().isPresent() && !isSound(volume)) {
            Optional<Volume> larger = find(new Sectors(image.disk(), true), choice);
            return isSound(larger) || volume.isEmpty() ? larger : volume;
        }
        if (image.stopsEarly() && volume.orElse(null) instanceof CpmVolume cpm) {
            cpm.limitTo(address -> image.bytesFrom(address.cylinder(), address.side(), address.number()));
        }
        return volume;
    }

    /** Whether an image is known to stop within its files. Where the layout is in doubt, so is that. */
    static boolean isCutShort(DiskImage image, LayoutChoice choice) {
        return image.stopsEarly()
                && find(image, choice)
                        .filter(volume -> volume.ambiguity().isEmpty() && volume.hasFilesBeyondImage())
                        .isPresent();
    }

    /** The fault for a write to such an image, which would fill the gap. */
    static BadInputException cutShortFault() {
        return new BadInputException(CUT_SHORT + "; writing would hide that");
    }

    private static boolean isSound(Optional<Volume> volume) {
        return volume.filter(found -> found.damage().isEmpty()).isPresent();
    }

    /** The kind of file system and its parameters, in words. */
    String describe();

    List<DiskFile> files();

    /**
     * The files that a name stands for, in any letter case and with the wildcards {@code *} and {@code ?}. Without an
     * area before a colon, a name with wildcards means every area and any other means the lowest area that has it.
     */
    default List<DiskFile> match(String pattern) {
        return Wildcards.select(pattern, files());
    }

    /** The contents of one of {@link #files}. Refuses a file that is damaged. */
    default byte[] read(DiskFile file) {
        Salvage salvage = salvage(file);
        if (!salvage.doubts().isEmpty()) {
            throw new BadInputException(salvage.doubts().get(0));
        }
        return salvage.contents();
    }

    /** What can be read of a file, sectors with a wrong CRC included. Zeros stand for those that are missing. */
    Salvage salvage(DiskFile file);

    int freeBytes();

    /** What is wrong with the directory, if anything. The list of files is then incomplete. */
    Optional<String> damage();

    /** Why it is not known how the files lie on the disk, if so. None is then read or written. */
    default Optional<String> ambiguity() {
        return Optional.empty();
    }

    /** Whether a file reaches past the end of a raw image that stops early. */
    default boolean hasFilesBeyondImage() {
        return false;
    }

    /** Whether a file without {@link Salvage#doubts} is right in spite of the {@link #damage}. */
    default boolean isCertain() {
        return true;
    }

    /** Each fault of the file system that is not among a file's {@link Salvage#doubts}. */
    List<String> faults();

    /** What is unusual, but no damage. */
    List<String> remarks();

    /** What each sector that is in use holds: files by their labels, or one of the constants above. */
    Map<SectorAddress, String> sectorUse();

    TextFormat textFormat();

    /** A name as this file system would list it. Refuses one that it cannot have. */
    String label(String name);

    /** A legal name like a PC file's. Each variant after 0 ends in its number. */
    String nearestName(String hostName, int variant);

    void remove(DiskFile file);

    /** What the machine loads before it reads any file. Refuses if that is damaged, or if there is none. */
    byte[] systemTracks();

    /** Takes what {@link #systemTracks} gave for a disk of the same format. */
    void setSystemTracks(byte[] contents);

    /** The disk with all changes. */
    Disk toDisk();
}

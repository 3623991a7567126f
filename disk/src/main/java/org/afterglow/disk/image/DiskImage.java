package org.afterglow.disk.image;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.disk.Disk;

/** The contents of an image file, and the disk that they stand for. */
public final class DiskImage {
    /** The largest image read, packed or unpacked. */
    public static final int SIZE_LIMIT = 16 << 20;

    /** An HFE has at most 64 KiB for each cylinder, and a DMK less. */
    private static final int LARGEST_TRACK_IMAGE = (Disk.MAX_CYLINDERS + 1) << 16;

    private final byte[] bytes;
    private final Container container;
    private final Optional<DiskFormat> rawFormat;
    private final Optional<String> packing;
    private final Disk disk;
    private Optional<String> damage = Optional.empty();

    private DiskImage(byte[] bytes, Container container, Optional<DiskFormat> format, Optional<String> packing) {
        this.bytes = bytes;
        this.container = container;
        this.packing = packing;
        rawFormat = container == Container.RAW
                ? format.or(() -> Optional.of(Raw.formatOfSize(bytes.length)))
                : Optional.empty();
        disk = switch (container) {
            case RAW -> Raw.read(bytes, rawFormat.orElseThrow());
            case HFE, HFE_3 -> Hfe.read(bytes);
            case DMK -> Dmk.read(bytes);
            case IMAGEDISK -> ImageDisk.read(bytes);
            case TELEDISK -> TeleDisk.read(bytes);
            case ANADISK -> AnaDisk.read(bytes);
            case CPC_DSK, EXTENDED_DSK -> CpcDsk.read(bytes);
            case COPYQM -> CopyQm.read(bytes);
        };
    }

    public static DiskImage read(Path file) {
        return read(file, Optional.empty());
    }

    /** Reads a file of any container. The format matters only if it is a raw image. */
    public static DiskImage read(Path file, Optional<DiskFormat> format) {
        return read(file, format, false);
    }

    /** The same, but an HFE, DMK or ImageDisk file that breaks off gives the tracks before that place. */
    public static DiskImage salvage(Path file, Optional<DiskFormat> format) {
        return read(file, format, true);
    }

    private static DiskImage read(Path file, Optional<DiskFormat> format, boolean salvage) {
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw Place.of(file).fault("is a device or pipe, not an image file");
        }
        byte[] bytes = UserFiles.read(file, SIZE_LIMIT);
        try {
            return parse(bytes, String.valueOf(file.getFileName()), format, salvage);
        } catch (BadInputException e) {
            throw e.at(Place.of(file));
        }
    }

    static DiskImage parse(byte[] file, String name, Optional<DiskFormat> format) {
        return parse(file, name, format, false);
    }

    static DiskImage parse(byte[] file, String name, Optional<DiskFormat> format, boolean salvage) {
        if (file.length == 0) {
            throw new BadInputException("is empty; 'afterglow disk new' makes a blank disk");
        }
        Optional<Archive> archive = Archive.open(file, name);
        byte[] bytes = archive.map(Archive::contents).orElse(file);
        String imageName = archive.map(Archive::memberName).orElse(name);
        ForeignFormats.of(bytes).ifPresent(kind -> {
            throw new BadInputException("is " + kind + ", which is not read as a disk");
        });
        Optional<DiskFormat> stated = format.or(() -> DiskFormat.inFileName(imageName));
        Container container = Container.of(bytes, stated.isPresent());
        try {
            return new DiskImage(bytes, container, stated, archive.map(Archive::kind));
        } catch (BadInputException fault) {
            DiskImage part = readablePart(bytes, container).orElseThrow(() -> fault);
            if (!salvage) {
                throw new BadInputException(
                        fault.getMessage() + "; 'afterglow disk get --salvage' takes what is there");
            }
            part.damage = Optional.of(fault.getMessage());
            return part;
        }
    }

    /** In HFE and DMK, zeros stand for blank tracks. */
    private static Optional<DiskImage> readablePart(byte[] bytes, Container container) {
        try {
            Optional<byte[]> part = switch (container) {
                case HFE, DMK -> Optional.of(Arrays.copyOf(bytes, LARGEST_TRACK_IMAGE));
                case IMAGEDISK -> Optional.of(ImageDisk.wholeTracks(bytes));
                default -> Optional.empty();
            };
            return part.map(whole -> new DiskImage(whole, container, Optional.empty(), Optional.empty()));
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    /** A new image, as near to the disk as the container allows: see {@link #lossOf}. */
    public static DiskImage of(Disk disk, Container container, Optional<DiskFormat> format) {
        Optional<DiskFormat> rawFormat =
                container == Container.RAW ? format.or(() -> Optional.of(Raw.nearestFormat(disk))) : Optional.empty();
        return write(disk, container, rawFormat, new byte[0]);
    }

    /** This image with another disk in it, as far as it can hold that: see {@link #lossOf}. */
    public DiskImage with(Disk newDisk) {
        return write(newDisk, container, rawFormat, bytes);
    }

    private static DiskImage write(Disk disk, Container container, Optional<DiskFormat> rawFormat, byte[] earlier) {
        byte[] bytes = switch (container) {
            case RAW -> Raw.write(disk, rawFormat.orElseThrow().geometry());
            case HFE -> Hfe.write(disk, earlier);
            case DMK -> Dmk.write(disk);
            case IMAGEDISK -> ImageDisk.write(disk, earlier);
            default -> throw new BadInputException(container + " images are only read");
        };
        return new DiskImage(bytes, container, rawFormat, Optional.empty());
    }

    /** Says what this image, made from a disk, lacks of that disk's sectors, if anything. */
    public Optional<String> lossOf(Disk original) {
        return lossOn(original, cylinder -> true);
    }

    /** The same, but quicker: it skips the cylinders that are as on a disk which this container has held without loss. */
    public Optional<String> lossOf(Disk original, Disk heldBefore) {
        return lossOn(original, cylinder -> !original.sharesCylinder(heldBefore, cylinder));
    }

    private Optional<String> lossOn(Disk original, IntPredicate cylinders) {
        return Loss.between(original, disk, cylinders).map(this::cannotHold);
    }

    /** A whole sentence for a {@link Loss}. */
    public String cannotHold(String loss) {
        return "this " + container + " image cannot hold " + loss;
    }

    public Disk disk() {
        return disk;
    }

    /** The unpacked file. The caller must not modify it. */
    public byte[] bytes() {
        return bytes;
    }

    /** The format as which a raw image is read. */
    public Optional<DiskFormat> rawFormat() {
        return rawFormat;
    }

    /** Whether this is a raw image that stops before the end of its disk. */
    public boolean stopsEarly() {
        return rawFormat
                .filter(format -> bytes.length < format.geometry().bytes())
                .isPresent();
    }

    /** How many bytes a raw image has from the start of a sector on. Those that it lacks read as filler. */
    public int bytesFrom(int cylinder, int side, int number) {
        return bytes.length - rawFormat.orElseThrow().geometry().offset(cylinder, side, number);
    }

    /** What is wrong with a file that {@link #salvage} has read only in part. */
    public Optional<String> damage() {
        return damage;
    }

    /** Why this image is never written, if so. */
    public Optional<String> whyReadOnly() {
        if (damage.isPresent()) {
            return Optional.of("it " + damage.get());
        }
        if (packing.isPresent() || !container.isWritten()) {
            return Optional.of(packing.orElse(container.toString())
                    + " files are only read ('afterglow disk convert' makes a writable copy)");
        }
        boolean flagged = container == Container.DMK
                ? Dmk.isWriteProtected(bytes)
                : container == Container.HFE && Hfe.isWriteProtected(bytes);
        return flagged ? Optional.of("the " + container + " header has its write-protect flag set") : Optional.empty();
    }

    /** The container, in words. */
    public String describe() {
        return container + packing.map(kind -> ", packed with " + kind).orElse("");
    }
}

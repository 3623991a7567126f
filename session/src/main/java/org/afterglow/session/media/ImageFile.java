package org.afterglow.session.media;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.disk.Disk;
import org.afterglow.disk.files.LayoutChoice;
import org.afterglow.disk.files.Volume;
import org.afterglow.disk.image.Container;
import org.afterglow.disk.image.DiskFormat;
import org.afterglow.disk.image.DiskImage;
import org.jspecify.annotations.Nullable;

/** An image file, which is only ever replaced whole, and only if it is still as it was last seen. */
public final class ImageFile implements Store {
    private final Path path;
    private final Consumer<String> notices;
    private DiskImage image;

    /** The disk of the last save, whose tracks need no second check. */
    private @Nullable Disk saved;

    public ImageFile(Path path, Optional<DiskFormat> format) {
        this(path, format, notice -> {});
    }

    /** {@code notices} hears when a save splits a hard link or changes the file's owner. */
    ImageFile(Path path, Optional<DiskFormat> format, Consumer<String> notices) {
        this(path, DiskImage.read(path, format), notices);
    }

    private ImageFile(Path path, DiskImage image, Consumer<String> notices) {
        this.path = path;
        this.notices = notices;
        this.image = image;
    }

    /** Opens even a file that breaks off: see {@link DiskImage#salvage}. */
    public static ImageFile salvage(Path path, Optional<DiskFormat> format) {
        return new ImageFile(path, DiskImage.salvage(path, format), notice -> {});
    }

    /** An empty disk for a new file: in the given format, else in the one that the file's name tells, else in CP/A's. */
    public static DiskImage blank(Path path, Optional<DiskFormat> given) {
        DiskFormat format = given.or(() -> DiskFormat.inFileName(path)).orElse(DiskFormat.CPA_800);
        return DiskImage.of(format.newDisk(), Container.forNewFile(path), Optional.of(format));
    }

    /** Writes a new file. One that exists is replaced only if asked, and if it is neither read-only nor in use. */
    public static void create(Path path, DiskImage image, boolean replace, Consumer<String> notices) {
        if (Files.exists(path) && !replace) {
            throw Place.of(path).fault("exists already; --force replaces it");
        }
        ImageLock.during(path, () -> UserFiles.replace(path, image.bytes(), notices));
    }

    @Override
    public Path path() {
        return path;
    }

    public DiskImage image() {
        return image;
    }

    @Override
    public Disk disk() {
        return image.disk();
    }

    @Override
    public Optional<String> whyReadOnly() {
        return image.whyReadOnly()
                .or(() -> Optional.of("the file is read-only").filter(any -> UserFiles.isReadOnly(path)));
    }

    boolean isUnchanged() {
        return Store.holds(path, image.bytes());
    }

    /** Saves a disk for a caller that does not hold the file open. The layout tells where the image's files end. */
    public void update(Disk disk, LayoutChoice layout, Consumer<String> listener) {
        requireWritable();
        ImageLock.during(path, () -> save(disk, layout, listener));
    }

    @Override
    public void save(Disk disk) {
        save(disk, LayoutChoice.AUTOMATIC, notices);
    }

    private void save(Disk disk, LayoutChoice layout, Consumer<String> listener) {
        DiskImage next;
        try {
            if (Volume.isCutShort(image, layout)) {
                throw Volume.cutShortFault();
            }
            next = image.with(disk);
        } catch (BadInputException e) {
            throw e.at(Place.of(path));
        }
        Optional<String> lost = saved == null ? next.lossOf(disk) : next.lossOf(disk, saved);
        lost.ifPresent(loss -> {
            throw Place.of(path).fault(loss);
        });
        if (!isUnchanged()) {
            throw Place.of(path).fault("another program has changed, moved or deleted it");
        }
        requireWritable();
        if (!Arrays.equals(next.bytes(), image.bytes())) {
            UserFiles.replace(path, next.bytes(), listener);
        }
        image = next;
        saved = disk;
    }

    public void requireWritable() {
        whyReadOnly().ifPresent(why -> {
            throw Place.of(path).fault("cannot write: " + why);
        });
    }
}

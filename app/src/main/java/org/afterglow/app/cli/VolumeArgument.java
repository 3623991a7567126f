package org.afterglow.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Names;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.disk.Disk;
import org.afterglow.disk.files.DiskFile;
import org.afterglow.disk.files.LayoutChoice;
import org.afterglow.disk.files.Volume;
import org.afterglow.disk.image.DiskFormat;
import org.afterglow.session.media.ImageFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The image that a disk command works on, and the layout of its file system. */
final class VolumeArgument {
    static final String PATTERN_HELP =
            "A file on the disk; * and ? match many. 3:NAME is in user area 3, 1:NAME on UDOS's side 1.";

    @Mixin
    private ImageArgument image = new ImageArgument();

    @Option(
            names = "--layout",
            paramLabel = "NAME",
            description = "The CP/M layout: a name, or keys as in boottrk=2,blocksize=2048,maxdir=128.")
    private @Nullable String layout;

    @Option(names = "--diskdefs", paramLabel = "FILE", description = "More layouts, in the form of cpmtools.")
    private @Nullable String diskdefs;

    private @Nullable LayoutChoice choice;

    Path path() {
        return image.path();
    }

    private LayoutChoice choice() {
        if (choice == null) {
            choice = LayoutChoice.of(
                    Optional.ofNullable(layout), Optional.ofNullable(diskdefs).map(UserFiles::path));
        }
        return choice;
    }

    ImageFile open() {
        return new ImageFile(path(), format());
    }

    /** Opens even a file that breaks off, and says so. */
    ImageFile salvage(Console console) {
        ImageFile file = ImageFile.salvage(path(), format());
        file.image().damage().ifPresent(why -> console.message(path() + ": " + why));
        return file;
    }

    /** A named layout also tells the format of a raw image, unless something else does. */
    private Optional<DiskFormat> format() {
        LayoutChoice layouts = choice();
        Optional<DiskFormat> format = image.format();
        if (format.isEmpty() && DiskFormat.inFileName(path()).isEmpty()) {
            format = layouts.rawFormat(path().toFile().length());
        }
        return format;
    }

    Optional<Volume> find(ImageFile file) {
        try {
            return Volume.find(file.image(), choice());
        } catch (BadInputException e) {
            throw e.at(Place.of(path()));
        }
    }

    /** Does something with the files on the disk. A fault that has no place yet gets the image's. */
    <T> T withVolume(BiFunction<ImageFile, Volume, T> action) {
        return withVolume(open(), action);
    }

    <T> T withVolume(ImageFile file, BiFunction<ImageFile, Volume, T> action) {
        try {
            Volume volume = find(file)
                    .orElseThrow(() -> new BadInputException("has no CP/A, SCPX or UDOS file system; "
                            + "'afterglow disk info' shows its tracks, and --layout names another CP/M's"));
            volume.ambiguity().ifPresent(why -> {
                throw new BadInputException(why);
            });
            return action.apply(file, volume);
        } catch (BadInputException e) {
            throw e.at(Place.of(path()));
        }
    }

    void read(Consumer<Volume> action) {
        withVolume((file, volume) -> {
            action.accept(volume);
            return volume;
        });
    }

    /** Changes the files on the disk and writes it back. If anything fails, the image stays as it was. */
    void change(Console console, Consumer<Volume> action) {
        withVolume((file, volume) -> {
            file.requireWritable();
            action.accept(volume);
            update(file, volume.toDisk(), console);
            return volume;
        });
    }

    void update(ImageFile file, Disk disk, Console console) {
        file.update(disk, choice(), console::message);
    }

    static List<DiskFile> require(Volume volume, String name) {
        List<DiskFile> files = volume.match(name);
        if (files.isEmpty()) {
            throw new BadInputException(Names.unknown(
                            "file",
                            name,
                            volume.files().stream().map(DiskFile::label).toList())
                    + volume.damage().map(damage -> " (" + damage + ")").orElse(""));
        }
        return files;
    }
}

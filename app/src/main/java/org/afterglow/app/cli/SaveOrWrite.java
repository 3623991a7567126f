package org.afterglow.app.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.disk.image.DiskImage;
import org.afterglow.session.media.Outputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that copy a part of a disk to a PC file, or back. */
final class SaveOrWrite {
    @Option(names = "--save", paramLabel = "FILE", description = "Copy the bytes to this file.")
    private @Nullable String save;

    @Option(names = "--write", paramLabel = "FILE", description = "Replace the bytes with those of this file.")
    private @Nullable String write;

    boolean isSave() {
        return save != null;
    }

    /** The bytes to write, if that was asked for. */
    Optional<byte[]> input() {
        if (save != null && write != null) {
            throw new BadInputException("give either --save or --write, not both");
        }
        return Optional.ofNullable(write).map(name -> UserFiles.read(UserFiles.path(name), DiskImage.SIZE_LIMIT));
    }

    void save(byte[] bytes, Path image, Console console) {
        Path target = UserFiles.path(Objects.requireNonNull(save));
        Outputs.requireExpendable(target, image);
        UserFiles.replace(target, bytes, console::message);
    }
}

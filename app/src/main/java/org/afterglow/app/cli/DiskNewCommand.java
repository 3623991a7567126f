package org.afterglow.app.cli;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.disk.Disk;
import org.afterglow.disk.DiskSize;
import org.afterglow.disk.files.UdosVolume;
import org.afterglow.disk.image.Container;
import org.afterglow.disk.image.DiskImage;
import org.afterglow.session.media.ImageFile;
import org.afterglow.session.media.Insertion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code afterglow disk new}. */
@Command(name = "new", description = "Make a blank disk: .img, .hfe, .dmk or .imd. The default format is cpa800.")
final class DiskNewCommand implements Runnable {
    static final String UDOS = "udos";
    static final String UNFORMATTED = "unformatted";
    static final String UNFORMATTED_LARGE = "unformatted-8in";

    private final Console console;

    @Mixin
    private ImageArgument image = new ImageArgument();

    @Option(names = "--force", description = "Replace an existing file.")
    private boolean force;

    @Option(names = "--label", paramLabel = "NAME", description = "The name of a UDOS disk. Default: UDOS.DATA.")
    private @Nullable String label;

    DiskNewCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Container container = Container.forNewFile(image.path());
        String name = image.formatName().orElse("").toLowerCase(Locale.ROOT);
        if (label != null && !name.equals(UDOS)) {
            throw new BadInputException("--label is for --format udos; other disks have no name");
        }
        ImageArgument.create(image.path(), blank(name, container), force, console);
    }

    private DiskImage blank(String name, Container container) {
        if (name.equals(UDOS)) {
            if (container != Container.HFE && container != Container.DMK) {
                throw Place.of(image.path()).fault("only .hfe and .dmk can hold the links between UDOS's records");
            }
            Disk disk = UdosVolume.newDisk(label == null ? "UDOS.DATA" : label, Insertion.udosDate(Instant.now()));
            return DiskImage.of(disk, container, Optional.empty());
        }
        if (name.equals(UNFORMATTED) || name.equals(UNFORMATTED_LARGE)) {
            if (container == Container.RAW) {
                throw Place.of(image.path()).fault("a raw image cannot be unformatted; use .hfe, .dmk or .imd");
            }
            Disk disk = name.equals(UNFORMATTED)
                    ? Disk.unformatted(DiskSize.FIVE_INCH, 80, 2)
                    : Disk.unformatted(DiskSize.EIGHT_INCH, 77, 1);
            return DiskImage.of(disk, container, Optional.empty());
        }
        return ImageFile.blank(image.path(), image.format());
    }
}

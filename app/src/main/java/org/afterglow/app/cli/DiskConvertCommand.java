package org.afterglow.app.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.disk.files.LayoutChoice;
import org.afterglow.disk.files.Volume;
import org.afterglow.disk.image.Container;
import org.afterglow.disk.image.DiskFormat;
import org.afterglow.disk.image.DiskImage;
import org.afterglow.disk.image.Loss;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code afterglow disk convert}. */
@Command(name = "convert", description = "Copy a disk into another container: .img, .hfe, .dmk or .imd.")
final class DiskConvertCommand implements Runnable {
    private final Console console;

    @Mixin
    private ImageArgument image = new ImageArgument();

    @Parameters(index = "1", paramLabel = "TO", description = "The new image.")
    private String to = "";

    @Option(names = "--force", description = "Replace an existing file.")
    private boolean force;

    @Option(names = "--lossy", description = "Go on although the container cannot hold everything.")
    private boolean lossy;

    DiskConvertCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Path target = UserFiles.path(to);
        Container container = Container.forNewFile(target);
        DiskImage source = image.open().image();
        if (!lossy && Volume.isCutShort(source, LayoutChoice.AUTOMATIC)) {
            throw Place.of(image.path()).fault(Volume.CUT_SHORT + "; a copy would hide that, but --lossy makes one");
        }
        try {
            Optional<DiskFormat> format =
                    image.format().or(() -> DiskFormat.inFileName(target)).or(source::rawFormat);
            DiskImage copy = DiskImage.of(source.disk(), container, format);
            Loss compared = Loss.of(source.disk(), copy.disk());
            Optional<String> loss = compared.describe().map(copy::cannotHold);
            if (loss.isPresent() && !lossy) {
                throw new BadInputException(loss.get() + "; use .hfe, or --lossy to give that up");
            }
            ImageArgument.create(target, copy, force, console);
            if (source.stopsEarly()) {
                console.message(target + ": " + image.path() + " stops early, so the rest of the disk is filler");
            }
            loss.ifPresent(text -> console.message(target + ": " + text));
            compared.changes().forEach(text -> console.message(target + ": " + text));
        } catch (BadInputException e) {
            throw e.at(Place.of(target));
        }
    }
}

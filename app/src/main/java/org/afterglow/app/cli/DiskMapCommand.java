package org.afterglow.app.cli;

import java.nio.file.Path;
import java.util.Set;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.disk.files.SectorAddress;
import org.afterglow.session.media.DiskMap;
import org.afterglow.session.media.ImageFile;
import org.afterglow.session.media.Outputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code afterglow disk map}. */
@Command(
        name = "map",
        description = "Draw both sides as discs, with each sector at its place and coloured by its health.")
final class DiskMapCommand implements Runnable {
    private final Console console;

    @Mixin
    private VolumeArgument image = new VolumeArgument();

    @Parameters(index = "1", paramLabel = "FILE.png", description = "The picture.")
    private String picture = "";

    DiskMapCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Path target = UserFiles.path(picture);
        ImageFile file = image.salvage(console);
        Outputs.requireExpendable(target, image.path());
        Set<SectorAddress> inUse = image.find(file)
                .filter(volume -> volume.ambiguity().isEmpty())
                .map(volume -> volume.sectorUse().keySet())
                .orElse(Set.of());
        UserFiles.replace(target, DiskMap.draw(file.disk(), inUse).png(), console::message);
    }
}

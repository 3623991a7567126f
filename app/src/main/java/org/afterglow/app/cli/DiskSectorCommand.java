package org.afterglow.app.cli;

import java.util.HexFormat;
import java.util.Optional;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Hex;
import org.afterglow.bus.data.Place;
import org.afterglow.disk.files.SectorAddress;
import org.afterglow.disk.files.SectorHealth;
import org.afterglow.disk.files.SingleSector;
import org.afterglow.disk.files.UdosVolume;
import org.afterglow.disk.files.Volume;
import org.afterglow.disk.image.DiskImage;
import org.afterglow.disk.track.Sector;
import org.afterglow.session.media.ImageFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code afterglow disk sector}. */
@Command(name = "sector", description = "Show, save or replace one sector.")
final class DiskSectorCommand implements Runnable {
    private static final int BYTES_PER_LINE = 16;

    private final Console console;

    @Mixin
    private VolumeArgument image = new VolumeArgument();

    @Parameters(index = "1", paramLabel = "CYLINDER", description = "From 0, as the image counts them.")
    private int cylinder;

    @Parameters(index = "2", paramLabel = "SIDE", description = "0 or 1.")
    private int side;

    @Parameters(index = "3", paramLabel = "SECTOR", description = "The number in its ID, mostly from 1.")
    private int number;

    @Mixin
    private SaveOrWrite transfer = new SaveOrWrite();

    DiskSectorCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Optional<byte[]> input = transfer.input();
        ImageFile file = image.open();
        SectorAddress address = new SectorAddress(cylinder, side, number);
        try {
            SingleSector place = new SingleSector(file.disk(), address);
            if (input.isPresent()) {
                write(file, place, address, input.get());
            } else if (transfer.isSave()) {
                save(file.image(), place.read(), address);
            } else {
                show(
                        place.read(),
                        address,
                        image.find(file).filter(volume -> volume.ambiguity().isEmpty()));
                reportFiller(file.image(), place.read(), address);
            }
        } catch (BadInputException e) {
            throw e.at(Place.of(image.path()));
        }
    }

    private void write(ImageFile file, SingleSector place, SectorAddress address, byte[] data) {
        if (file.image().stopsEarly()) { // only the right layout tells whether it stops within a file
            image.find(file)
                    .filter(Volume::hasFilesBeyondImage)
                    .flatMap(Volume::ambiguity)
                    .ifPresent(why -> {
                        throw new BadInputException("may be cut short, which writing would hide; " + why);
                    });
        }
        image.update(file, place.write(data), console);
        if (place.needsNewTrack()) {
            console.message(address + " was lost, so its track has been laid out afresh");
        } else if (place.read().has(Sector.Flaw.DELETED)) {
            console.message(address + " had a deleted-data mark, and now has an ordinary one");
        }
    }

    /** A raw image may stop within a sector, or before it. */
    private static int bytesPresent(DiskImage source, Sector sector, SectorAddress address) {
        return source.stopsEarly()
                ? Math.max(0, source.bytesFrom(address.cylinder(), address.side(), address.number()))
                : sector.data().length;
    }

    private void reportFiller(DiskImage source, Sector sector, SectorAddress address) {
        int present = bytesPresent(source, sector, address);
        if (present < sector.data().length) {
            console.message(image.path() + ": has only " + present + " bytes of " + address + "; the rest is filler");
        }
    }

    private void save(DiskImage source, Sector sector, SectorAddress address) {
        SectorHealth health = SectorHealth.of(sector);
        if (health == SectorHealth.NO_DATA) {
            throw new BadInputException(health.describe(address));
        }
        if (bytesPresent(source, sector, address) == 0) {
            throw new BadInputException("stops before " + address);
        }
        transfer.save(sector.data(), image.path(), console);
        reportFiller(source, sector, address);
        if (health != SectorHealth.GOOD) {
            console.message(image.path() + ": " + health.describe(address));
        }
    }

    private void show(Sector sector, SectorAddress address, Optional<Volume> volume) {
        Sector.Id id = sector.id();
        console.print(SectorHealth.of(sector).describe(address)
                + volume.map(found -> found.sectorUse().get(address))
                        .map(use -> "; it belongs to " + use)
                        .orElse(""));
        console.print("ID: cylinder " + id.cylinder() + ", head " + id.head() + ", sector " + id.number() + ", "
                + id.size() + " bytes");
        HexFormat hex = HexFormat.ofDelimiter(" ").withUpperCase();
        byte[] data = sector.data();
        for (int offset = 0; offset < data.length; offset += BYTES_PER_LINE) {
            StringBuilder line = new StringBuilder(Hex.word(offset) + "  ");
            line.append(hex.formatHex(data, offset, offset + BYTES_PER_LINE)).append("  ");
            for (int i = offset; i < offset + BYTES_PER_LINE; i++) {
                line.append(data[i] >= ' ' && data[i] < 0x7F ? (char) data[i] : '.');
            }
            console.print(line.toString());
        }
        if (volume.filter(UdosVolume.class::isInstance).isPresent()) {
            console.print("after the CRC: " + hex.formatHex(sector.trailer()));
        }
    }
}

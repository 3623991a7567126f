package org.afterglow.disk.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.disk.Disk;
import org.afterglow.disk.Track;
import org.afterglow.disk.track.FieldWithoutId;
import org.afterglow.disk.track.Layout;
import org.afterglow.disk.track.Sector;
import org.afterglow.disk.track.TrackScan;

/** Reads or replaces one sector, whatever the file system. */
public final class SingleSector {
    private final Disk disk;
    private final SectorAddress address;
    private final TrackScan scan;

    public SingleSector(Disk disk, SectorAddress address) {
        if (address.cylinder() < 0 || address.side() < 0 || !disk.has(address.cylinder(), address.side())) {
            throw new BadInputException("has no cylinder " + address.cylinder() + " side " + address.side()
                    + "; its cylinders are 0 to " + (disk.cylinders() - 1) + ", on "
                    + (disk.sides() == 1 ? "side 0" : "sides 0 and 1"));
        }
        this.disk = disk;
        this.address = address;
        scan = TrackScan.of(disk.track(address.cylinder(), address.side()));
    }

    /** The sector, damaged or not. Of several with its number, the first that can be read. */
    public Sector read() {
        return scan.layout().find(address.number()).or(this::withoutId).orElseThrow(this::missing);
    }

    private Optional<Sector> withoutId() {
        return scan.firstWithGoodId()
                .flatMap(model ->
                        FieldWithoutId.find(scan, address.number(), model.id().size()));
    }

    private BadInputException missing() {
        String numbers = scan.layout().withGoodIds().sectors().stream()
                .map(sector -> sector.id().number())
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
        return new BadInputException(SectorHealth.MISSING.describe(address) + "; the track "
                + (numbers.isEmpty() ? "is " + scan.describe() : "has " + numbers));
    }

    /** Whether writing has to lay the track out afresh, since the sector has no good ID or no data field. */
    public boolean needsNewTrack() {
        return scan.layout()
                .find(address.number())
                .filter(sector -> sector.data().length > 0 && !sector.has(Sector.Flaw.BAD_ID_CRC))
                .isEmpty();
    }

    /** The disk with new data and a good CRC in the sector. One that the track has lost is put back. */
    public Disk write(byte[] data) {
        return disk.with(address.cylinder(), address.side(), needsNewTrack() ? restored(data) : rewritten(data));
    }

    private Track rewritten(byte[] data) {
        Sector sector = read();
        requireSize(sector.id(), data);
        int place = scan.layout().sectors().indexOf(sector);
        Sectors.requireRewritable(scan, place, address);
        return scan.rewritten(scan.found().get(place), data, new byte[0]);
    }

    private Track restored(byte[] data) {
        List<Sector> sectors = new ArrayList<>(scan.layout().sectors());
        Sector model = scan.firstWithGoodId().filter(any -> isExpected()).orElseThrow(this::missing);
        Optional<Sector> old = scan.layout().find(address.number());
        Sector.Id id = old.filter(sector -> !sector.has(Sector.Flaw.BAD_ID_CRC))
                .map(Sector::id)
                .orElse(new Sector.Id(
                        model.id().cylinder(),
                        model.id().head(),
                        address.number(),
                        model.id().sizeCode()));
        requireSize(id, data);
        if (scan.strays().size() > (old.isEmpty() && withoutId().isPresent() ? 1 : 0)) {
            throw new BadInputException("the track of " + address + " has data without an ID, which would be lost");
        }
        Sector sector = new Sector(
                id, data, Set.of(), old.or(this::withoutId).map(Sector::trailer).orElse(new byte[0]), model.framing());
        if (old.isPresent()) {
            sectors.set(sectors.indexOf(old.get()), sector);
        } else {
            long before = sectors.stream()
                    .takeWhile(other -> other.id().number() < address.number())
                    .count();
            sectors.add((int) before, sector);
        }
        Layout layout = new Layout(scan.recording(), sectors);
        if (!layout.isPossible()) {
            throw new BadInputException("the track has no room for " + address);
        }
        return layout.toTrack(disk.size());
    }

    private boolean isExpected() {
        return DiskHealth.of(disk).stream()
                .flatMap(track -> track.sectors().stream())
                .anyMatch(arc -> arc.address().equals(address));
    }

    private void requireSize(Sector.Id id, byte[] data) {
        if (data.length != id.size()) {
            throw new BadInputException(address + " holds " + id.size() + " bytes, and the file has " + data.length);
        }
    }
}

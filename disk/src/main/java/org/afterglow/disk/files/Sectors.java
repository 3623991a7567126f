package org.afterglow.disk.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.disk.Disk;
import org.afterglow.disk.DiskSize;
import org.afterglow.disk.Track;
import org.afterglow.disk.track.FieldWithoutId;
import org.afterglow.disk.track.Layout;
import org.afterglow.disk.track.Sector;
import org.afterglow.disk.track.TrackScan;

/** A disk as an operating system sees it: sectors by cylinder, side and number. It collects changes to them. */
final class Sectors {
    /** The first cylinder that is never a system track with a format of its own. CP/A looks at it too. */
    static final int DATA_CYLINDER = 3;

    private final Disk disk;
    private final Map<Integer, TrackScan> scans = new HashMap<>();

    /** With the changes. */
    private final Map<Integer, Layout> layouts = new HashMap<>();

    /** For each track, the places of the sectors that have been written. */
    private final Map<Integer, BitSet> changed = new TreeMap<>();

    /** 2 if an 80-track drive wrote or read every second cylinder, as on a disk for 40-track drives. */
    private final int step;

    /** Whether the disk had 80 cylinders, however few of them are left. */
    private final boolean wasEightyTrack;

    Sectors(Disk disk) {
        this(disk, false);
    }

    Sectors(Disk disk, boolean wasEightyTrack) {
        this.wasEightyTrack = wasEightyTrack;
        this.disk = disk;
        List<Sector> probe =
                stored(2 * DATA_CYLINDER * Disk.MAX_SIDES).withGoodIds().sectors();
        step = !probe.isEmpty() && probe.get(0).id().cylinder() == DATA_CYLINDER ? 2 : 1;
    }

    boolean wasEightyTrack() {
        return wasEightyTrack && step == 1;
    }

    DiskSize size() {
        return disk.size();
    }

    int cylinders() {
        return (disk.cylinders() + step - 1) / step;
    }

    Layout layout(int cylinder, int side) {
        return stored(index(cylinder, side));
    }

    private int index(int cylinder, int side) {
        return cylinder * step * Disk.MAX_SIDES + side;
    }

    private Layout stored(int index) {
        return disk.has(index / Disk.MAX_SIDES, index % Disk.MAX_SIDES)
                ? layouts.computeIfAbsent(index, key -> scan(index).layout())
                : Layout.EMPTY;
    }

    private TrackScan scan(int index) {
        return scans.computeIfAbsent(
                index, key -> TrackScan.of(disk.track(index / Disk.MAX_SIDES, index % Disk.MAX_SIDES)));
    }

    /** Whether a cylinder of the image lies between two of a 40-track disk. */
    boolean isBetweenTracks(int cylinder) {
        return cylinder % step != 0;
    }

    SectorAddress address(int cylinder, int side, int number) {
        return new SectorAddress(cylinder * step, side, number);
    }

    /** A sector that has data of this size, which may be wrong: see {@link #health}. */
    Optional<Sector> find(int cylinder, int side, int number, int size) {
        return locate(cylinder, side, number, size).filter(sector -> sector.data().length == size);
    }

    private Optional<Sector> locate(int cylinder, int side, int number, int size) {
        Layout layout = layout(cylinder, side);
        return layout.find(number)
                .filter(sector -> sector.id().size() == size)
                .or(() -> layout.sectors().isEmpty()
                        ? Optional.empty()
                        : FieldWithoutId.find(scan(index(cylinder, side)), number, size));
    }

    SectorHealth health(int cylinder, int side, int number, int size) {
        return locate(cylinder, side, number, size).map(SectorHealth::of).orElse(SectorHealth.MISSING);
    }

    /** Gives a sector of this track new data with a good CRC. With an empty trailer, the bytes after that stay. */
    void write(int cylinder, int side, Sector sector, byte[] data, byte[] trailer) {
        int index = index(cylinder, side);
        Layout layout = stored(index);
        List<Sector> sectors = new ArrayList<>(layout.sectors());
        SectorAddress address = address(cylinder, side, sector.id().number());
        if (sector.has(Sector.Flaw.BAD_ID_CRC)) {
            throw new BadInputException(SectorHealth.BAD_ID.describe(address));
        }
        int place = 0;
        while (sectors.get(place).data() != sector.data()) {
            place++;
        }
        requireRewritable(scan(index), place, address);
        Sector written = sector.withData(data);
        byte[] after = Arrays.copyOf(sector.trailer(), Math.max(trailer.length, sector.trailer().length));
        System.arraycopy(trailer, 0, after, 0, trailer.length);
        sectors.set(place, new Sector(sector.id(), data, written.flaws(), after, sector.framing()));
        layouts.put(index, new Layout(layout.recording(), sectors));
        changed.computeIfAbsent(index, key -> new BitSet()).set(place);
    }

    /** Refuses a sector whose data field runs over the next one. */
    static void requireRewritable(TrackScan scan, int place, SectorAddress address) {
        if (scan.overlapsNext(place)) {
            throw new BadInputException(address + " overlaps the next, which writing it would destroy");
        }
    }

    /** The disk with all changes. Only the cells of the changed data fields differ. */
    Disk toDisk() {
        Disk result = disk;
        for (Map.Entry<Integer, BitSet> track : changed.entrySet()) {
            int index = track.getKey();
            TrackScan scan = scan(index);
            for (int place : track.getValue().stream().toArray()) {
                Sector sector = stored(index).sectors().get(place);
                TrackScan.Found found = scan.found().get(place);
                boolean sameTrailer =
                        Arrays.equals(sector.trailer(), found.sector().trailer());
                Track cells = scan.rewritten(found, sector.data(), sameTrailer ? new byte[0] : sector.trailer());
                scan = new TrackScan(cells, scan.recording(), scan.found(), scan.strays());
            }
            result = result.with(index / Disk.MAX_SIDES, index % Disk.MAX_SIDES, scan.track());
        }
        return result;
    }
}

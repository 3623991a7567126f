package org.afterglow.disk.files;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.disk.Disk;
import org.afterglow.disk.DiskSize;
import org.afterglow.disk.image.Geometry;
import org.afterglow.disk.track.Layout;
import org.afterglow.disk.track.Sector;
import org.jspecify.annotations.Nullable;

/**
 * A disk as a row of 128-byte records, in the order of a raw image and as if every track were formatted like the data
 * tracks. A track is one side of a cylinder, and both sides take turns.
 */
final class CpmTracks {
    static final int RECORD = 128;

    private static final int FORTY_TRACK_LIMIT = 43;
    private static final int MAX_SECTOR_SIZE = 1024;
    private static final int SURVEYED_CYLINDERS = 3;

    private final Sectors sectors;
    private final Geometry.Shape shape;

    /** The number of each side's first sector. Some systems count on from side 0. */
    private final int[] firstNumbers;

    /** The sectors of each track that has been looked at, by their place in the row. */
    private final @Nullable Sector[] @Nullable [] cache;

    private int formattedCylinders = -1;

    private CpmTracks(Sectors sectors, Geometry.Shape shape, int... firstNumbers) {
        this.sectors = sectors;
        this.shape = shape;
        this.firstNumbers = firstNumbers;
        cache = new Sector[sectors.cylinders() * firstNumbers.length][];
    }

    /** Empty if the disk has no regular format. The fullest of a few tracks gives it, in case one is damaged. */
    static Optional<CpmTracks> survey(Sectors sectors) {
        Layout front = fullest(sectors, 0);
        IntSummaryStatistics numbers = numbers(front);
        if (numbers.getCount() == 0 || front.sectors().get(0).id().size() > MAX_SECTOR_SIZE) {
            return Optional.empty();
        }
        int first = numbers.getMin();
        int count = numbers.getMax() - first + 1;
        Geometry.Shape shape = new Geometry.Shape(
                front.recording(), count, front.sectors().get(0).id().size(), first);
        Layout back = fullest(sectors, 1);
        if (!hasShape(back, shape)) {
            return Optional.of(new CpmTracks(sectors, shape, first));
        }
        int firstOnBack = numbers(back).getMin() > numbers.getMax() ? first + count : first;
        return Optional.of(new CpmTracks(sectors, shape, first, firstOnBack));
    }

    private static Layout fullest(Sectors sectors, int side) {
        return IntStream.range(Sectors.DATA_CYLINDER, Sectors.DATA_CYLINDER + SURVEYED_CYLINDERS)
                .mapToObj(cylinder -> sectors.layout(cylinder, side).withGoodIds())
                .max(Comparator.comparingInt(layout -> layout.sectors().size()))
                .orElseThrow();
    }

    private static IntSummaryStatistics numbers(Layout layout) {
        return layout.sectors().stream()
                .mapToInt(sector -> sector.id().number())
                .summaryStatistics();
    }

    private static boolean hasShape(Layout layout, Geometry.Shape shape) {
        return layout.recording() == shape.recording()
                && layout.sectors().stream().anyMatch(sector -> sector.id().size() == shape.sectorSize());
    }

    Sectors sectors() {
        return sectors;
    }

    Geometry.Shape shape() {
        return shape;
    }

    int sides() {
        return firstNumbers.length;
    }

    int formattedCylinders() {
        if (formattedCylinders < 0) {
            formattedCylinders = sectors.cylinders();
            while (formattedCylinders > 0 && !hasShape(sectors.layout(formattedCylinders - 1, 0), shape)) {
                formattedCylinders--;
            }
        }
        return formattedCylinders;
    }

    /** The cylinders that the format is meant to have, whatever spare or damaged ones the image has. */
    int cylinders() {
        if (sectors.size() == DiskSize.EIGHT_INCH || formattedCylinders() == 77) {
            return 77;
        }
        return formattedCylinders() <= FORTY_TRACK_LIMIT && !sectors.wasEightyTrack() ? 40 : 80;
    }

    int recordsPerTrack() {
        return shape.bytes() / RECORD;
    }

    /** The records up to the last formatted cylinder. */
    int records() {
        return formattedCylinders() * sides() * recordsPerTrack();
    }

    /** Whether a track is formatted like the data tracks. */
    boolean isRegular(int track) {
        return hasShape(layout(track), shape);
    }

    Layout layout(int track) {
        return sectors.layout(track / sides(), track % sides());
    }

    /** The record at this place of a raw image, in which the first tracks may be shorter than the others. */
    int recordAtOffset(int offset) {
        int track = 0;
        int rest = offset;
        for (; rest > 0 && !isRegular(track) && !layout(track).sectors().isEmpty(); track++) {
            rest -= layout(track).sectors().stream()
                    .mapToInt(sector -> sector.id().size())
                    .sum();
        }
        return track * recordsPerTrack() + Math.max(0, rest) / RECORD;
    }

    private int number(int record) {
        int track = record / recordsPerTrack();
        return firstNumbers[track % sides()] + record % recordsPerTrack() * RECORD / shape.sectorSize();
    }

    private @Nullable Sector sector(int record) {
        int track = record / recordsPerTrack();
        if (track >= cache.length) {
            return null;
        }
        @Nullable Sector[] row = cache[track];
        if (row == null) {
            row = new Sector[shape.sectors()];
            for (int i = 0; i < row.length; i++) {
                row[i] = sectors.find(
                                track / sides(), track % sides(), firstNumbers[track % sides()] + i, shape.sectorSize())
                        .orElse(null);
            }
            cache[track] = row;
        }
        return row[record % recordsPerTrack() * RECORD / shape.sectorSize()];
    }

    SectorAddress address(int record) {
        int track = record / recordsPerTrack();
        return sectors.address(track / sides(), track % sides(), number(record));
    }

    boolean isReadable(int record) {
        Sector sector = sector(record);
        return sector != null && sector.isReadable();
    }

    /** A sentence about the sector that holds a record. */
    String describe(int record) {
        int track = record / recordsPerTrack();
        return sectors.health(track / sides(), track % sides(), number(record), shape.sectorSize())
                .describe(address(record));
    }

    /** A record's bytes, even if they are not {@link #isReadable readable}. Empty if there are none at all. */
    Optional<byte[]> find(int record) {
        Sector sector = sector(record);
        int offset = record * RECORD % shape.sectorSize();
        return sector == null
                ? Optional.empty()
                : Optional.of(Arrays.copyOfRange(sector.data(), offset, offset + RECORD));
    }

    /** Whether a record is there and has nothing but this byte. */
    boolean isFilledWith(int record, byte filler) {
        Sector sector = sector(record);
        int offset = record * RECORD % shape.sectorSize();
        return sector != null
                && sector.data()[offset] == filler
                && Arrays.equals(
                        sector.data(), offset, offset + RECORD - 1, sector.data(), offset + 1, offset + RECORD);
    }

    /** Whether a record is there and has these bytes. */
    boolean holds(int record, byte[] source, int from) {
        Sector sector = sector(record);
        int offset = record * RECORD % shape.sectorSize();
        return sector != null && Arrays.equals(sector.data(), offset, offset + RECORD, source, from, from + RECORD);
    }

    void write(int record, byte[] source, int from) {
        Sector sector = sector(record);
        int offset = record * RECORD % shape.sectorSize();
        if (sector != null && !sector.has(Sector.Flaw.DELETED) && holds(record, source, from)) {
            return;
        }
        if (sector == null || !sector.isReadable()) { // a new CRC would vouch for its other records
            throw new BadInputException(describe(record));
        }
        byte[] data = sector.data().clone();
        System.arraycopy(source, from, data, offset, RECORD);
        int track = record / recordsPerTrack();
        sectors.write(track / sides(), track % sides(), sector, data, new byte[0]);
        cache[track] = null;
    }

    Disk toDisk() {
        return sectors.toDisk();
    }
}

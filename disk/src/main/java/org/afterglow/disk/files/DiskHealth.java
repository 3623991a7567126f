package org.afterglow.disk.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.afterglow.disk.Disk;
import org.afterglow.disk.track.FieldWithoutId;
import org.afterglow.disk.track.Sector;
import org.afterglow.disk.track.TrackContent;
import org.afterglow.disk.track.TrackScan;

/** The state of every sector of a disk, and of those that it should have. It needs no file system. */
public final class DiskHealth {
    /** How much of a turn is shown for a missing sector if its track has no room for it. */
    private static final double NARROWEST = 0.012;

    /**
     * A sector and where it lies, in turns from the index. For one that is missing, that is a guess.
     *
     * @param end past 1 if the sector goes over the index
     */
    public record Arc(SectorAddress address, SectorHealth health, double start, double end) {}

    /**
     * One side of a cylinder.
     *
     * @param lost whether it has no sectors, although it lies between tracks that have
     */
    public record TrackHealth(int cylinder, int side, TrackContent content, boolean lost, List<Arc> sectors) {}

    /** Tracks that agree in this are expected to agree in their sectors' numbers. */
    private record Family(int side, String recording, int sectorSize) {}

    private final Sectors sectors;
    private final TrackScan[][] scans;
    private final Map<Family, Map<NavigableSet<Integer>, Integer>> numberings = new HashMap<>();

    private DiskHealth(Disk disk) {
        sectors = new Sectors(disk);
        scans = new TrackScan[disk.sides()][disk.cylinders()];
        for (int side = 0; side < disk.sides(); side++) {
            for (int cylinder = 0; cylinder < disk.cylinders(); cylinder++) {
                TrackScan scan = TrackScan.of(disk.track(cylinder, side));
                scans[side][cylinder] = scan;
                family(scan, side)
                        .ifPresent(family -> numberings
                                .computeIfAbsent(family, any -> new HashMap<>())
                                .merge(numbers(scan), 1, Integer::sum));
            }
        }
    }

    /** Every track, both sides of each cylinder in turn. */
    public static List<TrackHealth> of(Disk disk) {
        DiskHealth health = new DiskHealth(disk);
        return IntStream.range(0, disk.cylinders() * disk.sides())
                .mapToObj(track -> health.track(track / disk.sides(), track % disk.sides()))
                .toList();
    }

    private static Optional<Family> family(TrackScan scan, int side) {
        return scan.firstWithGoodId()
                .map(first ->
                        new Family(side, scan.recording().name(), first.id().size()));
    }

    private static NavigableSet<Integer> numbers(TrackScan scan) {
        NavigableSet<Integer> numbers = new TreeSet<>();
        scan.layout()
                .withGoodIds()
                .sectors()
                .forEach(sector -> numbers.add(sector.id().number()));
        return numbers;
    }

    private TrackHealth track(int cylinder, int side) {
        TrackScan scan = scans[side][cylinder];
        if (sectors.isBetweenTracks(cylinder)) { // it picks up parts of its neighbours
            return new TrackHealth(cylinder, side, TrackContent.BLANK, false, List.of());
        }
        NavigableSet<Integer> missing = expected(scan, side);
        missing.removeAll(numbers(scan));
        List<Arc> arcs = new ArrayList<>();
        double cells = scan.track().length();
        for (TrackScan.Found found : scan.found()) {
            Sector sector = found.sector();
            // A bad ID that stands for no missing sector is noise, or left from an earlier format.
            if (!sector.has(Sector.Flaw.BAD_ID_CRC)
                    || missing.remove(sector.id().number())
                    || numbers(scan).isEmpty()) {
                arcs.add(new Arc(
                        new SectorAddress(cylinder, side, sector.id().number()),
                        SectorHealth.of(sector),
                        found.idMark() / cells,
                        found.end() / cells));
            }
        }
        int size = family(scan, side).map(Family::sectorSize).orElse(0);
        for (int number : missing) {
            boolean hasData = FieldWithoutId.find(scan, number, size).isPresent();
            addMissing(
                    arcs,
                    new SectorAddress(cylinder, side, number),
                    hasData ? SectorHealth.BAD_ID : SectorHealth.MISSING);
        }
        boolean lost = !scan.isFormatted()
                && IntStream.range(cylinder, scans[side].length).anyMatch(other -> scans[side][other].isFormatted());
        return new TrackHealth(cylinder, side, scan.content(), lost, List.copyOf(arcs));
    }

    /** The numbers that most tracks like it have, if it has no others. Otherwise its own, with any gaps filled. */
    private NavigableSet<Integer> expected(TrackScan scan, int side) {
        NavigableSet<Integer> own = numbers(scan);
        Map<NavigableSet<Integer>, Integer> counts =
                family(scan, side).map(numberings::get).orElse(Map.of());
        NavigableSet<Integer> expected = new TreeSet<>(counts.entrySet().stream()
                .filter(numbering -> numbering.getKey().containsAll(own))
                .filter(numbering -> numbering.getValue() > 1 || numbering.getValue() >= counts.getOrDefault(own, 0))
                .max(Comparator.comparingInt(
                                (Map.Entry<NavigableSet<Integer>, Integer> numbering) -> numbering.getValue())
                        .thenComparingInt(numbering -> numbering.getKey().size()))
                .map(Map.Entry::getKey)
                .orElse(own));
        if (!expected.isEmpty() && expected.last() - expected.first() < 2 * expected.size() - 1) {
            IntStream.range(expected.first(), expected.last()).forEach(expected::add);
        }
        return expected;
    }

    /** Puts it in the first gap that has room for a sector, or else after the one with the number before it. */
    private static void addMissing(List<Arc> arcs, SectorAddress address, SectorHealth health) {
        double length =
                arcs.stream().mapToDouble(arc -> arc.end - arc.start).max().orElse(NARROWEST);
        double gap = length / 10;
        for (int i = 0; i <= arcs.size(); i++) {
            double start = i == 0 ? 0 : arcs.get(i - 1).end + gap;
            boolean inOrder = i == arcs.size() || arcs.get(i).address.number() > address.number();
            if (inOrder && (i == arcs.size() ? 1 : arcs.get(i).start) - start >= length) {
                arcs.add(i, new Arc(address, health, start, start + length));
                return;
            }
        }
        int after = (int) arcs.stream()
                .takeWhile(arc -> arc.address.number() < address.number())
                .count();
        double start = after == 0 ? 0 : arcs.get(after - 1).end;
        arcs.add(after, new Arc(address, health, start, start + NARROWEST));
    }
}

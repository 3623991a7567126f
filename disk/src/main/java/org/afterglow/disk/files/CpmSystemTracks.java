package org.afterglow.disk.files;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToIntFunction;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.disk.track.Layout;
import org.afterglow.disk.track.Sector;

/** The tracks before a CP/M directory. Their bytes are in the order of a raw image. */
final class CpmSystemTracks {
    private record Slot(int cylinder, int side, int number, int size) {}

    private final Sectors sectors;
    private final List<Slot> slots = new ArrayList<>();

    CpmSystemTracks(CpmTracks tracks, CpmLayout layout) {
        sectors = tracks.sectors();
        int end = layout.locate(0, 0) / tracks.recordsPerTrack();
        int step = layout.mapping().sides() == CpmLayout.SideOrder.ALT ? 1 : 2;
        for (int track = 0; track < end; track += step) {
            int size = sectorSize(tracks.layout(track), tracks.shape().sectorSize());
            IntSummaryStatistics numbers = numbers(tracks, end, size);
            for (int number = numbers.getMin(); number <= numbers.getMax(); number++) {
                slots.add(new Slot(track / tracks.sides(), track % tracks.sides(), number, size));
            }
        }
    }

    private static int sectorSize(Layout track, int otherwise) {
        List<Sector> found = track.withGoodIds().sectors();
        return found.isEmpty() ? otherwise : found.get(0).id().size();
    }

    /** The numbers on all tracks with sectors of a size, so that one which a track has lost is noticed. */
    private static IntSummaryStatistics numbers(CpmTracks tracks, int end, int size) {
        IntSummaryStatistics numbers = new IntSummaryStatistics();
        for (int track = 0; track <= end; track++) {
            tracks.layout(track).withGoodIds().sectors().stream()
                    .filter(sector -> sector.id().size() == size)
                    .forEach(sector -> numbers.accept(sector.id().number()));
        }
        return numbers;
    }

    List<SectorAddress> addresses() {
        return slots.stream().map(this::address).toList();
    }

    /** Whether an image lacks some of them, given how many bytes it has from the start of each sector on. */
    boolean reachBeyond(ToIntFunction<SectorAddress> bytesFrom) {
        return slots.stream().anyMatch(slot -> bytesFrom.applyAsInt(address(slot)) < slot.size);
    }

    private SectorAddress address(Slot slot) {
        return sectors.address(slot.cylinder, slot.side, slot.number);
    }

    byte[] read() {
        requireAny();
        ByteArrayOutputStream contents = new ByteArrayOutputStream();
        for (Slot slot : slots) {
            contents.writeBytes(sectors.find(slot.cylinder, slot.side, slot.number, slot.size)
                    .filter(Sector::isReadable)
                    .orElseThrow(() -> damaged(slot))
                    .data());
        }
        return contents.toByteArray();
    }

    void write(byte[] contents) {
        requireAny();
        int size = slots.stream().mapToInt(Slot::size).sum();
        if (contents.length != size) {
            throw new BadInputException(
                    "its system tracks hold " + size + " bytes, and the file has " + contents.length);
        }
        int offset = 0;
        for (Slot slot : slots) {
            Sector sector = sectors.find(slot.cylinder, slot.side, slot.number, slot.size)
                    .orElseThrow(() -> damaged(slot));
            byte[] data = Arrays.copyOfRange(contents, offset, offset + slot.size);
            sectors.write(slot.cylinder, slot.side, sector, data, new byte[0]);
            offset += slot.size;
        }
    }

    private BadInputException damaged(Slot slot) {
        return new BadInputException(
                sectors.health(slot.cylinder, slot.side, slot.number, slot.size).describe(address(slot)));
    }

    private void requireAny() {
        if (slots.isEmpty()) {
            throw new BadInputException("has no system tracks: its directory begins on track 0");
        }
    }
}

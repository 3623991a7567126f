package org.afterglow.disk.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.afterglow.disk.track.Sector;

/** A disk's directory and files as they appear under one layout, which may be the wrong one. */
final class CpmDirectory {
    private static final int RECORD = CpmTracks.RECORD;

    static final byte END_OF_TEXT = 0x1A;

    private final CpmTracks tracks;
    private final CpmLayout layout;
    private final byte[] bytes;
    private final List<CpmEntry> entries = new ArrayList<>();
    private final Set<String> badSectors = new LinkedHashSet<>();

    /** Of a sector with a wrong CRC, only the entries that make sense count. */
    CpmDirectory(CpmTracks tracks, CpmLayout layout) {
        this.tracks = tracks;
        this.layout = layout;
        bytes = new byte[layout.directoryRecords() * RECORD];
        Arrays.fill(bytes, Sector.FILLER);
        for (int record = 0; record < layout.directoryRecords(); record++) {
            int place = layout.locate(0, record);
            int offset = record * RECORD;
            tracks.find(place).ifPresent(data -> System.arraycopy(data, 0, bytes, offset, RECORD));
            boolean doubtful = !tracks.isReadable(place);
            if (doubtful) {
                badSectors.add(tracks.describe(place));
            }
            int end = Math.min(layout.directoryEntries(), (record + 1) * CpmEntry.PER_RECORD);
            for (int index = record * CpmEntry.PER_RECORD; index < end; index++) {
                CpmEntry entry = new CpmEntry(bytes, index, layout, doubtful);
                if (!doubtful || (entry.isLive() && entry.isSound())) {
                    entries.add(entry);
                }
            }
        }
    }

    CpmTracks tracks() {
        return tracks;
    }

    CpmLayout layout() {
        return layout;
    }

    List<CpmEntry> entries() {
        return entries;
    }

    /** A sentence about each of its sectors that cannot be read. */
    Set<String> badSectors() {
        return badSectors;
    }

    int count(CpmEntry.Kind kind) {
        int count = 0;
        for (CpmEntry entry : entries) {
            count += entry.kind() == kind ? 1 : 0;
        }
        return count;
    }

    /** The entries of each file, hidden ones included, in the order of their extents. */
    Collection<List<CpmEntry>> files() {
        Map<String, List<CpmEntry>> files = new LinkedHashMap<>();
        for (CpmEntry entry : entries) {
            if (entry.isLive()) {
                files.computeIfAbsent(entry.key(), key -> new ArrayList<>()).add(entry);
            }
        }
        files.values().forEach(file -> file.sort(Comparator.comparingInt(CpmEntry::endRecord)));
        return files.values();
    }

    /** The blocks that more than one place in the files' entries names. */
    BitSet sharedBlocks() {
        BitSet seen = new BitSet();
        BitSet shared = new BitSet();
        for (CpmEntry entry : entries) {
            for (int place = 0; entry.isLive() && place < entry.pointers(); place++) {
                int block = entry.block(place);
                if (entry.isDataBlock(block)) {
                    (seen.get(block) ? shared : seen).set(block);
                }
            }
        }
        return shared;
    }

    /** The number of entries that contradict the layout or each other. */
    int conflicts() {
        int conflicts = count(CpmEntry.Kind.JUNK) + sharedBlocks().cardinality();
        for (List<CpmEntry> file : files()) {
            conflicts += entryFaults(file).size();
        }
        return conflicts;
    }

    /** What is wrong with a file's entries, taken by themselves. */
    static List<String> entryFaults(List<CpmEntry> file) {
        List<String> faults = new ArrayList<>();
        for (int i = 0; i < file.size(); i++) {
            file.get(i).fault().ifPresent(faults::add);
            if (i > 0 && file.get(i).firstRecord() == file.get(i - 1).firstRecord()) {
                faults.add("two directory entries claim its bytes from "
                        + file.get(i).firstRecord() * RECORD);
            }
        }
        return faults;
    }

    /** Whether a file lacks an entry before its last, as only one that was written at random may. */
    boolean lacksAnEntry(List<CpmEntry> file) {
        return last(file).firstRecord() > (file.size() - 1) * layout.recordsPerEntry();
    }

    static CpmEntry last(List<CpmEntry> file) {
        return file.get(file.size() - 1);
    }

    /** A guest that rewrites a file leaves the byte count stale, so it counts only if it cuts off nothing but padding. */
    int size(List<CpmEntry> file) {
        CpmEntry last = last(file);
        int whole = last.endRecord() * RECORD;
        boolean padded = last.lastBytes() > 0
                && lastRecord(last)
                        .filter(data -> padding(data) <= last.lastBytes())
                        .isPresent();
        return padded ? whole - RECORD + last.lastBytes() : whole;
    }

    Optional<byte[]> lastRecord(CpmEntry entry) {
        int place = entry.locate(entry.endRecord() - 1);
        return place < 0 ? Optional.empty() : tracks.find(place);
    }

    /** Where the zeros and end marks at a record's end begin. */
    static int padding(byte[] record) {
        int start = record.length;
        while (start > 0 && (record[start - 1] == 0 || record[start - 1] == END_OF_TEXT)) {
            start--;
        }
        return start;
    }

    /** The disk's record for each of a file's; -1 in a hole. */
    int[] places(List<CpmEntry> file) {
        int[] places = new int[last(file).endRecord()];
        Arrays.fill(places, -1);
        for (CpmEntry entry : file) {
            int end = Math.min(places.length, entry.firstRecord() + layout.recordsPerEntry());
            for (int record = entry.firstRecord(); record < end; record++) {
                places[record] = places[record] < 0 ? entry.locate(record) : places[record];
            }
        }
        return places;
    }

    /** Holes and missing sectors read as zeros. */
    byte[] contents(List<CpmEntry> file) {
        int[] places = places(file);
        byte[] contents = new byte[places.length * RECORD];
        for (int record = 0; record < places.length; record++) {
            int offset = record * RECORD;
            if (places[record] >= 0) {
                tracks.find(places[record]).ifPresent(data -> System.arraycopy(data, 0, contents, offset, RECORD));
            }
        }
        return Arrays.copyOf(contents, size(file));
    }

    /** Whether both have the same files with the same bytes. */
    boolean agreesWith(CpmDirectory other) {
        Map<String, List<CpmEntry>> theirs = new LinkedHashMap<>();
        other.files().forEach(file -> theirs.put(file.get(0).key(), file));
        for (List<CpmEntry> file : files()) {
            List<CpmEntry> twin = theirs.remove(file.get(0).key());
            if (twin == null || !(hasSamePlaces(file, other, twin) || hasSameBytes(file, other, twin))) {
                return false;
            }
        }
        return theirs.isEmpty();
    }

    private boolean hasSamePlaces(List<CpmEntry> file, CpmDirectory other, List<CpmEntry> twin) {
        return Arrays.equals(places(file), other.places(twin));
    }

    private boolean hasSameBytes(List<CpmEntry> file, CpmDirectory other, List<CpmEntry> twin) {
        return Arrays.equals(contents(file), other.contents(twin));
    }

    /** Writes the entries back to the tracks. */
    void flush() {
        for (int record = 0; record < layout.directoryRecords(); record++) {
            int place = layout.locate(0, record);
            if (tracks.isReadable(place) && !tracks.holds(place, bytes, record * RECORD)) {
                tracks.write(place, bytes, record * RECORD);
            }
        }
    }
}

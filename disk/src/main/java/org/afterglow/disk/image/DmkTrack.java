package org.afterglow.disk.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.afterglow.disk.Cells;
import org.afterglow.disk.Track;
import org.afterglow.disk.track.Recording;
import org.afterglow.disk.track.TrackContent;
import org.afterglow.disk.track.TrackScan;
import org.afterglow.disk.track.TrackWriter;

/** One track of a {@link Dmk} file: a table of its ID marks, each with its density, and then its bytes. */
final class DmkTrack {
    static final int TABLE = 128;

    // An entry of the table.
    private static final int IS_MFM = 0x8000;
    private static final int POSITION = 0x3FFF;

    private static final int A1 = 0xA1;

    /** An ID mark, by its place after the table. */
    private record Entry(int position, Recording recording) {}

    private final byte[] bytes;
    private final int fmCopies;
    private final List<Entry> entries = new ArrayList<>();
    private final BitSet missingClock = new BitSet();

    /** An entry that leads to no ID mark is unused: some programs fill the table with 0080h. */
    DmkTrack(byte[] stored, boolean fmOnly, boolean fmDoubled) {
        bytes = Arrays.copyOfRange(stored, TABLE, stored.length);
        fmCopies = fmDoubled ? 2 : 1;
        Cursor table = new Cursor(stored, 0);
        for (int entry = table.word(); entry != 0; entry = table.position() < TABLE ? table.word() : 0) {
            int position = (entry & POSITION) - TABLE;
            if (position >= 0 && position < bytes.length && byteAt(position) == Recording.ID_MARK) {
                entries.add(new Entry(position, (entry & IS_MFM) != 0 && !fmOnly ? Recording.MFM : Recording.FM));
            }
        }
        entries.sort(Comparator.comparingInt(Entry::position));
    }

    boolean hasIds() {
        return !entries.isEmpty();
    }

    Track toTrack() {
        boolean allFm = hasIds() && entries.stream().allMatch(entry -> entry.recording == Recording.FM);
        TrackWriter writer = new TrackWriter(allFm ? Recording.FM : Recording.MFM);
        entries.forEach(this::markSector);
        Entry current = hasIds() ? entries.get(0) : new Entry(0, Recording.MFM);
        int from = 0;
        for (Entry next : entries) {
            int copies = copies(next);
            int start = Math.max(from, next.position - (next.recording.zeros() + next.recording.syncs()) * copies);
            copy(from, start, current, writer);
            from = start;
            current = next;
        }
        copy(from, bytes.length, current, writer);
        int cells = writer.size() * Track.WORD;
        if (cells < Track.MIN_CELLS) {
            return Track.blank(Track.MIN_CELLS);
        }
        Track track = writer.finish();
        return hasIds() || TrackScan.of(track).content() != TrackContent.BLANK ? track : Track.blank(cells);
    }

    private int copies(Entry entry) {
        return entry.recording == Recording.FM ? fmCopies : 1;
    }

    private int byteAt(int position) {
        return bytes[Math.floorMod(position, bytes.length)] & 0xFF;
    }

    private void copy(int from, int to, Entry sector, TrackWriter writer) {
        int copies = copies(sector);
        writer.switchTo(sector.recording);
        for (int at = from + Math.floorMod(sector.position - from, copies); at < to; at += copies) {
            if (!missingClock.get(at)) {
                writer.data(byteAt(at));
            } else if (sector.recording == Recording.MFM) {
                writer.word(Cells.MFM_SYNC);
            } else {
                writer.word(Cells.word(Cells.FM_MARK_CLOCK, byteAt(at)));
            }
        }
    }

    /** The table gives only ID marks. The data mark is the next byte that looks like one. */
    private void markSector(Entry id) {
        markField(id.position, id.recording);
        for (int offset = TrackScan.ID_FIELD; offset < TrackScan.DATA_WITHIN; offset++) {
            int at = id.position + offset * copies(id);
            if (Recording.isDataMark(byteAt(at)) && (id.recording == Recording.FM || byteAt(at - 1) == A1)) {
                markField(at, id.recording);
                return;
            }
        }
    }

    /** Where a program has stored no A1 byte at all, the usual three are meant. */
    private void markField(int mark, Recording recording) {
        if (recording == Recording.FM) {
            missingClock.set(mark % bytes.length);
        }
        boolean stored = byteAt(mark - 1) == A1;
        for (int back = 1; back <= recording.syncs() && (!stored || byteAt(mark - back) == A1); back++) {
            missingClock.set(Math.floorMod(mark - back, bytes.length));
        }
    }

    /** The bytes that a track needs after its table. FM bytes are written twice, which every reader understands. */
    static int length(TrackScan scan) {
        return scan.isFormatted() ? scan.track().length() / cellsPerStoredByte(scan) : 0;
    }

    private static int cellsPerStoredByte(TrackScan scan) {
        return scan.recording() == Recording.FM ? Track.WORD / 2 : Track.WORD;
    }

    static byte[] write(TrackScan scan, int trackLength) {
        ByteBuffer stored = ByteBuffer.allocate(trackLength).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.fill(stored.array(), TABLE, trackLength, (byte) scan.recording().gapByte());
        int from = 0;
        int cellsPerByte = Track.WORD;
        for (TrackScan.Found found : scan.found()) {
            Recording recording = scan.recordingOf(found);
            int position = TABLE + place(scan, found.idMark(), found.cellsPerByte());
            if (stored.position() < TABLE) {
                stored.putShort((short) (position | (recording == Recording.MFM ? IS_MFM : 0)));
            }
            for (int mark :
                    found.dataMark() < 0 ? List.of(found.idMark()) : List.of(found.idMark(), found.dataMark())) {
                int start = mark - (recording.syncs() + recording.zeros()) * found.cellsPerByte();
                copyBytes(scan, from, start, cellsPerByte, stored.array());
                from = start;
                cellsPerByte = found.cellsPerByte();
            }
        }
        if (scan.isFormatted() || scan.content() == TrackContent.UNDECODABLE) {
            copyBytes(scan, from, scan.track().length(), cellsPerByte, stored.array());
        }
        return stored.array();
    }

    private static int place(TrackScan scan, int cell, int cellsPerByte) {
        return Math.floorDiv(cell, cellsPerByte) * cellsPerByte / cellsPerStoredByte(scan);
    }

    /** Reads a stretch of the track with its bytes aligned at the first cell, as a controller does at each mark. */
    private static void copyBytes(TrackScan scan, int firstCell, int end, int cellsPerByte, byte[] stored) {
        int copies = cellsPerByte / cellsPerStoredByte(scan);
        for (int cell = firstCell; cell < end; cell += cellsPerByte) {
            int word = scan.track().word(cell);
            if (cellsPerByte > Track.WORD) {
                int second = scan.track().word(cell + Track.WORD);
                word = Cells.data(word | word >> 1) << 8 | Cells.data(second | second >> 1);
            }
            int at = TABLE + place(scan, cell, cellsPerByte);
            if (at >= TABLE && at + copies <= stored.length) {
                Arrays.fill(stored, at, at + copies, (byte) Cells.data(word));
            }
        }
    }
}

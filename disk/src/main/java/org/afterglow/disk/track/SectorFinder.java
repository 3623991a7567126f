package org.afterglow.disk.track;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.afterglow.disk.Cells;
import org.afterglow.disk.Track;
import org.afterglow.disk.track.Framing.Sync;
import org.afterglow.disk.track.TrackScan.Found;
import org.jspecify.annotations.Nullable;

/** Decodes the sectors of one density. Like a K5122, it takes its byte boundary from the first sync mark of each field. */
final class SectorFinder {
    private static final int MAX_SECTORS = 255;

    /** Damaged sectors may overlap, and so add up to far more than a track holds. */
    private static final int MAX_DATA = 64 << 10;

    private static final int MAX_SYNC_BYTES = 16;
    private static final int MAX_STRAY_SIZE = 1024;
    private static final int A1 = 0xA1;

    private static final int[] MFM_MARKS = {Cells.MFM_SYNC};
    private static final int[] FM_MARKS = {fmMark(0xFE), fmMark(0xFB), fmMark(0xFA), fmMark(0xF9), fmMark(0xF8)};

    /** The first cell of a mark byte, and what came before it. */
    private record Mark(int position, Sync sync) {}

    private final Track track;
    private final Recording recording;

    private SectorFinder(Track track, Recording recording) {
        this.track = track;
        this.recording = recording;
    }

    static TrackScan scan(Track track, Recording recording) {
        return new SectorFinder(track, recording).scan();
    }

    /** The data field at a mark, unchecked, as a sector whose ID has been worked out. */
    static Sector withBadId(TrackScan scan, int dataMark, Sector.Id id) {
        SectorFinder finder = new SectorFinder(scan.track(), scan.recording());
        byte[] data = finder.bytesAt(dataMark, 1, id.size());
        return new Sector(id, data, Set.of(Sector.Flaw.BAD_ID_CRC), finder.trailer(dataMark, data));
    }

    private static int fmMark(int mark) {
        return Cells.word(Cells.FM_MARK_CLOCK, mark);
    }

    private TrackScan scan() {
        List<Found> all = new ArrayList<>();
        List<Integer> strays = new ArrayList<>();
        int data = 0;
        Mark mark = nextMark(0, track.length());
        while (mark != null && all.size() < MAX_SECTORS && data < MAX_DATA) {
            int resume = mark.position + Track.WORD;
            int kind = byteAt(mark.position, 0);
            Found found = kind == Recording.ID_MARK ? readSector(mark) : null;
            if (found != null) {
                all.add(found);
                data += found.sector().data().length;
                if (found.sector().isReadable()) {
                    resume = found.dataMark() + found.sector().data().length * Track.WORD;
                }
            } else if (Recording.isDataMark(kind) && strays.size() < MAX_SECTORS) {
                strays.add(mark.position % track.length());
            }
            mark = nextMark(resume, track.length());
        }
        for (Found found : all) {
            if (!found.sector().has(Sector.Flaw.BAD_ID_CRC) || found.sector().hasGoodData()) {
                strays.remove(Integer.valueOf(found.dataMark() % track.length()));
            }
        }
        TrackScan scan = new TrackScan(track, recording, List.copyOf(all), List.of());
        if (strays.isEmpty() || !scan.isFormatted()) {
            return scan;
        }
        strays.removeIf(position -> !isWholeField(position));
        return new TrackScan(track, recording, scan.found(), List.copyOf(strays));
    }

    /** The next mark byte: in MFM, the first byte other than A1 after a sync mark. */
    private @Nullable Mark nextMark(int from, int to) {
        int first = track.find(from, to, recording == Recording.FM ? FM_MARKS : MFM_MARKS);
        if (first < 0 || recording == Recording.FM) {
            return first < 0 ? null : new Mark(first, Sync.STANDARD);
        }
        while (first >= 0) {
            int marks = 0;
            int bytes = 0;
            for (; bytes < MAX_SYNC_BYTES && byteAt(first, bytes) == A1; bytes++) {
                marks += track.word(first + bytes * Track.WORD) == Cells.MFM_SYNC ? 1 : 0;
            }
            int kind = byteAt(first, bytes);
            if (kind == Recording.ID_MARK || Recording.isDataMark(kind)) {
                return new Mark(first + bytes * Track.WORD, new Sync(marks, bytes, Sync.USUAL));
            }
            first = track.find(first + 1, to, MFM_MARKS);
        }
        return null;
    }

    /** Null for what is more likely noise than an ID: a wrong CRC after too few sync marks. */
    private @Nullable Found readSector(Mark idMark) {
        int at = idMark.position;
        Sector.Id id = new Sector.Id(byteAt(at, 1), byteAt(at, 2), byteAt(at, 3), byteAt(at, 4));
        Set<Sector.Flaw> flaws = EnumSet.noneOf(Sector.Flaw.class);
        Sync idSync = checked(idMark, id.bytes(), 0);
        if (idSync == null) {
            if (idMark.sync.marks() < Sync.USUAL) {
                return null;
            }
            flaws.add(Sector.Flaw.BAD_ID_CRC);
            idSync = idMark.sync;
        }
        Mark dataMark = nextMark(at + TrackScan.ID_FIELD * Track.WORD, at + TrackScan.DATA_WITHIN * Track.WORD);
        int kind = dataMark == null ? 0 : byteAt(dataMark.position, 0);
        if (dataMark == null || !Recording.isDataMark(kind)) {
            Framing framing = new Framing(idSync, Sync.STANDARD, false, false);
            return new Found(new Sector(id, new byte[0], flaws, new byte[0], framing), at, -1);
        }
        byte[] data = bytesAt(dataMark.position, 1, id.size());
        if (Recording.isDeletedMark(kind)) {
            flaws.add(Sector.Flaw.DELETED);
        }
        Sync dataSync = checked(dataMark, data, idSync.inCrc());
        if (dataSync == null) {
            flaws.add(Sector.Flaw.BAD_DATA_CRC);
            dataSync = dataMark.sync;
        }
        boolean otherMark = kind != Recording.DATA_MARK && kind != Recording.DELETED_MARK;
        byte[] trailer = trailer(dataMark.position, data);
        Framing framing = new Framing(idSync, dataSync, otherMark, false);
        return new Found(new Sector(id, data, flaws, trailer, framing), at, dataMark.position);
    }

    /** Tries the CRC over the usual A1 bytes, over those that are there, and over one more count. Null if it is wrong. */
    private @Nullable Sync checked(Mark mark, byte[] contents, int otherCount) {
        if (hasCrc(mark.position, contents, Sync.USUAL)) {
            return mark.sync;
        }
        for (int count : new int[] {mark.sync.bytes(), otherCount}) {
            if (recording == Recording.MFM && count != Sync.USUAL && hasCrc(mark.position, contents, count)) {
                return mark.sync.withCrcOver(count);
            }
        }
        return null;
    }

    private boolean isWholeField(int mark) {
        for (int size = 128; size <= MAX_STRAY_SIZE; size *= 2) {
            if (hasCrc(mark, bytesAt(mark, 1, size), Sync.USUAL)) {
                return true;
            }
        }
        return false;
    }

    private boolean hasCrc(int mark, byte[] contents, int syncs) {
        int stored = byteAt(mark, contents.length + 1) << 8 | byteAt(mark, contents.length + 2);
        return stored == recording.crc(syncs, byteAt(mark, 0), contents);
    }

    private byte[] trailer(int mark, byte[] data) {
        return bytesAt(mark, data.length + TrackScan.MARK_AND_CRC, TrackScan.TRAILER);
    }

    private int byteAt(int position, int offset) {
        return Cells.data(track.word(position + offset * Track.WORD));
    }

    private byte[] bytesAt(int position, int offset, int count) {
        byte[] bytes = new byte[count];
        for (int i = 0; i < count; i++) {
            bytes[i] = (byte) byteAt(position, offset + i);
        }
        return bytes;
    }
}

package org.afterglow.disk.track;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.afterglow.disk.Cells;
import org.afterglow.disk.Track;

/**
 * The sectors found on a track, and where. Each field is aligned anew at its mark, as real drives write at any cell.
 *
 * @param track the cells that the positions count: those given, or half as many if each was stored twice
 * @param recording MFM if the track has both densities
 * @param strays the marks of the data fields that have a good CRC, but no ID before them
 */
public record TrackScan(Track track, Recording recording, List<Found> found, List<Integer> strays) {
    /** How many bytes after a data CRC are kept. */
    public static final int TRAILER = 6;

    /** A data mark further than this many bytes from an ID mark is not that sector's. */
    public static final int DATA_WITHIN = 64;

    /** The bytes of an ID field, from its mark to its CRC. */
    public static final int ID_FIELD = 7;

    static final int MARK_AND_CRC = 3;

    /** The first half of FM's ID mark, in the cells of MFM. */
    private static final int FM_ID_AMONG_MFM = Cells.word(0, Cells.word(Cells.FM_MARK_CLOCK, Recording.ID_MARK) >> 8);

    /** A sector with the first cells of its ID mark and its data mark, the latter -1 if it has none. */
    public record Found(Sector sector, int idMark, int dataMark) {
        /** The cells that each of its bytes takes. */
        public int cellsPerByte() {
            return sector.framing().fmAmongMfm() ? 2 * Track.WORD : Track.WORD;
        }

        /** The bytes between the ID's CRC and the data mark. */
        public int gap() {
            return (dataMark - idMark) / cellsPerByte() - ID_FIELD;
        }

        /** The cell after its last CRC, which may lie past the end of the track. */
        public int end() {
            return dataMark < 0
                    ? idMark + ID_FIELD * cellsPerByte()
                    : dataMark + (sector.data().length + MARK_AND_CRC) * cellsPerByte();
        }
    }

    public static TrackScan of(Track track) {
        return track.decoded(TrackScan.class, TrackScan::decode);
    }

    private static TrackScan decode(Track track) {
        TrackScan mfm = SectorFinder.scan(track, Recording.MFM);
        if (mfm.isFormatted()) {
            return mfm.mayHaveFm() ? mfm.withFm() : mfm;
        }
        TrackScan fm = SectorFinder.scan(track, Recording.FM);
        if (fm.isFormatted()) {
            return fm;
        }
        Track halved = track.halved();
        for (Recording recording : List.of(Recording.MFM, Recording.FM)) {
            TrackScan scan = SectorFinder.scan(halved, recording);
            if (scan.isFormatted()) {
                return scan;
            }
        }
        return new TrackScan(track, Recording.MFM, List.of(), List.of());
    }

    /** Looks only between the sectors, which keeps it quick. */
    private boolean mayHaveFm() {
        int from = 0;
        for (Found each : found) {
            if (track.find(from, each.idMark, FM_ID_AMONG_MFM) >= 0) {
                return true;
            }
            from = each.sector.isReadable() ? each.end() : each.idMark;
        }
        return track.find(from, track.length(), FM_ID_AMONG_MFM) >= 0;
    }

    private TrackScan withFm() {
        List<Found> all = new ArrayList<>(found);
        for (Found fm : SectorFinder.scan(track.halved(), Recording.FM).found) {
            if (!fm.sector.has(Sector.Flaw.BAD_ID_CRC) && !isInsideSector(2 * fm.idMark)) {
                all.add(new Found(fm.sector.asFmAmongMfm(), 2 * fm.idMark, Math.max(-1, 2 * fm.dataMark)));
            }
        }
        all.sort(Comparator.comparingInt(Found::idMark));
        return new TrackScan(track, recording, List.copyOf(all), strays);
    }

    private boolean isInsideSector(int cell) {
        return found.stream().anyMatch(each -> each.sector.isReadable() && each.idMark <= cell && cell < each.end());
    }

    /** Noise has marks too, but hardly ever a field with a good CRC. */
    public boolean isFormatted() {
        for (Found each : found) {
            if (!each.sector.has(Sector.Flaw.BAD_ID_CRC) || each.sector.hasGoodData()) {
                return true;
            }
        }
        return false;
    }

    public TrackContent content() {
        return isFormatted() ? TrackContent.SECTORS : TrackContent.withoutSectors(track);
    }

    /** How many good data fields have a damaged ID or none, so that no controller finds them. */
    public int fieldsWithoutId() {
        int count = strays.size();
        for (Found each : found) {
            count += each.sector.has(Sector.Flaw.BAD_ID_CRC) && each.sector.hasGoodData() ? 1 : 0;
        }
        return count;
    }

    public Recording recordingOf(Found place) {
        return place.sector.framing().fmAmongMfm() ? Recording.FM : recording;
    }

    /** Whether the last sector goes on past the index. */
    public boolean crossesIndex() {
        if (found.isEmpty()) {
            return false;
        }
        Found last = found.get(found.size() - 1);
        return last.end() + TRAILER * last.cellsPerByte() > track.length();
    }

    /** Whether the sector at this place runs over the next one's ID. After the last comes the first. */
    public boolean overlapsNext(int place) {
        int next = place + 1 < found.size() ? found.get(place + 1).idMark : found.get(0).idMark + track.length();
        return next < found.get(place).end();
    }

    public Layout layout() {
        return new Layout(recording, found.stream().map(Found::sector).toList());
    }

    /** The first sector with a good ID, which shows what the track's others should be like. */
    public Optional<Sector> firstWithGoodId() {
        return layout().withGoodIds().sectors().stream().findFirst();
    }

    /**
     * The track with other data in one of its data fields, a good CRC and no deleted-data mark. All other cells stay.
     *
     * @param trailer written after the CRC; if empty, the bytes there stay
     */
    public Track rewritten(Found place, byte[] data, byte[] trailer) {
        Sector sector = place.sector;
        if (place.dataMark < 0 || data.length != sector.data().length) {
            throw new IllegalArgumentException("the sector has no data field of " + data.length + " bytes");
        }
        Recording own = recordingOf(place);
        int mark = sector.withData(data).dataMark();
        int crc = own.crc(sector.framing().data().inCrc(), mark, data);
        int last = own == Recording.FM ? Cells.word(Cells.FM_MARK_CLOCK, mark) : Cells.mfm(mark, Cells.MFM_SYNC);
        List<Integer> words = new ArrayList<>(List.of(last));
        for (byte[] part : List.of(data, new byte[] {(byte) (crc >> 8), (byte) crc}, trailer)) {
            for (byte each : part) {
                last = own == Recording.FM ? Cells.fm(each) : Cells.mfm(each, last);
                words.add(last);
            }
        }
        if (own == Recording.MFM) { // the next clock depends on the last bit written
            int next = track.word(place.dataMark + words.size() * Track.WORD);
            words.add(next & 0x7FFF | Cells.mfm(Cells.data(next), last) & 0x8000);
        }
        return track.overwritten(place.dataMark, words, place.cellsPerByte() / Track.WORD);
    }

    /** In words: "5 x 1024 MFM", or what the track has instead of sectors. */
    public String describe() {
        Layout layout = layout().withGoodIds();
        if (layout.sectors().isEmpty()) {
            return (isFormatted() ? TrackContent.UNDECODABLE : content()).toString();
        }
        return layout.describe();
    }
}

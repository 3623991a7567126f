package org.afterglow.disk.image;

import org.afterglow.disk.Disk;
import org.afterglow.disk.DiskSize;
import org.afterglow.disk.Track;
import org.afterglow.disk.track.Recording;
import org.afterglow.disk.track.TrackScan;

/** What the containers that hold whole tracks, HFE and DMK, have in common. */
final class Streams {
    /** Drivers skip about 25 bytes after an MFM ID. The standard puts the data mark 37 bytes on, a5120emu 26. */
    private static final int SHORTEST_WORKING_GAP = 31;

    /** A track further than this from the standard length was not recorded by a drive turning at its proper speed. */
    private static final double SPEED_TOLERANCE = 0.03;

    private static final int PROBED_CYLINDERS = 3;

    private Streams() {}

    /** A disk of these tracks, each put right where a real drive and controller could not use it. */
    static Disk disk(int cylinders, int sides, Disk.TrackSource stored) {
        DiskSize size = sizeOf(cylinders, stored);
        return new Disk(size, cylinders, sides, (cylinder, side) -> forRealTiming(stored.track(cylinder, side), size));
    }

    /** Track length and density tell the diameter. The cylinder count does not: UDOS puts 77 on 5.25-inch disks. */
    private static DiskSize sizeOf(int cylinders, Disk.TrackSource stored) {
        int probed = 0;
        int votes = 0;
        for (int cylinder = 0; cylinder < cylinders && probed < PROBED_CYLINDERS; cylinder++) {
            TrackScan scan = TrackScan.of(stored.track(cylinder, 0));
            if (scan.isFormatted()) {
                int weight = probed++ == 0 ? 2 : 3; // a boot track may be the odd one
                votes += isEightInch(scan) ? weight : -weight;
            }
        }
        if (probed > 0) {
            return votes > 0 ? DiskSize.EIGHT_INCH : DiskSize.FIVE_INCH;
        }
        int cells = stored.track(0, 0).length();
        int large = DiskSize.EIGHT_INCH.mfmCells();
        return isNear(cells, large) || isNear(cells, large / 2) ? DiskSize.EIGHT_INCH : DiskSize.FIVE_INCH;
    }

    /** a5120emu has made tracks as long as their contents, so the length alone may be far from any standard. */
    private static boolean isEightInch(TrackScan scan) {
        int cells = scan.track().length();
        if (isNear(cells, DiskSize.FIVE_INCH.mfmCells())
                || isNear(cells, scan.recording().cells(DiskSize.FIVE_INCH))) {
            return false;
        }
        int between =
                (scan.recording().cells(DiskSize.FIVE_INCH) + scan.recording().cells(DiskSize.EIGHT_INCH)) / 2;
        return cells > between || !scan.layout().withGoodIds().fits(DiskSize.FIVE_INCH);
    }

    private static boolean isNear(int cells, int standard) {
        return Math.abs(cells - standard) <= standard * SPEED_TOLERANCE;
    }

    private static Track forRealTiming(Track stored, DiskSize size) {
        TrackScan scan = TrackScan.of(stored);
        if (!scan.isFormatted()) {
            return stored;
        }
        int standard = scan.recording().cells(size);
        boolean offSpeed = !isNear(scan.track().length(), standard);
        boolean understood = scan.found().stream().allMatch(each -> each.dataMark() >= 0);
        if (((offSpeed && understood) || hasShortGaps(scan)) && canLayOutAfresh(scan, size)) {
            return scan.layout().toTrack(size);
        }
        return stored;
    }

    private static boolean canLayOutAfresh(TrackScan scan, DiskSize size) {
        return scan.strays().isEmpty() && scan.layout().fits(size);
    }

    /** A track to which gap can be added at the index, since no sector crosses that. */
    static Track unwrapped(Track track, DiskSize size) {
        TrackScan scan = TrackScan.of(track);
        return scan.crossesIndex() && canLayOutAfresh(scan, size)
                ? scan.layout().toTrack(size)
                : track;
    }

    /** A track with gap added, for containers whose tracks share one length. */
    static Track lengthened(Track track, int cells, DiskSize size) {
        return track.length() == cells
                ? track
                : unwrapped(track, size).sampledNear(cells).resized(cells);
    }

    private static boolean hasShortGaps(TrackScan scan) {
        for (TrackScan.Found each : scan.found()) {
            if (scan.recordingOf(each) == Recording.MFM && each.dataMark() >= 0 && each.gap() < SHORTEST_WORKING_GAP) {
                return true;
            }
        }
        return false;
    }
}

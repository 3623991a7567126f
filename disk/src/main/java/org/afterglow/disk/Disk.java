package org.afterglow.disk;

import java.util.function.Supplier;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.state.State;
import org.jspecify.annotations.Nullable;

/** A floppy disk at one moment. Writing gives a new disk that shares the other tracks. Tracks are built on first use. */
public final class Disk {
    public static final int MAX_CYLINDERS = 100;
    public static final int MAX_SIDES = 2;

    /** Builds the tracks of a disk. It must not fail, as it may be asked while the machine runs. */
    @FunctionalInterface
    public interface TrackSource {
        Track track(int cylinder, int side);
    }

    private final DiskSize size;
    private final int cylinders;
    private final int sides;
    private final String origin;
    private final Track blank;

    /** Shared by all disks that descend from one, so that each track is built once. */
    private final TrackSource original;

    private final @Nullable Track[] written;

    private Disk(Disk parent, int cylinders, int sides, String origin, @Nullable Track[] written) {
        this.size = parent.size;
        this.blank = parent.blank;
        this.original = parent.original;
        this.cylinders = cylinders;
        this.sides = sides;
        this.origin = origin;
        this.written = written;
    }

    public Disk(DiskSize size, int cylinders, int sides, TrackSource source) {
        requireGeometry(cylinders, sides);
        this.size = size;
        this.cylinders = cylinders;
        this.sides = sides;
        origin = "";
        blank = Track.blank(size.mfmCells());
        written = new Track[MAX_CYLINDERS * MAX_SIDES];
        @Nullable Track[] built = new Track[written.length];
        original = (cylinder, side) -> {
            Track track = built[index(cylinder, side)];
            if (track == null) {
                track = cylinder < cylinders && side < sides ? source.track(cylinder, side) : blank;
                built[index(cylinder, side)] = track;
            }
            return track;
        };
    }

    /** Refuses numbers that no disk has. */
    public static void requireGeometry(int cylinders, int sides) {
        if (cylinders < 1 || cylinders > MAX_CYLINDERS || sides < 1 || sides > MAX_SIDES) {
            throw new BadInputException("has " + cylinders + " cylinders and " + sides + " sides; a disk has 1 to "
                    + MAX_CYLINDERS + " cylinders and 1 or 2 sides");
        }
    }

    /** A disk as it comes out of the box. */
    public static Disk unformatted(DiskSize size, int cylinders, int sides) {
        Track blank = Track.blank(size.mfmCells());
        return new Disk(size, cylinders, sides, (cylinder, side) -> blank);
    }

    private static int index(int cylinder, int side) {
        return cylinder * MAX_SIDES + side;
    }

    public DiskSize size() {
        return size;
    }

    /** The cylinders that the image has or that have been written. The rest are blank. */
    public int cylinders() {
        return cylinders;
    }

    public int sides() {
        return sides;
    }

    /** A tag that stays through writes and saved states, by which the host knows a disk again after a rewind. It is never a path. */
    public String origin() {
        return origin;
    }

    public Disk withOrigin(String newOrigin) {
        return new Disk(this, cylinders, sides, newOrigin, written);
    }

    public boolean has(int cylinder, int side) {
        return cylinder < cylinders && side < sides;
    }

    public Track track(int cylinder, int side) {
        if (!has(cylinder, side)) {
            return blank;
        }
        Track track = written[index(cylinder, side)];
        return track == null ? original.track(cylinder, side) : track;
    }

    /** Whether another disk has the very same cells on both sides of a cylinder. */
    public boolean sharesCylinder(Disk other, int cylinder) {
        return track(cylinder, 0).equals(other.track(cylinder, 0))
                && track(cylinder, 1).equals(other.track(cylinder, 1));
    }

    public Disk with(int cylinder, int side, Track track) {
        @Nullable Track[] copy = written.clone();
        copy[index(cylinder, side)] = track;
        return new Disk(this, Math.max(cylinders, cylinder + 1), Math.max(sides, side + 1), origin, copy);
    }

    private Supplier<byte[]> packer(int cylinder, int side) {
        return () -> track(cylinder, side).packed();
    }

    /** Saves a disk or the lack of one, or returns what was saved. */
    static @Nullable Disk exchange(State state, @Nullable Disk present) {
        if (!state.field("inserted", present != null)) {
            return null;
        }
        Disk disk = present == null ? unformatted(DiskSize.FIVE_INCH, 1, 1) : present;
        Track[] tracks = new Track[disk.written.length];
        Disk stored = new Disk(
                        state.field("size", disk.size),
                        state.field("cylinders", disk.cylinders),
                        state.field("sides", disk.sides),
                        (cylinder, side) -> tracks[index(cylinder, side)])
                .withOrigin(state.field("origin", disk.origin));
        for (int cylinder = 0; cylinder < stored.cylinders; cylinder++) {
            for (int side = 0; side < stored.sides; side++) {
                int index = index(cylinder, side);
                if (state.loading()) {
                    tracks[index] = Track.unpack(state.constant("track" + index, stored.blank.packed()));
                } else {
                    state.saveLazily("track" + index, disk.packer(cylinder, side));
                }
            }
        }
        return state.loading() ? stored : present;
    }
}

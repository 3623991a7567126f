package org.afterglow.session.media;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Names;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.machine.Machine;
import org.afterglow.bus.machine.Part;
import org.afterglow.bus.time.Time;
import org.afterglow.config.MachineDescription;
import org.afterglow.config.MachineDescription.NamedDisk;
import org.afterglow.disk.Disk;
import org.afterglow.disk.Drive;
import org.afterglow.disk.image.DiskFormat;
import org.afterglow.session.History;
import org.afterglow.session.Session;
import org.afterglow.session.SessionListener;

/**
 * The disks in a session's drives. Use it on the machine's thread, and change disks through the steps, which keep the
 * history right.
 */
public final class Disks implements SessionListener {
    /** Writes are saved this long after the last, even if the drive never rests. */
    private static final long LONGEST_DELAY = 3 * Time.SECOND;

    /**
     * What a menu or status line shows of a drive.
     *
     * @param file empty also for a disk that came out of a saved state
     * @param format the one that the user has set for raw images and folders
     */
    public record Status(
            String name,
            boolean loaded,
            Optional<Path> file,
            Optional<DiskFormat> format,
            boolean writeProtected,
            boolean busy) {}

    /** A disk, and when a drive was first seen with it. */
    private record Seen(Disk disk, long time) {}

    private final Session session;
    private final MountHistory past = new MountHistory();
    private final Protection protection = new Protection();
    private final Map<String, Mount> mounts = new TreeMap<>();
    private final Map<String, Seen> seen = new HashMap<>();
    private final Map<String, DiskFormat> formats = new HashMap<>();
    private final Set<String> textDrives = new HashSet<>();
    private Map<String, Drive> drives;
    private MachineDescription description;

    /** Stays the same through a rewind, and through a load that fails. */
    private History history;

    /** While a state is loaded that this run has saved: what the drives held then. */
    private Optional<Map<String, Mount>> whenSaved = Optional.empty();

    private Disks(Session session) {
        this.session = session;
        history = session.history();
        drives = drivesOf(session.machine());
        description = session.description();
    }

    public static Disks of(Session session) {
        return session.service(Disks.class, Disks::new);
    }

    /** A drive goes by the name that its card gave it, or by CARD.NAME if an earlier card has taken that. */
    private Map<String, Drive> drivesOf(Machine machine) {
        Map<String, Drive> drives = new LinkedHashMap<>();
        for (Part<Drive> part : machine.parts(Drive.class)) {
            String name = part.name().toUpperCase(Locale.ROOT);
            drives.put(drives.containsKey(name) ? part.path() : name, part.value());
        }
        drives.forEach((name, drive) -> drive.onWriteDropped(() -> reportDroppedWrite(name)));
        return drives;
    }

    private void reportDroppedWrite(String name) {
        session.notice(
                "drive " + name + " was interrupted in the middle of a write, which would tear a real disk's sector; "
                        + Optional.ofNullable(mounts.get(name))
                                .flatMap(Mount::path)
                                .map(Path::toString)
                                .orElse("the disk")
                        + " keeps what it had there before");
    }

    public List<Status> status() {
        List<Status> all = new ArrayList<>();
        drives.forEach((name, drive) -> all.add(new Status(
                name,
                drive.disk().isPresent(),
                Optional.ofNullable(mounts.get(name)).flatMap(Mount::path),
                Optional.ofNullable(formats.get(name)),
                drive.isWriteProtected(),
                drive.isBusy())));
        return all;
    }

    /** The drive's own name for one that a user typed. */
    public String name(String typed) {
        if (drives.isEmpty()) {
            throw new BadInputException("this machine has no disk drive");
        }
        return Names.require(
                "drive", typed.endsWith(":") ? typed.substring(0, typed.length() - 1) : typed, drives.keySet());
    }

    private Drive drive(String name) {
        return Objects.requireNonNull(drives.get(name));
    }

    /** Sets whether the folders that go into a drive from now on convert the line ends of their texts. */
    public void setText(String typedName, boolean text) {
        if (text) {
            textDrives.add(name(typedName));
        } else {
            textDrives.remove(name(typedName));
        }
    }

    /** Sets the format of the raw images and folders that go into a drive from now on; empty to find it by size. */
    public void setFormat(String typedName, Optional<DiskFormat> format) {
        String name = name(typedName);
        format.ifPresentOrElse(chosen -> formats.put(name, chosen), () -> formats.remove(name));
    }

    /** Puts an image or a folder in a drive. If that fails, the drive keeps its disk. */
    public void insert(String typedName, Path path) {
        String name = name(typedName);
        Drive drive = drive(name);
        save(name);
        Mount mount =
                Mount.open(path, Optional.ofNullable(formats.get(name)), textDrives.contains(name), session::notice);
        try {
            drive.typeFor(mount.disk());
        } catch (BadInputException e) {
            throw e.at(Place.of(path));
        }
        Optional<String> whyProtected = mount.whyReadOnly()
                .or(() -> protection.driveProtecting(path).map(other -> protectedThrough(other, name)));
        boolean protect = whyProtected.isPresent() || protection.covers(name);
        Optional.ofNullable(mounts.get(name)).filter(old -> old.isOf(path)).ifPresent(Mount::release);
        if (!protect) {
            mount.claim();
        }
        unmount(name);
        protection.inserted(name, path);
        past.reopened(path, mount, mounts);
        mounts.put(name, mount);
        mount.begin(past.inserted(name, mount));
        drive.insert(mount.disk(), protect);
        TrackPitchHint.of(session.machine(), drive, name, path).ifPresent(session::notice);
        if (protection.covers(name)) {
            protectEverywhere(name, path);
        } else {
            whyProtected.ifPresent(why -> session.notice(path + " is write-protected in drive " + name + ": " + why));
        }
        reportCopy(name, mount);
    }

    private static String protectedThrough(String other, String name) {
        return "it was protected in drive " + other + ", and 'protect " + name + " off' ends that";
    }

    private void reportCopy(String name, Mount mount) {
        if (drive(name).isWriteProtected() && !drive(name).obeysProtection()) {
            session.notice("this machine knows no write protection, so drive " + name + " works on a copy in memory; "
                    + mount.name() + " stays as it is");
        }
    }

    /** Fills the drives for which the machine file names a disk, these aside. */
    public void insertMachinesOwn(Set<String> exceptDrives) {
        machinesOwn(exceptDrives).forEach((name, disk) -> insert(name, disk.image()));
    }

    /** The disks that the machine file names, by drive and these aside. Refuses an entry that cannot be meant. */
    public Map<String, NamedDisk> machinesOwn(Set<String> exceptDrives) {
        Map<String, NamedDisk> own = new LinkedHashMap<>();
        for (NamedDisk disk : description.disks()) {
            try {
                String name = name(disk.drive());
                NamedDisk twin = own.put(name, disk);
                if (twin != null) {
                    throw new BadInputException("drive " + name + " is also given at " + twin.place());
                }
                if (!exceptDrives.contains(name)) {
                    requireImage(disk.image());
                }
            } catch (BadInputException e) {
                throw e.about("[disks]").at(disk.place());
            }
        }
        own.keySet().removeAll(exceptDrives);
        return own;
    }

    private static void requireImage(Path path) {
        if (Files.isDirectory(path)) { // its guest could overwrite any file there
            throw new BadInputException(
                    "a machine file may name only images; give the folder " + path + " with --disk");
        }
        if (!Files.isRegularFile(path)) {
            throw new BadInputException("there is no image " + path);
        }
    }

    public void eject(String typedName) {
        String name = name(typedName);
        save(name);
        unmount(name);
        drive(name).eject();
    }

    /** Protects a drive, with the file in it and those that follow, or ends that. */
    public void protect(String typedName, boolean protect) {
        String name = name(typedName);
        Mount mount = mounts.get(name);
        if (mount != null && protect) {
            protectDisk(name, mount);
            mount.path().ifPresent(path -> protectEverywhere(name, path));
        } else if (mount != null) {
            mount.whyReadOnly().ifPresent(why -> {
                throw Place.of(mount.name()).fault("stays write-protected: " + why);
            });
            mount.claim();
            if (drive(name).isWriteProtected()) {
                drive(name).disk().ifPresent(mount::follow); // the writes to a copy in memory
            }
            drive(name).protect(false);
        }
        protection.set(name, protect, Optional.ofNullable(mount).flatMap(Mount::path));
    }

    private void protectDisk(String name, Mount mount) {
        if (!drive(name).isWriteProtected()) {
            save(name);
            mount.release();
            drive(name).protect(true);
            reportCopy(name, mount);
        }
    }

    private void protectEverywhere(String through, Path file) {
        mounts.forEach((name, mount) -> {
            if (mount.isOf(file) && !drive(name).isWriteProtected()) {
                protectDisk(name, mount);
                session.notice(file + " is write-protected in drive " + name + ": " + protectedThrough(through, name));
            }
        });
    }

    /** Saves the writes that are complete. Throws if there is no room anywhere. */
    private void save(String name) {
        if (!drive(name).isWriting()) {
            drive(name).interruptWrite();
        }
        forWritable(name, Mount::saveFinally);
    }

    private void unmount(String name) {
        drive(name).interruptWrite();
        Mount mount = mounts.remove(name);
        if (mount != null) {
            mount.release();
            if (drive(name).isWriteProtected()
                    && drive(name).disk().filter(mount::lacks).isPresent()) {
                session.notice("what the guest wrote to its copy of " + mount.name() + " is not kept");
            }
        }
    }

    /** Every write to a file or folder goes through here. */
    private void forWritable(String name, BiConsumer<Mount, Disk> action) {
        Mount mount = mounts.get(name);
        if (mount != null && !drive(name).isWriteProtected()) {
            drive(name).disk().ifPresent(disk -> action.accept(mount, disk));
        }
    }

    @Override
    public void advanced() {
        boolean anyBusy = false;
        for (String name : mounts.keySet()) {
            boolean busy = drive(name).isBusy();
            anyBusy |= busy;
            forWritable(name, (mount, disk) -> {
                if (hasSettled(name, disk) || !busy) {
                    mount.trySave(disk);
                }
            });
        }
        session.tempo().setDriveBusy(anyBusy);
    }

    private boolean hasSettled(String name, Disk disk) {
        long now = session.machine().scheduler().now();
        Seen last = seen.get(name);
        if (last == null || !last.disk.equals(disk)) {
            seen.put(name, new Seen(disk, now));
            return false;
        }
        return now - last.time >= LONGEST_DELAY;
    }

    @Override
    public void rested() {
        mounts.keySet().forEach(name -> forWritable(name, Mount::trySave));
    }

    @Override
    public void leavingState() {
        mounts.keySet().forEach(name -> forWritable(name, Mount::save));
    }

    /** Remembers which files the drives have. {@code state} equals what {@link #loading} gets for the same state. */
    public void saved(Object state) {
        past.saved(state, mounts);
    }

    /** Runs what loads a state. If this run saved it, the drives get back the files that they had then. */
    public void loading(Object state, Runnable load) {
        whenSaved = past.whenSaved(state);
        try {
            load.run();
        } finally {
            whenSaved = Optional.empty();
        }
    }

    @Override
    public void stateRestored() {
        boolean loaded = !session.history().equals(history);
        history = session.history();
        if (loaded) {
            past.forgetInsertions();
        }
        Remounting remounting = new Remounting(mounts, protection, session::notice);
        drives.forEach((name, drive) -> drive.disk().ifPresent(disk -> {
            Optional<Mount> own = loaded
                    ? whenSaved.map(then -> then.get(name)).or(() -> remounting.presentIfAlike(name, disk))
                    : past.find(name, disk);
            past.note(name, disk, remounting.remount(name, drive, disk, own));
        }));
        mounts.clear();
        mounts.putAll(remounting.finish());
    }

    /** Disks move over to the drives of the same names, where they fit. */
    @Override
    @SuppressWarnings("ReferenceEquality") // the very same description means that only the power was switched
    public void machineChanged(Machine previous) {
        Map<String, Drive> oldDrives = drives;
        oldDrives.values().stream().filter(Drive::isWriting).forEach(Drive::interruptWrite);
        drives = drivesOf(session.machine());
        history = session.history();
        oldDrives.forEach((name, old) -> old.disk().ifPresent(disk -> {
            boolean moved = drives.containsKey(name)
                    && Mount.attempt(() -> drive(name).insert(disk, old.isWriteProtected()))
                            .isEmpty();
            if (!moved) {
                Optional.ofNullable(mounts.remove(name)).ifPresent(Mount::release);
            }
        }));
        if (description != session.description()) {
            description = session.description();
            Mount.attempt(() -> insertMachinesOwn(Set.of())).ifPresent(session::notice);
        }
    }

    @Override
    public void closing() {
        List<String> failures = new ArrayList<>();
        for (String name : List.copyOf(mounts.keySet())) {
            Mount.attempt(() -> save(name)).ifPresent(failures::add);
            unmount(name);
        }
        if (!failures.isEmpty()) {
            throw new BadInputException(String.join("\n", failures));
        }
    }
}

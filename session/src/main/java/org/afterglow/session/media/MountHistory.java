package org.afterglow.session.media;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.afterglow.disk.Disk;

/**
 * Remembers which file was in which drive, for rewinding and for the states that this run has saved. What a disk holds
 * plays no part in that, since all new disks are alike.
 */
final class MountHistory {
    private static final int MAX_INSERTIONS = 32;
    private static final int MAX_STATES = 32;

    /** A {@link Disk#origin} means something only in its drive, and only since the last state was loaded. */
    private record Insertion(String drive, String origin) {}

    private final Map<Insertion, Mount> insertions = new LinkedHashMap<>();
    private final Map<Object, Map<String, Mount>> states = new LinkedHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    /** Notes that a disk goes into a drive, and gives it the tag by which a rewind will find its file. */
    Disk inserted(String drive, Mount mount) {
        String origin;
        do {
            origin = String.valueOf(counts.merge(drive, 1, Integer::sum));
        } while (insertions.containsKey(new Insertion(drive, origin)));
        Disk disk = mount.disk().withOrigin(origin);
        note(drive, disk, mount);
        return disk;
    }

    void note(String drive, Disk disk, Mount mount) {
        Insertion insertion = new Insertion(drive, disk.origin());
        insertions.remove(insertion);
        insertions.put(insertion, mount);
        if (insertions.size() > MAX_INSERTIONS) {
            forgetOldest();
        }
    }

    Optional<Mount> find(String drive, Disk disk) {
        return Optional.ofNullable(insertions.get(new Insertion(drive, disk.origin())));
    }

    /** A loaded state may come from another run, whose tags look just like this one's. */
    void forgetInsertions() {
        insertions.clear();
    }

    void saved(Object state, Map<String, Mount> mounts) {
        states.remove(state);
        states.put(state, new HashMap<>(mounts));
        if (states.size() > MAX_STATES) {
            states.remove(states.keySet().iterator().next());
        }
    }

    /** What the drives held, if this run saved the state. */
    Optional<Map<String, Mount>> whenSaved(Object state) {
        return Optional.ofNullable(states.get(state));
    }

    /** Keeps the disks that are in use from being forgotten, however many others pass through other drives. */
    private void forgetOldest() {
        Map<String, Insertion> latest = new HashMap<>();
        insertions.keySet().forEach(each -> latest.put(each.drive, each));
        insertions.keySet().stream()
                .filter(each -> !latest.containsValue(each))
                .findFirst()
                .ifPresent(insertions::remove);
    }

    /** A file that goes back in as it came out is the same disk, so its new mount stands for the earlier ones. */
    void reopened(Path file, Mount fresh, Map<String, Mount> inUse) {
        Map<Mount, Mount> successors = new HashMap<>();
        UnaryOperator<Mount> successor = mount -> successors.computeIfAbsent(
                mount, old -> !inUse.containsValue(old) && old.isStillIn(file) ? fresh : old);
        insertions.replaceAll((insertion, mount) -> successor.apply(mount));
        states.values().forEach(mounts -> mounts.replaceAll((drive, mount) -> successor.apply(mount)));
    }
}

package org.afterglow.disk.files;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.afterglow.disk.track.Sector;

/** What is left of a CP/M file after erasing, which overwrites only the user number in its entries. */
public final class ErasedFile {
    private final String name;
    private final int version;
    private final int size;
    private final List<CpmEntry> entries;
    private Optional<String> loss = Optional.empty();
    private Optional<String> doubt = Optional.empty();

    private ErasedFile(CpmDirectory directory, List<CpmEntry> entries, int version) {
        this.entries = entries;
        this.version = version;
        name = entries.get(0).name();
        size = directory.size(entries);
    }

    static List<ErasedFile> findAll(CpmDirectory directory) {
        Map<String, List<CpmEntry>> byName = new LinkedHashMap<>();
        directory.entries().stream()
                .filter(entry ->
                        entry.kind() == CpmEntry.Kind.ERASED && entry.fault().isEmpty())
                .forEach(entry -> byName.computeIfAbsent(entry.name(), name -> new ArrayList<>())
                        .add(entry));
        List<ErasedFile> files = new ArrayList<>();
        byName.values().forEach(entries -> addVersions(directory, entries, files));
        files.forEach(file -> file.judge(directory));
        return files;
    }

    /** Each first entry begins a version. Later entries without one are the rest of a version that is lost. */
    private static void addVersions(CpmDirectory directory, List<CpmEntry> left, List<ErasedFile> files) {
        List<CpmEntry> firsts =
                left.stream().filter(entry -> entry.firstRecord() == 0).toList();
        int version = 0;
        for (CpmEntry first : firsts) {
            List<CpmEntry> chain = new ArrayList<>(List.of(first));
            boolean mixed = false;
            for (CpmEntry last = first; last.isFull(); last = CpmDirectory.last(chain)) {
                int end = last.endRecord();
                int index = last.index();
                List<CpmEntry> next = left.stream()
                        .filter(entry -> entry.firstRecord() == end)
                        .toList();
                if (next.isEmpty()) {
                    break;
                }
                mixed |= next.size() > 1
                        || firsts.stream().filter(CpmEntry::isFull).count() > 1;
                chain.add(next.stream()
                        .filter(entry -> entry.index() > index)
                        .findFirst()
                        .orElse(next.get(0)));
            }
            ErasedFile file = new ErasedFile(directory, chain, ++version);
            int end = CpmDirectory.last(chain).endRecord();
            if (mixed) {
                file.doubt = Optional.of("its parts may be those of another erased file of that name");
            } else if (CpmDirectory.last(chain).isFull()
                    && left.stream().anyMatch(entry -> entry.firstRecord() > end)) {
                file.loss = Optional.of("one of its directory entries has been used again");
            }
            files.add(file);
        }
        if (firsts.isEmpty()) {
            ErasedFile file = new ErasedFile(directory, left, 1);
            file.loss = Optional.of("its first directory entry has been used again");
            files.add(file);
        }
    }

    private BitSet blocks() {
        BitSet own = new BitSet();
        entries.stream().flatMapToInt(CpmEntry::blocks).forEach(own::set);
        return own;
    }

    /** As the directory is now, when another file may have been brought back. */
    Optional<String> loss(CpmDirectory directory) {
        return loss.or(() -> sharer(directory, blocks(), CpmEntry::isLive).map(other -> other + " has overwritten it"));
    }

    private void judge(CpmDirectory directory) {
        loss = loss(directory);
        doubt = doubt.or(() -> sharer(directory, blocks(), entry -> entry.kind() == CpmEntry.Kind.ERASED)
                .map(other -> "the erased " + other + " had some of the same blocks, and may have overwritten it"));
        if (doubt.isEmpty() && mayHaveGoneOn(directory)) {
            doubt = Optional.of("it may have been longer: data that is no file's follows its last entry");
        }
    }

    private Optional<String> sharer(CpmDirectory directory, BitSet own, Predicate<CpmEntry> kind) {
        return directory.entries().stream()
                .filter(entry -> kind.test(entry) && !entries.contains(entry))
                .filter(entry -> entry.blocks().anyMatch(own::get))
                .map(CpmEntry::name)
                .findFirst();
    }

    private boolean mayHaveGoneOn(CpmDirectory directory) {
        CpmEntry last = CpmDirectory.last(entries);
        int next = last.blocks().max().orElse(0) + 1;
        BitSet following = new BitSet();
        following.set(next);
        return last.isFull()
                && last.lastBytes() == 0
                && last.isDataBlock(next)
                && !directory.tracks().isFilledWith(directory.layout().locate(next, 0), Sector.FILLER)
                && sharer(directory, following, entry -> entry.kind() != CpmEntry.Kind.UNUSED)
                        .isEmpty();
    }

    public String name() {
        return name;
    }

    /** Its name; {@code NAME,2} for the second of that name. */
    public String label() {
        return version == 1 ? name : name + "," + version;
    }

    public int size() {
        return size;
    }

    /** Why it cannot be brought back, if so. */
    public Optional<String> loss() {
        return loss;
    }

    /** Why it may come back with other bytes than it had, if so. */
    public Optional<String> doubt() {
        return doubt;
    }

    void addDoubt(String why) {
        doubt = Optional.of(doubt.map(earlier -> earlier + "; ").orElse("") + why);
    }

    List<CpmEntry> entries() {
        return entries;
    }
}

package org.afterglow.disk.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.disk.track.Sector;

/** Adds files to a CP/M disk so that they are right under every layout that fits it. */
final class CpmWriter {
    private static final int RECORD = CpmTracks.RECORD;

    private final CpmDirectory directory;
    private final CpmTracks tracks;
    private final CpmLayout layout;
    private final CpmSearch search;
    private final int lowestBlock;

    /** The chosen layout and its rivals. */
    private final List<CpmLayout> fitting = new ArrayList<>();

    CpmWriter(CpmSearch.Result found, CpmSearch search) {
        this.search = search;
        directory = found.chosen().directory();
        tracks = directory.tracks();
        layout = directory.layout();
        lowestBlock = found.chosen().lowestBlock();
        fitting.add(layout);
        fitting.addAll(found.rivals());
    }

    /** The blocks that no entry claims, these aside. */
    List<Integer> freeBlocks(List<CpmEntry> released) {
        BitSet used = new BitSet();
        directory.entries().stream()
                .filter(entry -> entry.isLive() && !released.contains(entry))
                .flatMapToInt(CpmEntry::blocks)
                .forEach(used::set);
        List<Integer> free = new ArrayList<>();
        IntStream.range(layout.directoryBlocks(), layout.blocks())
                .filter(block -> !used.get(block))
                .forEach(free::add);
        // Blocks that were passed over and never written may belong to a larger directory, so they come last.
        long passedOver = free.stream()
                .takeWhile(block -> block < lowestBlock && lowestBlock < layout.blocks())
                .takeWhile(block -> tracks.isFilledWith(layout.locate(block, 0), Sector.FILLER))
                .count();
        Collections.rotate(free, (int) -passedOver);
        return free;
    }

    void put(CpmName name, byte[] contents) {
        String unqualified = new CpmName(0, name.stem(), name.extension()).toString();
        List<CpmEntry> replaced = directory.entries().stream()
                .filter(entry -> entry.isLive()
                        && entry.user() == name.user()
                        && entry.name().equals(unqualified))
                .toList();
        if (replaced.stream().map(CpmEntry::key).distinct().count() > 1) { // their names differ in a control code
            throw new BadInputException("several files are listed as " + name + "; give another name");
        }
        int blockSize = layout.blockSize();
        List<Integer> blocks = findBlocks(name, (contents.length + blockSize - 1) / blockSize, replaced);
        int perEntry = layout.blocksPerEntry();
        List<CpmEntry> entries = findEntries(name, Math.max(1, (blocks.size() + perEntry - 1) / perEntry), replaced);
        replaced.forEach(CpmEntry::free);
        for (int i = 0; i < entries.size(); i++) {
            List<Integer> own = blocks.subList(i * perEntry, Math.min(blocks.size(), (i + 1) * perEntry));
            entries.get(i).assign(name, Math.min(contents.length, (i + 1) * perEntry * blockSize), own);
        }
        byte[] padded = Arrays.copyOf(contents, blocks.size() * blockSize);
        Arrays.fill(padded, contents.length, padded.length, CpmDirectory.END_OF_TEXT);
        for (int offset = 0; offset < padded.length; offset += RECORD) {
            tracks.write(layout.locate(blocks.get(offset / blockSize), offset % blockSize / RECORD), padded, offset);
        }
    }

    private List<Integer> findBlocks(CpmName name, int count, List<CpmEntry> replaced) {
        int first = fitting.stream().mapToInt(CpmLayout::directoryBlocks).max().orElseThrow();
        int end = fitting.stream().mapToInt(CpmLayout::blocks).min().orElseThrow();
        List<Integer> free = freeBlocks(replaced);
        List<Integer> blocks = free.stream()
                .filter(block -> block >= first && block < end && isUsable(block))
                .limit(count)
                .toList();
        if (blocks.size() == count) {
            return blocks;
        }
        if (free.stream().filter(this::isUsable).count() >= count) {
            throw new BadInputException(search.severalFit(fitting, "not all have room for " + name));
        }
        int kibibytes = layout.blockSize() / 1024;
        throw new BadInputException("the disk is full: " + name + " needs " + count * kibibytes + " KiB, and "
                + blocks.size() * kibibytes + " KiB are free");
    }

    private boolean isUsable(int block) {
        return IntStream.range(0, layout.recordsPerBlock())
                .allMatch(record -> tracks.isReadable(layout.locate(block, record)));
    }

    private List<CpmEntry> findEntries(CpmName name, int count, List<CpmEntry> replaced) {
        List<CpmEntry> free = directory.entries().stream()
                .filter(entry -> entry.isFree() || replaced.contains(entry))
                .toList();
        if (free.size() < count) {
            throw new BadInputException("the directory is full: " + name + " needs " + count + " of its "
                    + layout.directoryEntries() + " entries, and " + free.size() + " are free");
        }
        if (fitting.stream().anyMatch(each -> free.get(count - 1).index() >= each.directoryEntries())) {
            throw new BadInputException(search.severalFit(fitting, "not all have a directory entry for " + name));
        }
        return free.subList(0, count);
    }

    /** Writes the directory, and refuses if a layout that fitted before now finds other files. */
    void finish() {
        directory.flush();
        for (CpmLayout rival : fitting.subList(1, fitting.size())) {
            CpmDirectory theirs = new CpmDirectory(tracks, rival);
            if (theirs.conflicts() > directory.conflicts() || !theirs.agreesWith(directory)) {
                throw new BadInputException(search.severalFit(fitting, "would be written differently"));
            }
        }
    }
}

package org.afterglow.disk.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Hex;
import org.afterglow.disk.Disk;
import org.afterglow.disk.track.Sector;
import org.jspecify.annotations.Nullable;

/** The CP/M 2.2 file system of CP/A and SCPX, and of other systems as far as their layout is known. */
public final class CpmVolume implements Volume {
    /** More than any format holds. */
    public static final int LARGEST_FILE = 1 << 20;

    private static final int RECORD = CpmTracks.RECORD;

    private final CpmTracks tracks;
    private final CpmLayout layout;
    private final CpmDirectory directory;
    private final CpmWriter writer;
    private final Optional<String> ambiguity;
    private final boolean named;

    /** Why the layout that the user named is not the disk's. */
    private final Optional<String> objection;

    /** The entries of each file, until the next change. */
    private @Nullable Map<DiskFile, List<CpmEntry>> files;

    /** How many bytes the image has from the start of a sector on, if it stops before the disk does. */
    private @Nullable ToIntFunction<SectorAddress> bytesFrom;

    private CpmVolume(CpmSearch search, CpmSearch.Result found, boolean named) {
        directory = found.chosen().directory();
        tracks = directory.tracks();
        layout = directory.layout();
        writer = new CpmWriter(found, search);
        ambiguity = found.ambiguity();
        objection = named ? search.objection(found.chosen()) : Optional.empty();
        this.named = named;
    }

    /** The CP/M file system on a disk, if it has one. */
    public static Optional<CpmVolume> find(Disk disk) {
        return Volume.find(disk).filter(CpmVolume.class::isInstance).map(CpmVolume.class::cast);
    }

    static Optional<CpmVolume> find(Sectors sectors, LayoutChoice choice) {
        return CpmTracks.survey(sectors).flatMap(tracks -> {
            formatIfAllZero(tracks);
            CpmSearch search = new CpmSearch(tracks, choice.known());
            return choice.named(tracks)
                    .map(layout -> new CpmEvidence(tracks, layout))
                    .map(named -> new CpmSearch.Result(named, List.of(), Optional.empty()))
                    .map(result -> new CpmVolume(search, result, true))
                    .or(() -> search.run().map(result -> new CpmVolume(search, result, false)));
        });
    }

    /** That is how other programs make a blank image, and there is nothing to lose. */
    private static void formatIfAllZero(CpmTracks tracks) {
        if (IntStream.range(0, tracks.records())
                .allMatch(record -> tracks.isReadable(record) && tracks.isFilledWith(record, (byte) 0))) {
            byte[] empty = new byte[RECORD];
            Arrays.fill(empty, Sector.FILLER);
            IntStream.range(0, tracks.records()).forEach(record -> tracks.write(record, empty, 0));
        }
    }

    @Override
    public String describe() {
        return "CP/M (CP/A, SCPX): " + layout.describe();
    }

    /** Whether two disks agree in their layout and in all that comes before the directory. */
    public boolean hasSameSystemTracks(CpmVolume other) {
        return layout.equals(other.layout)
                && IntStream.range(0, layout.locate(0, 0) / tracks.recordsPerTrack())
                        .allMatch(track -> tracks.layout(track).sameAs(other.tracks.layout(track)));
    }

    @Override
    public Optional<String> ambiguity() {
        return ambiguity;
    }

    @Override
    public Optional<String> damage() {
        if (!directory.badSectors().isEmpty()) {
            return Optional.of("a sector of the directory cannot be read");
        }
        if (ambiguity.isPresent() || objection.isPresent() || directory.conflicts() == 0) {
            return ambiguity.or(() -> objection);
        }
        return Optional.of("the directory has entries that make no sense, so it is damaged or "
                + (named ? "the layout is wrong" : "needs another --layout"));
    }

    /** A wrong layout, too, finds entries that make no sense, and gives wrong bytes for the others. */
    @Override
    public boolean isCertain() {
        return named ? objection.isEmpty() : directory.count(CpmEntry.Kind.JUNK) == 0;
    }

    @Override
    public List<String> faults() {
        return directory.entries().stream()
                .filter(entry -> entry.kind() == CpmEntry.Kind.JUNK)
                .map(entry -> tracks.address(layout.locate(0, entry.index() / CpmEntry.PER_RECORD)))
                .distinct()
                .map(address -> address + " has directory entries that make no sense")
                .toList();
    }

    @Override
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        allFiles().forEach((file, entries) -> {
            if (file.area() > CpmEntry.HIGHEST_USER) {
                remarks.add(file.label() + " is hidden: its entry begins with " + Hex.octet(file.area()) + "h");
            } else if (Arrays.stream(directory.places(entries)).anyMatch(place -> place < 0)) {
                remarks.add(file.label() + " has holes, as after writing at random; they read as zeros");
            }
        });
        return remarks;
    }

    private Map<DiskFile, List<CpmEntry>> allFiles() {
        if (files == null) {
            files = new LinkedHashMap<>();
            for (List<CpmEntry> entries : directory.files()) {
                CpmEntry last = CpmDirectory.last(entries);
                String notes = (last.isReadOnly() ? "read-only " : "")
                        + (last.isSystem() ? "system " : "")
                        + (entries.stream().anyMatch(CpmEntry::isDoubtful) ? "doubtful" : "");
                String name = last.name();
                int size = directory.size(entries);
                while (files.putIfAbsent(new DiskFile(last.user(), name, size, notes.strip()), entries) != null) {
                    name += "_"; // they differ in a control code
                }
            }
        }
        return files;
    }

    @Override
    public List<DiskFile> files() {
        return allFiles().keySet().stream()
                .filter(file -> file.area() <= CpmEntry.HIGHEST_USER)
                .toList();
    }

    /** Whether it has files that {@link #files} leaves out, as CP/M does. {@link #remarks} names them. */
    public boolean hasHiddenFiles() {
        return directory.count(CpmEntry.Kind.HIDDEN) > 0;
    }

    /** A hidden file is found only with its entry's first byte as the area. */
    @Override
    public List<DiskFile> match(String pattern) {
        return Wildcards.select(
                pattern, pattern.matches("\\d+:.*") ? List.copyOf(allFiles().keySet()) : files());
    }

    private List<CpmEntry> entriesOf(DiskFile file) {
        return Objects.requireNonNull(allFiles().get(file), file.label());
    }

    @Override
    public Salvage salvage(DiskFile file) {
        requireKnownLayout();
        List<CpmEntry> entries = entriesOf(file);
        Set<String> doubts = new LinkedHashSet<>();
        int[] places = directory.places(entries);
        for (int record = 0, end = 1; record < places.length; record = end++) {
            if (places[record] >= 0 && !tracks.isReadable(places[record])) {
                SectorAddress address = tracks.address(places[record]);
                while (end < places.length
                        && places[end] >= 0
                        && tracks.address(places[end]).equals(address)) {
                    end++;
                }
                doubts.add(Salvage.doubt(
                        record * RECORD, Math.min(file.size(), end * RECORD), tracks.describe(places[record])));
            }
        }
        cutOff(entries).ifPresent(doubts::add);
        doubts.addAll(CpmDirectory.entryFaults(entries));
        doubts.addAll(sharedBlocks(entries));
        directoryDoubt(entries).ifPresent(doubts::add);
        return new Salvage(directory.contents(entries), List.copyOf(doubts));
    }

    void limitTo(ToIntFunction<SectorAddress> imageBytesFrom) {
        bytesFrom = imageBytesFrom;
    }

    @Override
    public boolean hasFilesBeyondImage() {
        return bytesFrom != null
                && allFiles().values().stream()
                        .anyMatch(entries -> cutOff(entries).isPresent());
    }

    /** Says from where on a file lies beyond the image's end, if it does. */
    private Optional<String> cutOff(List<CpmEntry> entries) {
        ToIntFunction<SectorAddress> limit = bytesFrom;
        int[] places = directory.places(entries);
        int perSector = tracks.shape().sectorSize() / RECORD;
        return IntStream.range(0, places.length)
                .filter(record -> limit != null
                        && places[record] >= 0
                        && limit.applyAsInt(tracks.address(places[record])) < (places[record] % perSector + 1) * RECORD)
                .mapToObj(record ->
                        "the image is cut short, and lacks its bytes from " + record * RECORD + " on, or some of them")
                .findFirst();
    }

    private List<String> sharedBlocks(List<CpmEntry> entries) {
        BitSet shared = directory.sharedBlocks();
        BitSet own = new BitSet();
        entries.stream().flatMapToInt(CpmEntry::blocks).filter(shared::get).forEach(own::set);
        List<String> doubts = new ArrayList<>();
        if (!own.isEmpty()) {
            allFiles()
                    .forEach((other, theirs) -> theirs.stream()
                            .filter(entry -> !entries.contains(entry))
                            .flatMapToInt(CpmEntry::blocks)
                            .filter(own::get)
                            .findFirst()
                            .ifPresent(block -> doubts.add("it shares block " + block + " with " + other.label())));
            if (doubts.isEmpty()) {
                doubts.add("it has block " + own.nextSetBit(0) + " twice");
            }
        }
        return doubts;
    }

    private Optional<String> directoryDoubt(List<CpmEntry> entries) {
        CpmEntry last = CpmDirectory.last(entries);
        if (entries.stream().anyMatch(CpmEntry::isDoubtful)) {
            return Optional.of("a directory entry of it is in a damaged sector");
        }
        boolean junk = directory.count(CpmEntry.Kind.JUNK) > 0;
        boolean entriesLost = junk
                || !directory.badSectors().isEmpty()
                || directory.entries().stream()
                        .anyMatch(entry -> entry.kind() == CpmEntry.Kind.HIDDEN
                                && entry.user() != last.user()
                                && entry.name().equals(last.name()));
        return entriesLost && (last.isFull() || directory.lacksAnEntry(entries))
                ? Optional.of("a part of it may be listed where the directory is damaged")
                : Optional.empty();
    }

    @Override
    public Map<SectorAddress, String> sectorUse() {
        Map<SectorAddress, String> use = new HashMap<>();
        new CpmSystemTracks(tracks, layout).addresses().forEach(address -> use.put(address, SYSTEM_TRACKS));
        IntStream.range(0, layout.directoryRecords())
                .forEach(record -> use.put(tracks.address(layout.locate(0, record)), DIRECTORY));
        allFiles()
                .forEach((file, entries) -> Arrays.stream(directory.places(entries))
                        .filter(place -> place >= 0)
                        .mapToObj(tracks::address)
                        .distinct()
                        .forEach(address ->
                                use.merge(address, file.label(), (first, second) -> first + " and " + second)));
        return use;
    }

    @Override
    public int freeBytes() {
        return writer.freeBlocks(List.of()).size() * layout.blockSize();
    }

    @Override
    public TextFormat textFormat() {
        return TextFormat.CPM;
    }

    @Override
    public String label(String name) {
        return CpmName.parse(name).toString();
    }

    @Override
    public String nearestName(String hostName, int variant) {
        return CpmName.nearest(hostName, variant).toString();
    }

    /** Adds a file or replaces the one of that name. If there is no room, nothing changes. */
    public void put(CpmName name, byte[] contents) {
        beginChange();
        writer.put(name, contents);
    }

    /** Under a named layout, this is also the way to be rid of a file whose entries are wrong. */
    @Override
    public void remove(DiskFile file) {
        List<CpmEntry> entries = entriesOf(file);
        boolean repair = named
                && objection.isEmpty()
                && directory.badSectors().isEmpty()
                && directory.count(CpmEntry.Kind.JUNK) == 0
                && new CpmEvidence(tracks, layout).support() > 0;
        beginChange(repair);
        entries.forEach(CpmEntry::free);
    }

    /** The files that were erased and still have entries. */
    public List<ErasedFile> erasedFiles() {
        requireKnownLayout();
        List<ErasedFile> erased = ErasedFile.findAll(directory);
        erased.forEach(file -> cutOff(file.entries()).ifPresent(file::addDoubt));
        return erased;
    }

    /** Brings back one of {@link #erasedFiles}. {@code force} accepts one that is doubtful. */
    public void undelete(ErasedFile file, CpmName name, boolean force) {
        file.loss(directory).ifPresent(why -> {
            throw new BadInputException(why);
        });
        file.doubt().filter(any -> !force).ifPresent(why -> {
            throw new BadInputException(why + "; --force takes it as it is");
        });
        if (files().stream().anyMatch(other -> other.label().equals(name.toString()))) {
            throw new BadInputException("there is a file " + name + " already; give another name after the first");
        }
        beginChange();
        file.entries().forEach(entry -> entry.rename(name));
    }

    @Override
    public byte[] systemTracks() {
        requireKnownLayout();
        CpmSystemTracks system = new CpmSystemTracks(tracks, layout);
        if (bytesFrom != null && system.reachBeyond(bytesFrom)) {
            throw new BadInputException("is cut short in the middle of its system tracks");
        }
        return system.read();
    }

    @Override
    public void setSystemTracks(byte[] contents) {
        beginChange();
        new CpmSystemTracks(tracks, layout).write(contents);
    }

    private void requireKnownLayout() {
        ambiguity.ifPresent(why -> {
            throw new BadInputException(why);
        });
    }

    private void beginChange() {
        beginChange(false);
    }

    /** A repair goes ahead in spite of conflicts in the directory. */
    private void beginChange(boolean repair) {
        requireKnownLayout();
        damage().filter(any -> !repair).ifPresent(damage -> {
            throw new BadInputException(damage + "; writing could destroy files");
        });
        if (hasFilesBeyondImage()) {
            throw Volume.cutShortFault();
        }
        bytesFrom = null; // it is written back whole
        files = null;
    }

    @Override
    public Disk toDisk() {
        writer.finish();
        return tracks.toDisk();
    }
}

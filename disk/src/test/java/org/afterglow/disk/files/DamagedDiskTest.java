package org.afterglow.disk.files;

import static org.afterglow.disk.files.SampleVolumes.blank;
import static org.afterglow.disk.files.SampleVolumes.file;
import static org.afterglow.disk.files.SampleVolumes.filled;
import static org.afterglow.disk.files.SampleVolumes.layout;
import static org.afterglow.disk.files.SampleVolumes.open;
import static org.afterglow.disk.files.SampleVolumes.patched;
import static org.afterglow.disk.files.SampleVolumes.with;
import static org.afterglow.disk.files.SampleVolumes.withBadCrc;
import static org.afterglow.disk.files.SampleVolumes.without;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.afterglow.disk.Disk;
import org.afterglow.disk.Samples;
import org.afterglow.disk.Track;
import org.afterglow.disk.image.Container;
import org.afterglow.disk.image.DiskImage;
import org.afterglow.disk.track.Sector;
import org.afterglow.disk.track.TrackScan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On cpa800 the directory has the first six sectors, and a block is two sectors. */
class DamagedDiskTest {
    private final Disk disk = filled(open(blank("cpa800")), 20_000, 3000);

    private static DiskCheck check(Disk any) {
        return DiskCheck.of(any, Volume.find(any));
    }

    @Test
    void aSoundDiskHasNothingToReport() {
        assertThat(check(disk).foundDamage()).isFalse();
        assertThat(check(disk).goodSectors()).isEqualTo(800);
    }

    @Test
    void badSectorsAreNamedWithWhatTheyHold() {
        DiskCheck check = check(
                without(without(withBadCrc(disk, 1, 0, 2), 2, 1, 3), 70, 1, 5).with(50, 0, Track.blank(100_000)));
        assertThat(check.sectors())
                .containsExactly(
                        "sector 2 of cylinder 1 side 0 is damaged: its data has a wrong CRC; it belongs to F0",
                        "sector 3 of cylinder 2 side 1 is missing; it belongs to F1",
                        "cylinder 50 side 0 has no sectors (unformatted)",
                        "sector 5 of cylinder 70 side 1 is missing; it is not in use");
        assertThat(check.files()).containsOnlyKeys("F0", "F1");
    }

    @Test
    void salvageKeepsBadDataAndPutsZerosForWhatIsMissing() {
        CpmVolume volume = open(without(withBadCrc(disk, 1, 0, 2), 1, 1, 1));
        Salvage salvage = volume.salvage(file(volume, "F0"));
        byte[] expected = Samples.random(20_000, 20_000);
        Arrays.fill(expected, 9 * 1024, 10 * 1024, (byte) 0);
        assertThat(salvage.contents()).isEqualTo(expected);
        assertThat(salvage.doubts())
                .containsExactly(
                        "bytes 5120-6143: sector 2 of cylinder 1 side 0 is damaged: its data has a wrong CRC",
                        "bytes 9216-10239: sector 1 of cylinder 1 side 1 is missing");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 5})
    void dataWhoseIdIsDestroyedIsFoundByItsPlace(int number) {
        Track track = disk.track(1, 0);
        int sync = TrackScan.of(track).found().get(number - 1).idMark() - 3 * Track.WORD;
        Disk damaged = disk.with(1, 0, track.overwritten(sync, Collections.nCopies(8, 0xAAAA), 1));
        CpmVolume volume = open(damaged);
        Salvage salvage = volume.salvage(file(volume, "F0"));
        assertThat(salvage.contents()).isEqualTo(Samples.random(20_000, 20_000));
        assertThat(salvage.doubts()).singleElement().asString().endsWith("its ID cannot be read");
        SingleSector sector = new SingleSector(damaged, new SectorAddress(1, 0, number));
        Samples.assertSameSectors(sector.write(sector.read().data()), disk);
    }

    @Test
    void aFileWhoseNextEntryMayBeLostIsNotCutShortSilently() {
        int[] sizes = new int[32];
        sizes[31] = 20_000; // its second entry is the first of sector 2
        CpmVolume volume = open(without(filled(open(blank("cpa800")), sizes), 0, 0, 2));
        assertThatThrownBy(() -> volume.read(file(volume, "F31"))).hasMessageContaining("directory is damaged");
        assertThat(volume.read(file(volume, "F30"))).isEmpty();
    }

    @Test
    void filesThatShareABlockAreBothDoubtfulUntilOneIsRemoved() {
        Disk crossed = patched(disk, 0, 0, 1, directory -> directory[2 * 32 + 16] = 4);
        assertThat(check(crossed).files())
                .containsEntry("F0", List.of("it shares block 4 with F1"))
                .containsEntry("F1", List.of("it shares block 4 with F0"));
        CpmVolume named = open(crossed, "cpa800");
        named.remove(file(named, "F1"));
        assertThat(check(named.toDisk()).foundDamage()).isFalse();
    }

    @Test
    void writingASectorMendsItAndChangesNoOther() {
        SectorAddress address = new SectorAddress(1, 0, 2);
        byte[] data = new SingleSector(disk, address).read().data();
        assertThat(new SingleSector(withBadCrc(disk, 1, 0, 2), address)
                        .write(data)
                        .track(1, 0))
                .isEqualTo(disk.track(1, 0));
        Samples.assertSameSectors(new SingleSector(without(disk, 1, 0, 2), address).write(data), disk);
        assertThatThrownBy(() -> new SingleSector(disk, address).write(new byte[1000]))
                .hasMessageContaining("holds 1024 bytes");
        assertThatThrownBy(() -> new SingleSector(disk, new SectorAddress(1, 0, 6)).write(data))
                .hasMessageContaining("has 1 2 3 4 5");
    }

    private static Disk withDeletedMark(Disk any, int cylinder, int side, int number) {
        return with(any, cylinder, side, number, old -> Optional.of(Sector.of(old.id(), old.data(), true, false)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cpa800", "77x1x26x128,fm,8in"})
    void aRewrittenSectorLosesItsDeletedMark(String format) {
        SectorAddress address = new SectorAddress(9, 0, 2);
        SingleSector place = new SingleSector(withDeletedMark(blank(format), 9, 0, 2), address);
        Disk written = place.write(place.read().data());
        assertThat(written.track(9, 0)).isEqualTo(blank(format).track(9, 0));
    }

    /** Even where the sector has the file's bytes already. */
    @ParameterizedTest
    @ValueSource(bytes = {0, Sector.FILLER})
    void aFileIsNotLeftUnderADeletedMark(byte each) {
        CpmVolume volume = open(withDeletedMark(withDeletedMark(blank("cpa800"), 0, 1, 2), 0, 0, 4));
        byte[] contents = new byte[2048];
        Arrays.fill(contents, each);
        volume.put(CpmName.parse("NEW"), contents);
        Disk written = volume.toDisk();
        SectorAddress first = new SectorAddress(0, 1, 2);
        assertThat(open(written).sectorUse()).containsEntry(first, "NEW");
        assertThat(new SingleSector(written, first).read().flaws()).isEmpty();
        assertThat(new SingleSector(written, new SectorAddress(0, 0, 4)).read().flaws())
                .as("a sector of the directory that has not changed")
                .containsExactly(Sector.Flaw.DELETED);
    }

    /** Size code 4 means 2048 bytes. From the last sector, those reach past the index to the first. */
    @ParameterizedTest
    @ValueSource(ints = {4, 5})
    void aSectorThatRunsOverTheNextIsNotWritten(int number) {
        Sector.Id id = new Sector.Id(1, 0, number, 4);
        Disk overlapping = with(disk, 1, 0, number, sector -> Optional.of(new Sector(id, sector.data())));
        assertThatThrownBy(() -> new SingleSector(overlapping, new SectorAddress(1, 0, number)).write(new byte[2048]))
                .hasMessageContaining("overlaps the next");
    }

    @Test
    void removingAFileDoesNotFillUpAnImageThatStopsWithinAnother(@TempDir Path folder) throws IOException {
        byte[] whole = DiskImage.of(disk, Container.RAW, Optional.empty()).bytes();
        Path cut = Files.write(folder.resolve("cut.cpa800.img"), Arrays.copyOf(whole, (6 + 20 + 1) * 1024));
        for (LayoutChoice choice : List.of(LayoutChoice.AUTOMATIC, layout("cpa800"))) {
            Volume volume = Volume.find(DiskImage.read(cut), choice).orElseThrow();
            assertThatThrownBy(() -> volume.remove(file(volume, "F0"))).hasMessageContaining("cut short");
        }
    }

    /** CP/M compares seven bits of each character, so these are two files, although both are listed as F_. */
    @Test
    void aNewFileDoesNotReplaceTwoWhoseNamesLookAlike() {
        CpmVolume volume = open(patched(disk, 0, 0, 1, directory -> {
            directory[2] = directory[32 + 2] = 0x01;
            directory[2 * 32 + 2] = '_';
        }));
        assertThatThrownBy(() -> volume.put(CpmName.parse("F_"), new byte[1])).hasMessageContaining("several files");
        assertThat(open(volume.toDisk()).files()).extracting(DiskFile::size).containsExactly(20_000, 3000);
    }

    private static CpmVolume erased(Disk any, String... names) {
        CpmVolume volume = open(any);
        Stream.of(names).forEach(name -> volume.remove(file(volume, name)));
        return open(volume.toDisk());
    }

    private static ErasedFile find(CpmVolume volume, String label) {
        return volume.erasedFiles().stream()
                .filter(file -> file.label().equals(label))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void erasedFilesComeBackWhole() {
        CpmVolume volume = erased(disk, "F0", "F1");
        volume.erasedFiles().forEach(file -> volume.undelete(file, CpmName.parse(file.name()), false));
        Samples.assertSameSectors(volume.toDisk(), disk);
    }

    @Test
    void anErasedFileThatIsOverwrittenStaysErased() {
        CpmVolume volume = erased(filled(open(blank("cpa800")), 100, 100, 40_000), "F0", "F1", "F2");
        volume.put(CpmName.parse("NEW"), new byte[4000]);
        assertThatThrownBy(() -> volume.undelete(find(volume, "F1"), CpmName.parse("F1"), true))
                .hasMessage("NEW has overwritten it");
        assertThat(find(volume, "F2").loss()).isEmpty();

        CpmVolume later = erased(volume.toDisk(), "NEW");
        assertThatThrownBy(() -> later.undelete(find(later, "F1"), CpmName.parse("F1"), false))
                .hasMessageContainingAll("erased NEW", "--force");
        later.put(CpmName.parse("A"), new byte[0]);
        later.put(CpmName.parse("B"), new byte[0]);
        later.put(CpmName.parse("C"), new byte[0]);
        assertThat(find(later, "F2").loss()).contains("its first directory entry has been used again");
    }

    @Test
    void erasedFilesOfOneNameAreKeptApart() {
        CpmVolume two = open(disk);
        two.put(CpmName.parse("3:F1"), Samples.random(500, 1));
        CpmVolume volume = erased(two.toDisk(), "F1", "3:F1");
        volume.undelete(find(volume, "F1,2"), CpmName.parse("F1"), false);
        assertThat(volume.read(file(volume, "F1"))).isEqualTo(Samples.random(500, 1));
        assertThatThrownBy(() -> volume.undelete(find(volume, "F1"), CpmName.parse("F1"), false))
                .hasMessageContaining("already");
    }
}

package org.afterglow.app.cli;

import static org.afterglow.app.cli.DiskFilesTest.disk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.afterglow.app.Invocation;
import org.afterglow.disk.Disk;
import org.afterglow.disk.Track;
import org.afterglow.disk.files.SectorAddress;
import org.afterglow.disk.files.SingleSector;
import org.afterglow.disk.image.DiskImage;
import org.afterglow.disk.track.Layout;
import org.afterglow.disk.track.Sector;
import org.afterglow.session.media.DiskMap;
import org.afterglow.session.media.ImageFile;
import org.afterglow.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiskRescueTest {
    private final Path folder;
    private final Path image;
    private final Path letter;

    /** The directory has sectors 1 and 2 of cylinder 0, and the letter the next two. */
    DiskRescueTest(@TempDir Path folder) throws IOException {
        this.folder = folder;
        image = folder.resolve("old.imd");
        letter = Files.writeString(folder.resolve("letter.txt"), "Dear reader, ".repeat(100));
        disk("new", image, "--format", "cpa200").succeeded();
        disk("put", image, letter).succeeded();
    }

    private void spoil(int number) throws IOException {
        DiskImage old = DiskImage.read(image);
        Layout layout = Layout.of(old.disk().track(0, 0));
        List<Sector> sectors = layout.sectors().stream()
                .map(sector ->
                        Sector.of(sector.id(), sector.data(), false, sector.id().number() == number))
                .toList();
        Track track = new Layout(layout.recording(), sectors).toTrack(old.disk().size());
        Files.write(image, old.with(old.disk().with(0, 0, track)).bytes());
    }

    @Test
    void aBadSectorIsFoundSalvagedAndMended() throws IOException {
        spoil(4);
        Invocation check = disk("check", image);
        assertThat(check.exitCode()).isEqualTo(4);
        assertThat(check.out())
                .contains("sector 4 of cylinder 0 side 0", "LETTER.TXT: bytes 1024-1299", "0 of 1 files");

        Path copy = folder.resolve("copy");
        disk("get", image, "letter.txt", copy).refused("wrong CRC", "--salvage");
        assertThat(copy).doesNotExist();
        Invocation salvage = disk("get", image, "letter.txt", copy, "--salvage");
        assertThat(salvage.exitCode()).isEqualTo(4);
        assertThat(salvage.err()).contains("LETTER.TXT is doubtful: bytes 1024-1299");
        assertThat(copy).hasSameBinaryContentAs(letter);

        assertThat(disk("sector", image, 0, 0, 4).succeeded())
                .contains("wrong CRC; it belongs to LETTER.TXT", "0000  72 2C 20 44");
        disk("sector", image, 0, 0, 4, "--save", folder.resolve("sector")).succeeded();
        disk("sector", image, 0, 0, 4, "--write", folder.resolve("sector")).succeeded();
        assertThat(disk("check", image).succeeded()).contains("is sound");
        disk("get", image, "letter.txt", copy, "--salvage").succeeded();
        disk("sector", image, 0, 0, 4, "--save", image).refused("is the image itself");
        disk("sector", image, 0, 1, 4).refused("has no cylinder 0 side 1");
    }

    @Test
    void aDamagedDirectoryIsNeverPassedOver() throws IOException {
        spoil(2);
        disk("get", image, "*", folder.resolve("out")).refused("files may be missing", "--salvage");
        assertThat(folder.resolve("out/LETTER.TXT")).hasSameBinaryContentAs(letter);
        assertThat(disk("get", image, "*", folder.resolve("out"), "--salvage").exitCode())
                .isEqualTo(4);
    }

    @Test
    void aRawImageThatStopsWithinAFileGivesNoFillerForIt() throws IOException {
        Path raw = folder.resolve("short.cpa200.img");
        Path copy = folder.resolve("copy");
        disk("convert", image, raw).succeeded();
        byte[] whole = Files.readAllBytes(raw);
        Files.write(raw, Arrays.copyOf(whole, 2048 + 11 * 128));
        disk("get", raw, "letter.txt", copy).succeeded();
        assertThat(copy).hasSameBinaryContentAs(letter);

        Files.write(raw, Arrays.copyOf(whole, 2048 + 10 * 128));
        disk("get", raw, "letter.txt", copy).refused("cut short", "from 1280 on");
        disk("put", raw, letter, "other").refused("cut short");
        assertThat(disk("check", raw).exitCode()).isEqualTo(4);
    }

    /** The letter ends with the 11th record after the directory. */
    private Path rawCutAfter(int records) throws IOException {
        Path raw = folder.resolve("short.cpa200.img");
        disk("convert", image, raw).succeeded();
        return Files.write(raw, Arrays.copyOf(Files.readAllBytes(raw), 2048 + records * 128));
    }

    private Path sectorOfZeros() throws IOException {
        return Files.write(folder.resolve("sector"), new byte[1024]);
    }

    @Test
    void writingASectorDoesNotFillUpAnImageThatStopsWithinAFile() throws IOException {
        Path raw = rawCutAfter(10);
        disk("sector", raw, 0, 0, 3, "--write", sectorOfZeros()).refused("cut short");
        assertThat(raw).hasSize(2048 + 10 * 128);
    }

    @Test
    void aGuestsWriteDoesNotFillUpAnImageThatStopsWithinAFile() throws IOException {
        Path raw = rawCutAfter(10);
        ImageFile file = new ImageFile(raw, Optional.empty());
        Disk written = new SingleSector(file.disk(), new SectorAddress(9, 0, 1)).write(new byte[1024]);
        assertThatThrownBy(() -> file.save(written)).hasMessageContaining("cut short");
        assertThat(raw).hasSize(2048 + 10 * 128);
    }

    @Test
    void anImageThatStopsWithinAFileIsConvertedOnlyAsALoss() throws IOException {
        Path raw = rawCutAfter(10);
        Path copy = folder.resolve("copy.hfe");
        disk("convert", raw, copy).refused("short.cpa200.img", "cut short", "--lossy");
        assertThat(copy).doesNotExist();
        Invocation lossy = disk("convert", raw, copy, "--lossy");
        lossy.succeeded();
        assertThat(lossy.err()).contains("filler");
    }

    @Test
    void anImageThatStopsAfterItsFilesIsConvertedAndWritten() throws IOException {
        Path raw = rawCutAfter(11);
        disk("convert", raw, folder.resolve("copy.hfe")).succeeded();
        disk("sector", raw, 9, 0, 1, "--write", sectorOfZeros()).succeeded();
        assertThat(disk("check", raw).succeeded()).contains("1 of 1 files");
    }

    @Test
    void anErasedFileBeyondTheImagesEndIsDoubtful() throws IOException {
        disk("rm", image, "letter.txt").succeeded();
        Path raw = rawCutAfter(10);
        disk("undelete", raw, "letter.txt").refused("cut short", "--force");
        assertThat(disk("undelete", raw).succeeded()).contains("doubtful", "from 1280 on");
    }

    @Test
    void fillerIsNotSavedAsASector() throws IOException {
        Path raw = rawCutAfter(10);
        Path saved = folder.resolve("saved");
        disk("sector", raw, 0, 0, 5, "--save", saved).refused("stops before");
        assertThat(disk("sector", raw, 0, 0, 4, "--save", saved).err()).contains("only 256 bytes");
        assertThat(disk("sector", raw, 0, 0, 3, "--save", saved).err()).isEmpty();
    }

    @Test
    void fillerIsNotSavedAsSystemTracks() throws IOException {
        Path raw = Files.writeString(folder.resolve("boot.cpa800.img"), "boot".repeat(256));
        disk("system", raw, "--layout", "scp780", "--save", folder.resolve("saved"))
                .refused("cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cut.hfe", "cut.dmk", "cut.imd"})
    void anImageThatBreaksOffIsSalvagedAsFarAsItGoes(String name) throws IOException {
        Path cut = folder.resolve(name);
        Path copy = folder.resolve("copy");
        disk("convert", image, cut).succeeded();
        byte[] whole = Files.readAllBytes(cut);
        Files.write(cut, Arrays.copyOf(whole, whole.length * 9 / 10 + 1));

        disk("get", cut, "letter.txt", copy).refused("is cut short", "--salvage");
        assertThat(disk("check", cut).exitCode()).isEqualTo(4);
        assertThat(disk("get", cut, "letter.txt", copy, "--salvage").exitCode()).isEqualTo(4);
        assertThat(copy).hasSameBinaryContentAs(letter);
    }

    @Test
    void whatIsLeftOfAnEightyTrackDiskIsNotTakenForAFortyTrackOne() throws IOException {
        Path whole = Prerequisites.shared("disks/cpa.hfe");
        Path cut = Files.write(folder.resolve("cut.hfe"), Arrays.copyOf(Files.readAllBytes(whole), 800_000));
        disk("get", whole, "m80.com", folder.resolve("right")).succeeded();
        assertThat(disk("get", cut, "m80.com", folder.resolve("copy"), "--salvage")
                        .exitCode())
                .isEqualTo(4);
        assertThat(folder.resolve("copy")).hasSameBinaryContentAs(folder.resolve("right"));
    }

    @Test
    void anImageDiskFileMayBePaddedAsByXmodem() throws IOException {
        Files.writeString(image, "\032".repeat(77), StandardOpenOption.APPEND);
        assertThat(disk("check", image).succeeded()).contains("1 of 1 files");
    }

    @Test
    void anErasedFileIsListedAndBroughtBack() {
        disk("rm", image, "letter.txt").succeeded();
        assertThat(disk("undelete", image).succeeded()).containsPattern("LETTER.TXT +1300");
        disk("undelete", image, "leter.txt").refused("did you mean 'LETTER.TXT'");
        disk("undelete", image, "2:letter.txt").succeeded();
        disk("get", image, "2:letter.txt", folder.resolve("back")).succeeded();
        assertThat(folder.resolve("back")).hasSameBinaryContentAs(letter);
    }

    /** CP/A's directory begins at byte 15,104 of a raw image. */
    @Test
    void theSystemTracksGoFromOneDiskToAnother() throws IOException {
        Path original = Prerequisites.shared("disks/cpa.img");
        Path saved = folder.resolve("system");
        Path copy = folder.resolve("copy.img");
        byte[] system = Arrays.copyOf(Files.readAllBytes(original), 15_104);
        disk("system", original, "--save", saved).succeeded();
        assertThat(saved).hasBinaryContent(system);
        disk("system", image, "--write", saved).refused("has no system tracks");
        disk("new", copy, "--format", "cpa780").succeeded();
        disk("system", copy, "--write", letter).refused("hold 15104 bytes", "has 1300");
        disk("system", copy, "--write", saved).succeeded();
        assertThat(Files.readAllBytes(copy)).startsWith(system);
    }

    /** Five sectors share a turn, so the middle of the fourth is at 7/10, and of the second at 3/10. */
    @Test
    void theMapHasEachSectorAtItsPlace() throws IOException {
        spoil(4);
        disk("map", image, folder.resolve("map.png")).succeeded();
        BufferedImage map = ImageIO.read(folder.resolve("map.png").toFile());
        assertThat(colour(map, 0, 0, 0.7)).isEqualTo(DiskMap.Ink.BAD_DATA.rgb());
        assertThat(colour(map, 0, 0, 0.3)).isEqualTo(DiskMap.Ink.GOOD.rgb());
        assertThat(colour(map, 0, 1, 0.7)).isEqualTo(DiskMap.Ink.FREE.rgb());
        assertThat(colour(map, 1, 0, 0.7)).isEqualTo(DiskMap.Ink.BLANK.rgb());
    }

    private static int colour(BufferedImage map, int side, int cylinder, double turns) {
        double radius = DiskMap.OUTER_RADIUS - (cylinder + 0.5) * (DiskMap.OUTER_RADIUS - DiskMap.INNER_RADIUS) / 40;
        int x = (int) (DiskMap.CENTRE * (1 + 2 * side) + radius * Math.sin(2 * Math.PI * turns));
        int y = (int) (DiskMap.CENTRE - radius * Math.cos(2 * Math.PI * turns));
        return map.getRGB(x, y) & 0xFFFFFF;
    }
}

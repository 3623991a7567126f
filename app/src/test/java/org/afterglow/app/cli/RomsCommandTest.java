package org.afterglow.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.afterglow.app.Invocation;
import org.afterglow.bus.card.BuiltInMachine;
import org.afterglow.config.Catalog;
import org.afterglow.config.MachineDescription;
import org.afterglow.config.rom.KnownRom;
import org.afterglow.config.rom.RomUse;
import org.afterglow.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RomsCommandTest {
    private static final Catalog CATALOG = Catalog.builtIn();

    @TempDir
    Path folder;

    @Test
    void everyPublishedDumpIsInTheCatalogueWithItsSizeAndChecksums() throws IOException, NoSuchAlgorithmException {
        Path roms = Prerequisites.shared("roms");
        Map<KnownRom, String> found = CATALOG.roms().locate(List.of(roms));
        try (var files = Files.list(roms)) {
            assertThat(found.values())
                    .containsExactlyInAnyOrderElementsOf(
                            files.map(Path::toString).toList());
        }
        for (var entry : found.entrySet()) {
            byte[] dump = Files.readAllBytes(Path.of(entry.getValue()));
            assertThat(entry.getKey().size()).isEqualTo(dump.length);
            assertThat(entry.getKey().sha1())
                    .contains(HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-1").digest(dump)));
        }
    }

    @Test
    void everyOriginalThatAMachineAsksForIsInTheCatalogue() {
        for (BuiltInMachine machine : CATALOG.machines()) {
            for (RomUse use : MachineDescription.read(CATALOG, machine.name())
                    .assemble(List.of(), notice -> {})
                    .roms()
                    .uses()) {
                use.rom()
                        .crc32()
                        .ifPresent(crc -> assertThat(
                                        CATALOG.roms().withChecksum(crc).map(KnownRom::file))
                                .as(machine.name())
                                .contains(use.rom().file()));
            }
        }
    }

    @Test
    void aRomIsFoundUnderAnyName() throws IOException {
        copy("k7024-v171.bin", "a.rom");
        assertThat(Invocation.of("roms", "--rom-path", folder).succeeded())
                .containsPattern("k7024-v171.bin +61d8659d .*a\\.rom")
                .containsPattern("k7024-v172.bin +05abe85d .*not found")
                .containsPattern("Ready: .*k1520");
    }

    @ParameterizedTest
    @CsvSource({
        "k2526-boot-v06.bin, k2526-boot-v09-1.bin",
        "k2526-boot-v09-1.bin, k2526-boot.bin",
        "k7024-v171.bin, k2526-boot-v06.bin"
    })
    void theBestVersionIsTakenWithoutAWarning(String worse, String better) throws IOException {
        copy(worse, "k2526-boot.bin");
        copy(better, "z.bin");
        Invocation info = Invocation.of("info", "a5120", "--rom-path", folder, "--set", "display.font=builtin");
        assertThat(info.succeeded()).contains("z.bin");
        assertThat(info.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"a5120, cpu.rom", "k1520, display.font", "mera-7951, display.font", "mera-7951, display.microprogram"})
    void builtinIsTakenInAnyLetterCase(String machine, String key) {
        Invocation lower = Invocation.of("check", machine, "--set", key + "=builtin");
        lower.succeeded();
        assertThat(Invocation.of("check", machine, "--set", key + "=BuiltIn")).isEqualTo(lower);
    }

    @Test
    void aKnownRomInTheWrongSocketIsNamed() throws IOException {
        Path font = copy("k7024-v171.bin", "font.bin");
        assertThat(Invocation.of("check", "a5120", "--set", "cpu.rom=" + font).err())
                .contains("warning", "font.bin", "61d8659d", "character ROM", "k7024-v171.bin", "k2526");
    }

    @Test
    void swappedChipsAreNamedAndRightOnesAreNot() throws IOException {
        copy("k7024-v171.bin", "a.bin");
        copy("k7024-v172.bin", "b.bin");
        Path machine = folder.resolve("m.toml");
        String text = "extends = 'k1520'\n[[card]]\nid = 'display'\nfont = ['%s.bin', '%s.bin']\n";
        assertThat(Invocation.of("check", Files.writeString(machine, text.formatted("a", "b")))
                        .err())
                .isEmpty();
        assertThat(Invocation.of("check", Files.writeString(machine, text.formatted("b", "a")))
                        .err())
                .contains("b.bin", "from line 8", "chip 1");
    }

    @Test
    void aKnownRomOfTheWrongSizeIsNamedInTheRefusal() throws IOException {
        Invocation.of("check", "a5120", "--set", "cpu.rom=" + copy("k7637-firmware.bin", "a.bin"))
                .refused("a.bin", "has 2048 bytes, expected 1024", "it is the K7637 keyboard's firmware");
    }

    @ParameterizedTest
    @CsvSource({"k8915-v2, prg710", "prg710, prg710-1", "nanos, epos"})
    void anotherMachinesBootRomForTheSameCardIsNamed(String machine, String other) throws IOException {
        assertThat(Invocation.of("check", machine, "--set", "cpu.rom=" + copy(other + "-boot.bin", "a.bin"))
                        .err())
                .contains("warning", "a.bin is the boot ROM of " + other, "not of " + machine);
        assertThat(Invocation.of("check", machine, "--set", "cpu.rom=" + copy(machine + "-boot.bin", "b.bin"))
                        .err())
                .isEmpty();
    }

    @Test
    void aListOfNoChipsIsRefused() {
        Invocation.of("check", "k8915", "--set", "cpu.rom=[]").refused("names no file");
    }

    /** The upper halves, which are Cyrillic, are not at hand. */
    @Test
    void wholeDumpsOfTheK8915sCharacterRomsAreFoundAndCanBeNamed() throws IOException {
        for (String chip : List.of("y411", "y412")) {
            byte[] low = Files.readAllBytes(Prerequisites.shared("roms/k8915-k7024-" + chip + "-low.bin"));
            Files.write(folder.resolve(chip + ".bin"), Arrays.copyOf(low, 2048));
        }
        assertThat(Invocation.of("roms", "--rom-path", folder).succeeded())
                .containsPattern("74daaa5b .*y411\\.bin")
                .containsPattern("87bfd00f .*y412\\.bin");
        Invocation named =
                Invocation.of("check", "k1520", "--rom-path", folder, "--set", "display.font=['y411.bin', 'y412.bin']");
        assertThat(named.succeeded() + named.err()).isEqualToIgnoringNewLines("k1520: OK");
        Invocation.of("check", "k1520", "--rom-path", folder, "--set", "display.font=['y412.bin', 'y411.bin']")
                .refused("y412.bin", "contains the K8915 V3's character ROM, from line 8");
    }

    @Test
    void theThreeChipsOfTheK8915V2AreFoundAsOneRom() throws IOException {
        byte[] whole = Files.readAllBytes(Prerequisites.shared("roms/k8915-v2-boot.bin"));
        for (int chip = 0; chip < 3; chip++) {
            Invocation.of("check", "k8915-v2", "--rom-path", folder).refused("missing ROM");
            Files.write(
                    folder.resolve("cab".charAt(chip) + ".bin"),
                    Arrays.copyOfRange(whole, chip * 1024, (chip + 1) * 1024));
        }
        Invocation.of("check", "k8915-v2", "--rom-path", folder).succeeded();
        assertThat(Invocation.of("roms", "--rom-path", folder).succeeded())
                .containsPattern("34d8395b .*c\\.bin \\+ .*a\\.bin \\+ .*b\\.bin");
    }

    @Test
    void everyCardThatTheCatalogueNamesExists() {
        assertThat(CATALOG.roms().roms())
                .flatMap(KnownRom::cards)
                .allSatisfy(card -> assertThat(CATALOG.card(card).name()).isEqualTo(card));
    }

    @Test
    void everyBuiltInMachineSaysItsStandingHistoryAndWhatToTry() {
        for (BuiltInMachine machine : CATALOG.machines()) {
            var notes = MachineDescription.read(CATALOG, machine.name()).notes();
            assertThat(notes.standing()).as(machine.name()).isPresent();
            assertThat(List.of(notes.history(), notes.firstSteps()))
                    .as(machine.name())
                    .noneMatch(String::isBlank);
            notes.variantOf()
                    .ifPresent(base -> assertThat(CATALOG.machine(base)).isPresent());
        }
    }

    private Path copy(String rom, String name) throws IOException {
        return Files.write(folder.resolve(name), Files.readAllBytes(Prerequisites.shared("roms/" + rom)));
    }
}

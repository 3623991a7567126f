package org.afterglow.machines.eti;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.afterglow.bus.card.SwitchBank;
import org.afterglow.bus.probe.MemoryFaults.Lines;
import org.afterglow.bus.time.Time;
import org.afterglow.machines.Scope;
import org.afterglow.machines.Workbench;
import org.afterglow.video.Display;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ETI-560's front panel, test points and stuck lines. */
class EtiBenchTest {
    private final Workbench bench = Workbench.of("eti-560");

    private Scope probe(String name) {
        return new Scope(bench.machine(), "display." + name);
    }

    private void push(String button) {
        bench.set("display", button, true);
        bench.runFrames(1);
        bench.set("display", button, false);
        bench.runFrames(2);
    }

    @Test // the sync generator: 50 Hz and a line of 64 us, both 10 to 1
    void theSyncsHaveTheArticlesFigures() {
        Scope field = probe("FS");
        Scope line = probe("LS");
        Scope clock = probe("MCLK");
        bench.runFrames(2);
        assertThat(1e6 / field.period()).isCloseTo(50, within(0.1));
        assertThat(line.period()).isCloseTo(64, within(1e-6));
        assertThat(field.width(true) / field.width(false)).isCloseTo(10, within(0.2));
        assertThat(line.width(true) / line.width(false)).isCloseTo(10, within(0.2));
        assertThat(clock.edgesTo(false).stream().filter(time -> time < 64)).hasSize(33 * 10);
    }

    @ParameterizedTest // "De video-generator", "Adres-vergelijker"; the address is row 1, column 0
    @CsvSource({"CLAT, 0, 9-9 19-19", "RCLK, 8, 0-383", "RCLK, 7, ''", "LBLK_I, 0, 319-382", "COMP, 9, 374-383"})
    void theCountersDecodeThesePlaces(String name, int line, String lowDots) {
        bench.set("display", "address", "0x20");
        Scope scope = probe(name);
        bench.runFrames(1);
        assertThat(scope.dotsAt(false, bench.raster(), 0, line).replaceAll(" 29-29.*", ""))
                .isEqualTo(lowDots);
    }

    @Test // "Het inschrijven op het beeldscherm"
    void aHeldWriteJoinsCompToWrtOnEachOfTheRowsLines() {
        bench.set("display", "address", "0xFF");
        bench.set("display", "data", "0x01");
        bench.runFrames(1);
        assertThat(bench.text()).containsOnly("");
        Scope compare = probe("COMP");
        Scope write = probe("WRT");
        Scope video = probe("VIDEO");
        bench.set("display", "write", true);
        bench.runFrames(1);
        assertThat(write.edgesTo(false)).hasSize(10).isEqualTo(compare.edgesTo(false));
        assertThat(bench.text().get(7)).isEqualTo(" ".repeat(31) + "A");
        video.assertDraws(true, bench.raster(), bench.frame());
        bench.set("display", "address", "0");
        bench.assertResumesExactly(30 * Time.MILLISECOND);
        assertThat(bench.text().get(0)).isEqualTo("A");
    }

    @Test // "Het inschrijven op het beeldscherm"
    void clearFillsTheScreenWithTheSwitchesCharacterWhichMayFlash() {
        bench.set("display", "data", "0x2A");
        bench.set("display", "flash", true);
        push("clear");
        assertThat(bench.text()).containsOnly("*".repeat(32));
        bench.finishFrame(25);
        assertThat(bench.litDots()).isEmpty();
    }

    @Test // "Adres-vergelijker": a closed switch is a 0, and A is the lowest bit
    void theAddressSwitchesAreNamedAsOnThePanel() {
        assertThat(bench.part(SwitchBank.class).describe(0xE1)).isEqualTo("closed: B C D E; open: A F G H");
    }

    @Test
    void stuckLinesRepeatCellsAndSpoilGlyphs() {
        Scope.hold(bench.machine(), "display", Lines.ADDRESS, 7, 0);
        Scope.hold(bench.machine(), "display", Lines.DATA, 1, 1);
        bench.set("display", "data", "0x01");
        push("write");
        assertThat(bench.text().get(0))
                .startsWith("C\"\"")
                .isEqualTo(bench.text().get(4));
        Scope.hold(bench.machine(), "display.rom", Lines.DATA, 0, 1);
        bench.runFrames(1);
        assertThat(bench.dots(0, 0, 10)).isEqualTo("........#.");
    }

    @Test // the RAM's seventh bit makes a character flash
    void aStuckFlashBitMarksEveryCellAsBlinking() {
        Scope.hold(bench.machine(), "display", Lines.DATA, 6, 1);
        assertThat(bench.part(Display.class).attributes().values())
                .hasSize(8 * 32)
                .containsOnly(Display.Attribute.BLINKING);
    }
}

package org.afterglow.machines.k1520.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.afterglow.bus.card.SwitchBank;
import org.afterglow.bus.machine.Part;
import org.afterglow.bus.probe.MemoryFaults.Lines;
import org.afterglow.bus.probe.TestPoint;
import org.afterglow.bus.state.Snapshot;
import org.afterglow.bus.time.Time;
import org.afterglow.machines.Scope;
import org.afterglow.video.Display;
import org.afterglow.video.Raster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Robotron cards' test points, stuck lines and address switches. */
class DisplaySignalsTest {
    /** Writes changing bytes, attributes among them, all over the screen. */
    private static final String SCRIBBLE = """
            ld hl,screen
            loop: ld (hl),a
            add a,7
            inc hl
            ld b,a
            ld a,h
            or high screen
            ld h,a
            ld a,b
            jr loop
            """;

    private static Scope probe(DisplayRig rig, String name) {
        return new Scope(rig.bench.machine(), name.contains(".") ? name : "display." + name);
    }

    @ParameterizedTest // I 2, 3.3.1 and 3.3.4; II 2, 3.3.1 and 3.3.4; III 3.3.1 and 3.3.5
    @CsvSource({"k7023, 93.5, 2080, 53.2", "k7024, 72.5, 1500, 51", "k7025, 72.5, 1530, 50.26"})
    void clockAndRetraceHaveTheManualsFigures(String type, double dotNanoseconds, double retrace, double hertz) {
        DisplayRig rig = DisplayRig.of(type);
        Scope clock = probe(rig, "Punkttakt");
        Scope frame = probe(rig, "BR");
        rig.run(3);
        assertThat(clock.period() * 1000).isCloseTo(dotNanoseconds, within(0.05));
        assertThat(clock.width(true)).isCloseTo(clock.width(false), within(1e-5));
        assertThat(frame.width(false)).isCloseTo(retrace, withinPercentage(0.2));
        assertThat(1e6 / frame.period()).isCloseTo(hertz, withinPercentage(0.5));
    }

    @ParameterizedTest // the counts of 3.3.3 in each part, two cells ahead of the picture (III 3.3.16)
    @CsvSource({
        "k7023, HOR, 0, 512-695",
        "k7023, BSYN, 0, 560-623",
        "k7023, BSYN, 259, 432-559",
        "k7023, BR, 255, 512-695",
        "k7023, BR, 287, 0-511",
        "k7024, HOR, 300, 640-863",
        "k7024, BSYN, 292, 704-815",
        "k7025, BSYN, 288, 632-815",
        "k7025, P81, 0, 632-639",
        "k7025, P109, 0, 856-863",
        "k7025, P1, 0, 872-879",
        "k7025, L12FF, 11, 0-635 644-879",
        "k7025, L12FF, 10, 0-879",
        "k7025, LP3, 7, 0-631",
        "k7025, LP3, 11, 640-879",
    })
    void theCountersDecodeThesePlaces(String type, String name, int line, String lowDots) {
        DisplayRig rig = DisplayRig.of(type);
        Scope scope = probe(rig, name);
        rig.run(1);
        assertThat(scope.dotsAt(false, rig.bench.raster(), 0, line)).isEqualTo(lowDots);
    }

    @ParameterizedTest
    @ValueSource(strings = {"k7023", "k7024"})
    void videoIsThePictureWithItsAccessStreaks(String type) {
        DisplayRig rig = DisplayRig.running(SCRIBBLE, type).run(1).runTo(100, 33);
        Scope video = probe(rig, "VIDEO");
        rig.run(2);
        video.assertDraws(false, rig.bench.raster(), rig.bench.frame());
    }

    @Test
    void probingEverySignalChangesNothing() {
        DisplayRig probed = DisplayRig.running("ld b,0\nwait: djnz wait\nld a,5\nld (screen+90),a\nhalt", "k7025");
        DisplayRig alone = DisplayRig.running("ld b,0\nwait: djnz wait\nld a,5\nld (screen+90),a\nhalt", "k7025");
        probed.bench.machine().parts(TestPoint.class).stream()
                .filter(point -> !point.name().matches("Punkttakt|UPT|ZT.*|LP.*"))
                .forEach(point -> probe(probed, point.path()));
        for (DisplayRig rig : List.of(probed, alone)) {
            rig.bench.machine().run(110 * Time.MILLISECOND);
        }
        assertThat(Snapshot.of(probed.bench.machine()).differences(Snapshot.of(alone.bench.machine())))
                .isEmpty();
    }

    @Test // II 3.3.12
    void intensLastsThroughAFieldOfAStillPicture() {
        DisplayRig rig = DisplayRig.of("k7024").put(2, 0x06, 0x20, 0x20, 0x04).run(5);
        Scope intens = probe(rig, "INTENS");
        rig.run(1);
        assertThat(intens.dotsAt(false, rig.bench.raster(), 5, 3)).isEqualTo("16-39");
        assertThat(intens.dotsAt(false, rig.bench.raster(), 5, 23)).isEqualTo("0-639");
    }

    @Test // II 3.3.10
    void waitHoldsAnAccessUntilRetrace() {
        DisplayRig rig = DisplayRig.running("ld (screen),a\nhalt", "k7024", "wait = true", "retrace-only = true");
        List<Scope> waits = List.of(probe(rig, "WAIT"), probe(rig, "bus.WAIT"));
        Scope retrace = probe(rig, "HOR");
        Scope ready = probe(rig, "RDY");
        rig.run(1);
        for (Scope wait : waits) {
            assertThat(wait.edgesTo(false)).hasSize(1).isEqualTo(ready.edgesTo(false));
            assertThat(wait.edgesTo(true))
                    .containsExactly(retrace.edgesTo(false).get(0));
        }
    }

    @Test // III 3.3.14
    void videoReturnsFourCharacterTimesAfterAnAccess() {
        DisplayRig rig = DisplayRig.running("ld a,(screen)\nhalt", "k7025").put(0, 0x05);
        Scope video = probe(rig, "VIDEO");
        Scope access = probe(rig, "GRA");
        rig.run(1);
        double end = access.edgesTo(false).get(0);
        assertThat(video.edgesTo(false).get(1) - end).isCloseTo(4 * 8 / 13.8, within(0.001));
    }

    @ParameterizedTest // III 3.3.13
    @CsvSource({"3, 79, 0x20, 11, 879-879", "2, 1479, 0x20, 23, 878-879", "3, 79, 0x04, 11, ''"})
    void aCarriedInverseFieldStartsBeforeColumnZero(int format, int offset, String next, int line, String leadIn) {
        DisplayRig rig = DisplayRig.of("k7025").put(offset, 0x05, Integer.decode(next), 0x04);
        rig.bench.out(0x40, format);
        rig.run(4).runTo(line, 700);
        Scope video = probe(rig, "VIDEO");
        Scope gate = probe(rig, "HOR");
        rig.run(2);
        Raster raster = rig.bench.raster();
        assertThat(video.isHighAt(raster, 4, 879, line)).isEqualTo(leadIn.isEmpty());
        assertThat(video.dotsAt(false, raster, 5, line)).isEqualTo(leadIn);
        assertThat(gate.dotsAt(true, raster, 5, line)).isEqualTo(("0-639 " + leadIn).strip());
        assertThat(gate.dotsAt(true, raster, 5, line - 1)).isEqualTo("0-639");
    }

    @Test // III 3.3.13
    void anAttributeThatPassesDuringAnAccessIsMissedOnThatLine() {
        DisplayRig rig = DisplayRig.running("ld a,(screen)\nhalt", "k7025").put(0, 0x20);
        Scope access = probe(rig, "GRA");
        rig.run(1);
        int column = (int) Math.ceil(access.edgesTo(true).get(0) * 13.8 / 8 - 1e-6);
        DisplayRig missing = DisplayRig.running("ld a,(screen)\nhalt", "k7025")
                .put(column, 0x05)
                .run(1);
        assertThat(missing.cells(40, 0, 1)).isEqualTo("........");
        assertThat(missing.cells(40, 1, 1)).isEqualTo("########");
    }

    @ParameterizedTest
    @ValueSource(strings = {"k7023", "k7024", "k7025"})
    void stuckMemoryLinesReachBothTheBusAndThePicture(String type) {
        DisplayRig rig = DisplayRig.of(type).put(0, 'A', 'B', 'C', 'D').run(3);
        Scope.hold(rig.bench.machine(), "display", Lines.DATA, 1, 0);
        assertThat(rig.bench.text().get(0)).isEqualTo("A@AD");
        Scope.hold(rig.bench.machine(), "display", Lines.ADDRESS, 0, 1);
        rig.put(2, 'Z').run(1);
        assertThat(rig.memory().read(rig.base + 3)).isEqualTo('X');
        DisplayRig sound = DisplayRig.of(type).put(0, '@', '@', 'X', 'X').run(1);
        assertThat(rig.bench.frame().lines()).isDeepEqualTo(sound.bench.frame().lines());
        rig.bench.assertResumesExactly(30 * Time.MILLISECOND);
    }

    @Test
    void theTextFollowsEachChangeAfterItHasBeenRead() {
        DisplayRig rig = DisplayRig.of("k7024").put(0, 'C').run(3);
        Snapshot before = Snapshot.of(rig.bench.machine());
        assertThat(rig.bench.text().get(0)).isEqualTo("C");
        assertThat(rig.put(0, 'G').bench.text().get(0)).isEqualTo("G");
        Scope.hold(rig.bench.machine(), "display", Lines.DATA, 1, 0);
        assertThat(rig.bench.text().get(0)).isEqualTo("E");
        before.restore(rig.bench.machine());
        assertThat(rig.bench.text().get(0)).isEqualTo("C");
    }

    @Test // III 3.3.13: 05 begins an inverse field, and 04 ends it
    void aStuckLineReachesTheAttributesToo() {
        DisplayRig rig = DisplayRig.of("k7025").put(0, 0x05, 'B', 0x04).run(3);
        assertThat(rig.bench.part(Display.class).attributes()).containsKey(new Display.Cell(0, 1));
        Scope.hold(rig.bench.machine(), "display", Lines.DATA, 0, 0);
        assertThat(rig.bench.part(Display.class).attributes()).isEmpty();
    }

    @Test // the letter B of I 3.3.7
    void stuckRomLinesSpoilEveryGlyph(@TempDir Path folder) {
        DisplayRig rig =
                DisplayRig.withManualFont(folder, "k7023").put(0, 'B', ' ').run(3);
        Scope.hold(rig.bench.machine(), "display.rom", Lines.DATA, 0, 1);
        Scope.hold(rig.bench.machine(), "display.rom", Lines.ADDRESS, 0, 1);
        assertThat(rig.run(1).cells(0, 0, 2)).isEqualTo("#####..# .......#");
    }

    @ParameterizedTest // section 4 of each part; III 3.3.11 for the port
    @CsvSource({
        "k7023, base, 0x0400, closed: S1; open: S2 S3 S4 S5 S6",
        "k7023, base, 0x6000, closed: S5 S6; open: S1 S2 S3 S4",
        "k7023, base, 0x9000, closed: S2 S4; open: S1 S3 S5 S6",
        "k7024, base, 0x1800, closed: S2 S6; open: S3 S4 S5",
        "k7025, base, 0xE800, closed: S11 S13 S14 S15; open: S12",
        "k7025, port, 0x40, closed: S5 S11-14:L; open: S1 S2 S3 S4 S6 S7 S8 S11-14:H",
    })
    void anAddressIsSetByTheseSwitches(String type, String option, String value, String positions) {
        SwitchBank bank = Part.named(
                        DisplayRig.of(type).bench.machine().parts(SwitchBank.class), "bank", "display." + option)
                .value();
        assertThat(bank.describe(Integer.decode(value))).isEqualTo(positions);
    }
}

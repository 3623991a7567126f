package org.afterglow.machines.k1520.display;

import java.util.ArrayList;
import java.util.List;
import org.afterglow.bus.card.Card;
import org.afterglow.bus.card.CardType;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.card.SwitchBank;
import org.afterglow.bus.memory.MemoryDevice;
import org.afterglow.bus.state.State;
import org.afterglow.bus.time.Scheduler;
import org.afterglow.video.Raster;

/**
 * ABS K7025: 80 x 24 or 40 x 12 characters with intense and inverse fields. From Robotron's "Betriebsdokumentation
 * Mikrorechnersystem K 1520", Heft 10, part III. No dump of its font is known, so the K7024's stands in.
 */
public final class K7025 implements Card, MemoryDevice {
    private static final int MEMORY_SIZE = 0x800;
    private static final Raster RASTER = Format.CHARACTERS_1920.raster(13_800_000, 110);

    /** A shift register releases the video four character times after an access. */
    private static final int RELEASE_DOTS = 4 * Format.GLYPH_DOTS;

    // The control byte: DB1 chooses the latch, and DB0 is its new value.
    private static final int FORMAT_LATCH = 2;
    private static final int LATCH_VALUE = 1;

    private static final Option<Integer> BASE = TextDisplay.baseOption(MEMORY_SIZE, "S11-S15");
    private static final Option<Integer> PORT = Option.hex(
                    "port", 0, 0xF0, 0x10, "output port for the format and the cursor's blink (S1-S8, S11-S14)")
            .orElse(0x40);
    private static final Option<Boolean> READ_LOCK = Option.flag(
                    "read-lock", "reads are left to the RAM beneath (X11 at 02-01)")
            .orElse(false)
            .live();

    public static final CardType TYPE = new CardType(
            "k7025",
            "Robotron display, 80 x 24 or 40 x 12 characters with intense and inverse fields",
            List.of(BASE, PORT, READ_LOCK, CharacterGenerator.FONT),
            K7025::new);

    private final Scheduler scheduler;
    private final TextDisplay display;
    private boolean readLock;

    private K7025(Slot slot) {
        scheduler = slot.bus().scheduler();
        Format format = Format.CHARACTERS_1920;
        CharacterGenerator generator = new CharacterGenerator(slot, CharacterSet.A5120.roms(), format);
        CellDecoder decoder = new CellDecoder(generator, Attributes.INTENSITY_OR_INVERSE, true);
        display = new TextDisplay(slot, RASTER, format, decoder, MEMORY_SIZE);
        display.map(slot, BASE, this);
        display.holdDark(true);
        new DisplayTestPoints(slot, display, Attributes.INTENSITY_OR_INVERSE, DisplayTestPoints.Sync.K7024)
                .publishK7025Counters();
        slot.publish("base", SwitchBank.closedIsOne(BASE, 15, "S15", "S14", "S13", "S12", "S11"));
        slot.publish("port", portSwitches());
        slot.bus().ports().mapOutput(slot.id(), slot.get(PORT), 1, (address, value) -> control(value));
        slot.settings().watch(READ_LOCK, on -> readLock = on);
    }

    /** One of S1-S8 gives AB6-AB4. The changeover switches S11-S14 stand together, for AB7 low or high (table 5). */
    private static SwitchBank portSwitches() {
        List<SwitchBank.Switch> switches = new ArrayList<>();
        for (int number = 0; number < 8; number++) {
            switches.add(new SwitchBank.Switch("S" + (number + 1), 0x70, number << 4));
        }
        switches.add(new SwitchBank.Switch("S11-14:L", 0x80, 0));
        switches.add(new SwitchBank.Switch("S11-14:H", 0x80, 0x80));
        return new SwitchBank(PORT, List.copyOf(switches));
    }

    private void control(int value) {
        boolean set = (value & LATCH_VALUE) != 0;
        if ((value & FORMAT_LATCH) != 0) {
            display.setFormat(set ? Format.CHARACTERS_1920 : Format.CHARACTERS_480);
        } else if (set != display.isBlinking()) {
            display.restartBlinkCounter(); // a steady cursor holds the counter loaded
            display.setBlinking(set);
        }
    }

    @Override
    public int peek(int offset) {
        return readLock ? SILENT : display.peek(offset);
    }

    @Override
    public int read(int offset) {
        select();
        return peek(offset);
    }

    @Override
    public void write(int offset, int value) {
        select();
        display.holdDark(false);
        display.store(offset, value);
    }

    /** GRA locks out the attribute decoder (3.3.13), so the cells that go by meanwhile count as blanks. */
    private void select() {
        long now = scheduler.now();
        display.select(now);
        display.divertForAccess(now, ' ');
        display.blankForAccess(now, RELEASE_DOTS);
    }

    @Override
    public void reset() {
        display.holdDark(true);
        display.setFormat(Format.CHARACTERS_1920);
        display.setBlinking(false);
    }

    @Override
    public void state(State state) {
        display.state(state);
    }
}

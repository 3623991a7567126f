package org.afterglow.machines.k1520.display;

import java.util.List;
import org.afterglow.bus.card.Card;
import org.afterglow.bus.card.CardType;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.RomSpec;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.card.SwitchBank;
import org.afterglow.bus.memory.MemoryDevice;
import org.afterglow.bus.state.State;
import org.afterglow.bus.time.Scheduler;
import org.afterglow.video.Raster;

/**
 * ABS K7023 and K7023.01: 64 x 16 characters; the .01 adds intense fields. From Robotron's "Betriebsdokumentation
 * Mikrorechnersystem K 1520", Heft 10, part I. Not modelled: the card has no /RFSH input, so a refresh address in its
 * window would blank the video too.
 */
public final class K7023 implements Card, MemoryDevice {
    private static final int MEMORY_SIZE = 0x400;
    private static final Format FORMAT = Format.CHARACTERS_1024;
    private static final Raster RASTER = FORMAT.raster(10_700_000, 87);
    private static final List<RomSpec> ORIGINAL_ROMS = List.of(
            RomSpec.original("k7023-zg1.bin", 0x400, 0x93220886), RomSpec.original("k7023-zg2.bin", 0x400, 0x7A578EC8));

    private static final Option<Integer> BASE = TextDisplay.baseOption(MEMORY_SIZE, "S1-S6");
    private static final Option<Boolean> BLINK =
            Option.flag("blink", "the cursor blinks (S7 closed)").orElse(false).live();
    private static final List<Option<?>> OPTIONS = List.of(BASE, BLINK, CharacterGenerator.FONT);

    public static final CardType PLAIN = new CardType(
            "k7023", "Robotron display, 64 x 16 characters", OPTIONS, slot -> new K7023(slot, Attributes.NONE));
    public static final CardType WITH_INTENSITY = new CardType(
            "k7023.01",
            "Robotron display, 64 x 16 characters with intense fields",
            OPTIONS,
            slot -> new K7023(slot, Attributes.INTENSITY));

    private final Scheduler scheduler;
    private final TextDisplay display;

    private K7023(Slot slot, Attributes attributes) {
        scheduler = slot.bus().scheduler();
        CharacterGenerator generator = new CharacterGenerator(slot, ORIGINAL_ROMS, FORMAT);
        CellDecoder decoder = new CellDecoder(generator, attributes, attributes == Attributes.INTENSITY);
        display = new TextDisplay(slot, RASTER, FORMAT, decoder, MEMORY_SIZE);
        display.map(slot, BASE, this);
        display.holdDark(true);
        new DisplayTestPoints(slot, display, attributes, DisplayTestPoints.Sync.K7023).publishDotCounter();
        slot.publish("base", SwitchBank.closedIsOne(BASE, 15, "S2", "S5", "S6", "S4", "S3", "S1"));
        slot.settings().watch(BLINK, display::setBlinking);
    }

    @Override
    public int peek(int offset) {
        return display.peek(offset);
    }

    @Override
    public int read(int offset) {
        select();
        return peek(offset);
    }

    @Override
    public void write(int offset, int value) {
        select();
        display.store(offset, value);
    }

    private void select() {
        display.select(scheduler.now());
        display.blankForAccess(scheduler.now(), 0);
        display.holdDark(false);
    }

    @Override
    public void reset() {
        display.holdDark(true);
    }

    @Override
    public void state(State state) {
        display.state(state);
    }
}

package org.afterglow.machines.k1520.keyboard;

import org.afterglow.audio.Speaker;
import org.afterglow.audio.Tone;
import org.afterglow.bus.Backplane;
import org.afterglow.bus.card.Card;
import org.afterglow.bus.card.RomSpec;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Hex;
import org.afterglow.bus.input.Keyboard;
import org.afterglow.bus.inspect.EventLog;
import org.afterglow.bus.memory.MemoryDevice;
import org.afterglow.bus.memory.Region;
import org.afterglow.bus.probe.TestPoint;
import org.afterglow.bus.probe.Waveform;
import org.afterglow.bus.processor.Processor;
import org.afterglow.bus.state.State;
import org.afterglow.bus.time.Clock;
import org.afterglow.bus.time.Coupling;
import org.afterglow.z80.Variant;
import org.afterglow.z80.Wiring;
import org.afterglow.z80.Z80;
import org.afterglow.z80.chip.BitLines;
import org.afterglow.z80.chip.SioChannel;

/**
 * The K7637 as the small computer that it is: a U880 with 2 KB of ROM and no RAM. The firmware makes each bit of the
 * serial line itself, and takes commands from a counter of the host's rising edges (manual, section 2.2).
 *
 * <p>The circuit diagram was not at hand. Assumed: the exact clock, that there are no wait states, and that the devices
 * decode no more than the one address line each that the original firmware shows.
 */
final class K7637Board implements Card {
    /** The manual has "about 982 kHz" (section 2.2.1); this is a tenth of the usual 9.8304 MHz crystal. */
    private static final Clock CLOCK = new Clock(983_040);

    private static final RomSpec FIRMWARE = RomSpec.original("k7637-firmware.bin", 0x800, 0x5E3F5ACF);

    private static final int DEVICES = 0x8000;
    private static final int SELECT_COUNTER = 1 << 11;
    private static final int SELECT_TRANSMITTER = 1 << 12;
    private static final int SELECT_LATCH = 1 << 13;
    private static final int SELECT_JUMPERS = 1 << 14;

    private static final int COUNTER_BITS = 0x0F;
    private static final int NO_JUMPERS = 0xFC;

    /** A lamp is lit by a 0, but the beeper sounds for a 1. */
    private static final int BEEPER = 0x40;

    private final Slot slot;
    private final Backplane bus;
    private final Z80 cpu;
    private final BitLines cable;
    private final Keyboard keyboard;
    private final K7637Matrix matrix = new K7637Matrix();
    private final Speaker speaker;
    private final EventLog log;
    private final int jumpers;

    private int edges;
    private int latch = 0xFF & ~BEEPER;

    K7637Board(Slot slot) {
        this.slot = slot;
        SioChannel channel = slot.connect(SerialSender.CONNECT, SioChannel.class);
        cable = channel.bitLines();
        cable.txd().onChange(high -> edges = (edges + (high ? 1 : 0)) & COUNTER_BITS);
        jumpers = NO_JUMPERS | K7637.jumpers(slot);
        log = slot.publish("board", new EventLog());
        keyboard = K7637.keys(slot, this::keyMoved);
        keyboard.paceBy(() -> !channel.isDrained());
        slot.settings().watch(K7637.OPERATOR_KEY, operator -> updateMatrix());
        speaker = slot.publish("speaker", new Speaker(slot));
        K7637.publishLamps(slot, bit -> (latch >> bit & 1) == 0);
        slot.publish(
                "TXD", TestPoint.assumed("the line to the computer, high at rest", Waveform.of(cable.rxd()::isHigh)));
        slot.publish(
                "RXD", TestPoint.assumed("the line from the computer, high at rest", Waveform.of(cable.txd()::isHigh)));

        RomSpec rom = slot.settings()
                .find(K7637.ROM)
                .map(file -> RomSpec.named(file, FIRMWARE.size()))
                .orElse(FIRMWARE);
        byte[] image =
                slot.files().requireRom(rom, slot.settings().place(rom.equals(FIRMWARE) ? K7637.FIRMWARE : K7637.ROM));
        bus = slot.bus().newLocalBus();
        bus.memory().map(Region.rom("firmware", 0, image));
        bus.memory().map(Region.device("devices", DEVICES, DEVICES, new Devices()));
        bus.ports().map("matrix", 0, 0x100, matrix::read, (address, value) -> clearCounter());
        cpu = new Z80(bus, CLOCK, Wiring.main(Variant.U880));
        clearIy(slot.publish("cpu", cpu.processor(rom.file())));
        bus.scheduler().addLocalMaster(slot.id() + ".cpu", Coupling.LOOSE, cpu);
    }

    /** Assumed. The original firmware times its beep in IY without setting it first, and the manual has no beep at power-on. */
    private static void clearIy(Processor processor) {
        processor.registers().stream()
                .filter(register -> register.name().equals("iy"))
                .forEach(register -> register.setter().accept(0));
    }

    private void keyMoved(String key, boolean down) {
        updateMatrix();
        if (log.isOn()) {
            log.event("key " + key + (down ? " down" : " up"));
        }
    }

    private void updateMatrix() {
        matrix.set(keyboard.keysDown(), slot.get(K7637.OPERATOR_KEY));
    }

    private void clearCounter() {
        if (log.isOn() && edges != 0) {
            log.event("edge counter cleared at " + edges);
        }
        edges = 0;
    }

    private void setLatch(int value) {
        if (value != latch) {
            latch = value;
            speaker.playFreeRunning((latch & BEEPER) != 0 ? Beeper.PITCH : Tone.SILENCE);
            if (log.isOn()) {
                log.event("lamp latch " + Hex.octet(latch));
            }
        }
    }

    /** The upper half of memory, where single address lines select. */
    private final class Devices implements MemoryDevice {
        @Override
        public int peek(int offset) {
            return ((offset & SELECT_COUNTER) != 0 ? ~COUNTER_BITS | edges : 0xFF)
                    & ((offset & SELECT_JUMPERS) != 0 ? jumpers : 0xFF);
        }

        @Override
        public void write(int offset, int value) {
            if ((offset & SELECT_TRANSMITTER) != 0) {
                cable.rxd().set((value & 1) != 0);
            }
            if ((offset & SELECT_LATCH) != 0) {
                setLatch(value);
            }
        }
    }

    /** /RESET does not reach the keyboard (section 2.1); only text that waits to be typed is dropped. */
    @Override
    public void reset() {
        keyboard.reset();
    }

    @Override
    public void state(State state) {
        if (state.lacks("latch")) {
            throw new BadInputException("the state was saved without " + slot.id() + ".firmware");
        }
        state.part("keyboard", keyboard)
                .part("speaker", speaker)
                .part("cpu", cpu)
                .part("bus", bus);
        edges = state.field("edges", edges, 0, COUNTER_BITS);
        latch = state.octet("latch", latch);
        updateMatrix();
    }
}

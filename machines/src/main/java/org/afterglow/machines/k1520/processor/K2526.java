package org.afterglow.machines.k1520.processor;

import java.util.List;
import java.util.function.IntConsumer;
import org.afterglow.bus.Backplane;
import org.afterglow.bus.card.Card;
import org.afterglow.bus.card.CardType;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.memory.Layer;
import org.afterglow.bus.memory.PortSpace;
import org.afterglow.bus.memory.Region;
import org.afterglow.bus.signal.ParallelPort;
import org.afterglow.bus.state.State;
import org.afterglow.bus.time.Clock;
import org.afterglow.z80.card.CtcCard;
import org.afterglow.z80.chip.Ctc;
import org.afterglow.z80.chip.Pio;
import org.afterglow.z80.chip.RegisterOrder;

/**
 * ZRE K2526: two U880s, the boot ROM, the system CTC and the BS-PIO that controls the card. From Robotron's
 * "Betriebsdokumentation Zentrale Recheneinheit K 2526 / K 2527".
 *
 * <p>The universal port is left to the keyboard that plugs into it. Not modelled: the bank select on BS-PIO A7; and the
 * power supply, so a program that switches it off only causes a notice.
 */
public final class K2526 implements Card {
    /** What the jumper on BS-PIO B6 tells the operating system. */
    private enum Screen {
        LARGE("80x24"),
        SMALL("64x16");

        private final String spelling;

        Screen(String spelling) {
            this.spelling = spelling;
        }
    }

    public static final Clock CLOCK = new Clock(2_457_600);

    private static final int SYSTEM_CALL_PORT = 0x00;
    private static final int CLEAR_VIOLATION_PORT = 0x02;
    private static final int RESET_ZVE2_PORT = 0x04;
    static final int PIO_PORT = 0x08;
    private static final int CTC_PORT = 0x0C;

    // BS-PIO port B
    private static final int ROM_MAPPED = 0x01;
    private static final int SYSTEM_CALL = 0x02;
    private static final int PROTECTION_OPEN = 0x04;
    private static final int NO_ZVE2_WAIT = 0x08;
    private static final int POWER_STAYS = 0x10;
    private static final int B5 = 0x20;
    private static final int B6 = 0x40;
    private static final int B7 = 0x80;

    private static final Option<Screen> SCREEN = Option.choice(
                    "screen",
                    List.of(Screen.values()),
                    screen -> screen.spelling,
                    "the display that the jumper on BS-PIO B6 announces: 80x24 at F800h, or 64x16 at FC00h")
            .orElse(Screen.LARGE);
    private static final Option<Boolean> JUMPER_B5 =
            Option.flag("jumper-b5", "the jumper that pulls BS-PIO B5 low").orElse(true);
    private static final Option<Boolean> JUMPER_B7 =
            Option.flag("jumper-b7", "the jumper that pulls BS-PIO B7 low").orElse(true);
    private static final Option<Boolean> IO_PROTECTION = Option.flag(
                    "io-protection", "while protection is on, I/O by unprotected code causes an NMI")
            .orElse(true);

    public static final CardType TYPE = new CardType(
            "k2526",
            "Robotron processor card: two U880s, boot ROM, CTC and PIO",
            List.of(K2526Rom.FILE, SCREEN, JUMPER_B5, JUMPER_B7, IO_PROTECTION),
            K2526::new);

    private final Slot slot;
    private final ProcessorPair processors;
    private final Region rom;
    private final Ctc ctc;
    private final Pio pio;
    private final BusProbe probe;
    private final Protection protection;
    private final IntConsumer systemCall;

    private boolean powerLineLow;
    private int powerPulses;

    private K2526(Slot slot) {
        this.slot = slot;
        Backplane bus = slot.bus();
        processors = new ProcessorPair(slot, CLOCK);
        rom = bus.memory().map(Region.rom(slot.id(), 0, K2526Rom.read(slot)).in(Layer.OVERLAY));

        ctc = new Ctc(slot.id() + ".ctc", CLOCK, bus.scheduler(), bus.interrupts());
        ctc.connect(3, ctc.output(2));
        CtcCard.publishOutputs(slot, ctc);

        pio = new Pio(slot.id() + ".pio", bus.interrupts());
        probe = new BusProbe(bus, pio.a(), processors);
        protection = new Protection(slot, pio.a().pins(), processors, slot.get(IO_PROTECTION));
        ParallelPort portB = pio.b().pins();
        systemCall = portB.driver();
        portB.driver().accept(~jumpers(slot));
        portB.onChange(this::portBChanged);
        mapPorts(bus.ports());
    }

    private static int jumpers(Slot slot) {
        return (slot.get(JUMPER_B5) ? B5 : 0)
                | (slot.get(SCREEN) == Screen.LARGE ? B6 : 0)
                | (slot.get(JUMPER_B7) ? B7 : 0);
    }

    private void mapPorts(PortSpace ports) {
        String id = slot.id();
        ports.mapOutput(id, SYSTEM_CALL_PORT, 1, (address, value) -> {
            systemCall.accept(~SYSTEM_CALL);
            systemCall.accept(0xFF);
        });
        ports.mapOutput(id, CLEAR_VIOLATION_PORT, 1, (address, value) -> protection.clearViolation());
        ports.mapOutput(id, RESET_ZVE2_PORT, 1, (address, value) -> processors.resetSecond());
        ports.map(id, PIO_PORT, 4, address -> pio.read(RegisterOrder.BY_CHANNEL, address), this::writePio);
        ports.mapRegisters(id, CTC_PORT, 4, ctc::read, ctc::write);
    }

    private void writePio(int address, int value) {
        pio.write(RegisterOrder.BY_CHANNEL, address, value);
        probe.follow();
        if ((address & 3) == 2) {
            protection.select((pio.b().pins().levels() & PROTECTION_OPEN) == 0);
        }
    }

    private void portBChanged(int levels) {
        rom.setEnabled((levels & ROM_MAPPED) != 0);
        processors.setSecondWaits((levels & NO_ZVE2_WAIT) == 0);
        if (protection.isOn() == ((levels & PROTECTION_OPEN) != 0)) {
            protection.select(!protection.isOn());
        }
        boolean low = (levels & POWER_STAYS) == 0;
        if (low && !powerLineLow && ++powerPulses == 2) {
            slot.notice("the program has asked the power supply to switch off; the machine stays on");
        }
        powerLineLow = low;
    }

    @Override
    public void reset() {
        processors.reset();
        ctc.reset();
        pio.reset();
        probe.follow();
        protection.clearViolation();
        powerPulses = 0;
    }

    @Override
    public void state(State state) {
        state.part("processors", processors)
                .part("rom", rom)
                .part("ctc", ctc)
                .part("pio", pio)
                .part("protection", protection);
        powerLineLow = state.field("powerLineLow", powerLineLow);
        powerPulses = state.field("powerPulses", powerPulses, 0, Integer.MAX_VALUE);
        if (state.loading()) {
            probe.watchAll();
        }
    }
}

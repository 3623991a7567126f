package org.afterglow.machines.k1520.serial;

import java.util.LinkedHashMap;
import java.util.Map;
import org.afterglow.bus.Backplane;
import org.afterglow.bus.card.Card;
import org.afterglow.bus.card.CardType;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.memory.PortSpace;
import org.afterglow.bus.state.State;
import org.afterglow.machines.k1520.processor.K2526;
import org.afterglow.z80.card.ClockInputs;
import org.afterglow.z80.card.CtcCard;
import org.afterglow.z80.chip.Ctc;
import org.afterglow.z80.chip.PulseLine;
import org.afterglow.z80.chip.RegisterOrder;
import org.afterglow.z80.chip.SerialLink;
import org.afterglow.z80.chip.Sio;
import org.afterglow.z80.chip.SioChannel;

/**
 * ASS K8025.50: four serial channels on two SIOs, a CTC for their clocks and a register of switches. From Robotron's
 * "Betriebsdokumentation Anschlußsteuerung K 8025". Not modelled: clocks from a modem, and the jumpers that move the
 * printers to the second interrupt chain.
 */
public final class K8025 implements Card {
    private static final RegisterOrder ORDER = RegisterOrder.BY_CHANNEL;
    private static final int SWITCHES_OFFSET = 4;
    private static final int CTC_OFFSET = 8;
    private static final int PRINTER_SIO_OFFSET = 12;

    private static final Option<Integer> PORT = Option.hex(
                    "port", 0, 0xF0, 0x10, "the first of its sixteen ports (W1:1)")
            .orElse(0x50);
    private static final Option<Integer> SWITCHES = Option.hex(
                    "switches", 0, 0xFF, 1, "the DIL switches A41, whose meaning is up to the operating system")
            .orElse(0xAE)
            .live();
    private static final Option<String> V24_CLOCK = ClockInputs.option(
                    "v24-clock", "the V.24 channel's clock (W1:7): the system CTC, or this card's zc2")
            .orElse("cpu.zc0");
    private static final Option<String> IFSS_CLOCK = ClockInputs.option(
                    "ifss-clock", "the current loop's clock (X7-X9): the system CTC, or this card's zc1")
            .orElse("cpu.zc0");

    public static final CardType TYPE = new CardType(
            "k8025",
            "Robotron serial card with the channels v24, ifss, keyboard and printer",
            SerialLink.options(PORT, SWITCHES, V24_CLOCK, IFSS_CLOCK),
            K8025::new);

    /** A33. */
    private final Sio lines;

    /** A32. */
    private final Sio printers;

    private final Ctc ctc;
    private final Map<String, SerialLink> links = new LinkedHashMap<>();

    private K8025(Slot slot) {
        Backplane bus = slot.bus();
        lines = new Sio(slot.id() + ".a33", bus.scheduler(), bus.interrupts());
        printers = new Sio(slot.id() + ".a32", bus.scheduler(), bus.interrupts());
        ctc = new Ctc(slot.id() + ".ctc", K2526.CLOCK, bus.scheduler(), bus.interrupts());
        CtcCard.publishOutputs(slot, ctc);
        wire(slot, "v24", lines.a(), ClockInputs.wire(slot, V24_CLOCK));
        wire(slot, "ifss", lines.b(), ClockInputs.wire(slot, IFSS_CLOCK));
        wire(slot, "keyboard", printers.a(), ctc.output(0));
        wire(slot, "printer", printers.b(), ctc.output(0));

        int base = slot.get(PORT);
        PortSpace ports = bus.ports();
        map(slot, base, lines);
        ports.mapInput(slot.id(), base + SWITCHES_OFFSET, 4, address -> slot.get(SWITCHES));
        ports.mapRegisters(slot.id(), base + CTC_OFFSET, 4, ctc::read, ctc::write);
        map(slot, base + PRINTER_SIO_OFFSET, printers);
    }

    private void wire(Slot slot, String name, SioChannel channel, PulseLine clock) {
        channel.connectClock(clock);
        links.put(name, SerialLink.publish(slot, name, channel));
    }

    private static void map(Slot slot, int base, Sio sio) {
        slot.bus()
                .ports()
                .map(
                        slot.id(),
                        base,
                        4,
                        address -> sio.read(ORDER, address),
                        (address, value) -> sio.write(ORDER, address, value));
    }

    @Override
    public void reset() {
        lines.reset();
        printers.reset();
        ctc.reset();
    }

    @Override
    public void state(State state) {
        state.part("a33", lines).part("a32", printers).part("ctc", ctc);
        links.forEach(state::part);
    }
}

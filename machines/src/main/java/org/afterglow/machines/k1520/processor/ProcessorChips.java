package org.afterglow.machines.k1520.processor;

import org.afterglow.bus.Backplane;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.state.State;
import org.afterglow.bus.state.Stateful;
import org.afterglow.z80.Variant;
import org.afterglow.z80.card.CtcCard;
import org.afterglow.z80.card.SoleProcessor;
import org.afterglow.z80.chip.Ctc;
import org.afterglow.z80.chip.ParallelLink;
import org.afterglow.z80.chip.Pio;
import org.afterglow.z80.chip.RegisterOrder;

/** The U880, CTC and PIO of the K2521, which the K8915 V3's processor card has at the same ports. */
final class ProcessorChips implements Stateful {
    private static final int CTC_PORT = 0x80;
    private static final int PIO_PORT = 0x84;
    private static final RegisterOrder ORDER = RegisterOrder.DATA_FIRST;

    private final SoleProcessor cpu;
    private final Ctc ctc;
    private final Pio pio;
    private final ParallelLink linkA;
    private final ParallelLink linkB;

    ProcessorChips(Slot slot) {
        Backplane bus = slot.bus();
        cpu = new SoleProcessor(slot, K2526.CLOCK, Variant.U880);
        ctc = new Ctc(slot.id() + ".ctc", K2526.CLOCK, bus.scheduler(), bus.interrupts());
        ctc.connect(3, ctc.output(2));
        CtcCard.publishOutputs(slot, ctc);
        pio = new Pio(slot.id() + ".pio", bus.interrupts());
        linkA = new ParallelLink(slot, "a", pio.a());
        linkB = new ParallelLink(slot, "b", pio.b());
        bus.ports().mapRegisters(slot.id(), CTC_PORT, 4, ctc::read, ctc::write);
        bus.ports()
                .mapRegisters(
                        slot.id(),
                        PIO_PORT,
                        4,
                        offset -> pio.read(ORDER, offset),
                        (offset, value) -> pio.write(ORDER, offset, value));
    }

    void reset() {
        cpu.reset(0);
        ctc.reset();
        pio.reset();
    }

    @Override
    public void state(State state) {
        state.part("cpu", cpu).part("ctc", ctc).part("pio", pio);
        state.part("linkA", linkA).part("linkB", linkB);
    }
}

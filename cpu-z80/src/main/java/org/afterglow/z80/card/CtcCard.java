package org.afterglow.z80.card;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.afterglow.bus.card.Card;
import org.afterglow.bus.card.CardType;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.processor.Processor;
import org.afterglow.bus.state.State;
import org.afterglow.bus.time.Clock;
import org.afterglow.z80.chip.Ctc;

/** A {@link Ctc} with its outputs on the connectors {@code zc0} to {@code zc2}. */
public final class CtcCard implements Card {
    private static final int K1520_HERTZ = 2_457_600;
    private static final Option<Integer> CLOCK = Option.integer(
                    "clock", 1, (int) Clock.MAX_HERTZ, "the timers' clock in Hz; if left out, the processor's")
            .optional();
    private static final List<Option<String>> TRIGGERS = IntStream.range(0, Ctc.CHANNELS)
            .mapToObj(channel -> ClockInputs.option("trigger" + channel, "what drives CLK/TRG of channel " + channel)
                    .optional())
            .toList();

    public static final CardType TYPE = new CardType(
            "z80-ctc",
            "Z80 CTC (U857): four counters or timers, with the outputs zc0, zc1 and zc2",
            Stream.<Option<?>>concat(Stream.of(ChipOptions.PORT, CLOCK), TRIGGERS.stream())
                    .toList(),
            CtcCard::new);

    private final Ctc ctc;

    private CtcCard(Slot slot) {
        Clock clock = slot.settings()
                .find(CLOCK)
                .map(hertz -> new Clock(hertz))
                .or(() -> slot.findMainProcessor().map(Processor::clock))
                .orElse(new Clock(K1520_HERTZ));
        ctc = new Ctc(slot.id(), clock, slot.bus().scheduler(), slot.bus().interrupts());
        ChipOptions.mapPorts(slot, ctc::read, ctc::write);
        publishOutputs(slot, ctc);
        for (int channel = 0; channel < Ctc.CHANNELS; channel++) {
            if (slot.settings().find(TRIGGERS.get(channel)).isPresent()) {
                ctc.connect(channel, ClockInputs.wire(slot, TRIGGERS.get(channel)));
            }
        }
    }

    /** For any card with a CTC. Channel 3 has no output pin. */
    public static void publishOutputs(Slot slot, Ctc ctc) {
        for (int channel = 0; channel < Ctc.CHANNELS - 1; channel++) {
            slot.publish("zc" + channel, ctc.output(channel));
        }
    }

    @Override
    public void reset() {
        ctc.reset();
    }

    @Override
    public void state(State state) {
        state.part("ctc", ctc);
    }
}

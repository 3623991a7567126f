package org.afterglow.machines.k1520.keyboard;

import java.util.List;
import java.util.function.IntPredicate;
import org.afterglow.bus.card.Card;
import org.afterglow.bus.card.CardType;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.input.Keyboard;
import org.afterglow.bus.signal.Lamp;

/**
 * The serial keyboard K7637.50, from Robotron's "Betriebsdokumentation Serielle Tastatur K 7637.XX". It is built either as
 * a {@link K7637Model} of its behaviour, which needs no ROM, or as the {@link K7637Board} that runs its firmware.
 */
public final class K7637 {
    static final Option<Integer> OPERATOR_KEY = Option.integer(
                    "operator-key", 0, 7, "the operator's number on the coded plug, lines SL1 to SL3; 0 is no plug")
            .orElse(0)
            .live();
    static final Option<Boolean> FIRMWARE = Option.flag(
                    "firmware", "run its firmware on its own U880, in place of a model of what that does")
            .orElse(false);
    static final Option<String> ROM = Option.inputFile(
                    "rom", "with firmware: another ROM of 2 KB; if left out, the original k7637-firmware.bin")
            .optional();
    static final Option<Boolean> JUMPER_E2_1 = Option.flag("jumper-e2-1", "jumper E2:1, which adds 2 to the type byte")
            .orElse(false);
    static final Option<Boolean> JUMPER_E2_2 = Option.flag(
                    "jumper-e2-2", "jumper E2:2, which adds 1 to the type byte and selects the second code table")
            .orElse(false);

    public static final CardType TYPE = new CardType(
            "k7637",
            "Robotron serial keyboard with lamps and a beeper",
            Keyboard.options(SerialSender.CONNECT, OPERATOR_KEY, FIRMWARE, ROM, JUMPER_E2_1, JUMPER_E2_2),
            K7637::build);

    // The lamps' bits in the latch (section 2.2.3). Those of G00 to G04 are 0 to 4.
    static final int ERROR_LAMP = 5;
    static final int LOCK_LAMP = 7;

    private static final List<String> FUNCTION_LAMPS = List.of("0", "1", "2", "3", "INS");

    private K7637() {}

    private static Card build(Slot slot) {
        if (slot.get(FIRMWARE)) {
            return new K7637Board(slot);
        }
        if (slot.settings().find(ROM).isPresent()) {
            throw slot.settings().place(ROM).fault("the keyboard runs a ROM only with firmware = true");
        }
        return new K7637Model(slot);
    }

    static Keyboard keys(Slot slot, Keyboard.Switches switches) {
        return new Keyboard(slot, slot.files().table(K7637.class, "k7637-keys.toml"), switches);
    }

    /** What the jumpers add to the type byte (section 2.1.1). */
    static int jumpers(Slot slot) {
        return (slot.get(JUMPER_E2_1) ? 2 : 0) | (slot.get(JUMPER_E2_2) ? 1 : 0);
    }

    /** {@code lit} is asked with a lamp's bit in the latch. */
    static void publishLamps(Slot slot, IntPredicate lit) {
        for (int lamp = 0; lamp < FUNCTION_LAMPS.size(); lamp++) {
            int bit = lamp;
            slot.publish("g0" + lamp, new Lamp(FUNCTION_LAMPS.get(lamp), () -> lit.test(bit)));
        }
        slot.publish("lock", new Lamp("LOCK", () -> lit.test(LOCK_LAMP)));
        slot.publish("error", new Lamp("ERROR", () -> lit.test(ERROR_LAMP)));
    }
}

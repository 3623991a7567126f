package org.afterglow.machines.k1520.keyboard;

import java.util.List;
import java.util.Set;
import org.afterglow.bus.card.Card;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.data.Hex;
import org.afterglow.bus.input.Keyboard;
import org.afterglow.bus.inspect.EventLog;
import org.afterglow.bus.state.State;
import org.afterglow.bus.time.Time;
import org.afterglow.bus.time.Timer;
import org.afterglow.z80.chip.SioChannel;

/**
 * What the {@link K7637} does, with the codes and times of its firmware, which is not itself run. Not modelled: its greeting
 * at power-on, and garbled bytes on a channel that is not set to 9600 bit/s.
 */
final class K7637Model implements Card {
    /** The firmware counts time in scans of the key matrix. */
    static final long SCAN = 5450 * Time.MICROSECOND;

    private static final long DEBOUNCE = 2 * SCAN;
    private static final long REPEAT_DELAY = 91 * SCAN;
    private static final long REPEAT_PERIOD = 17 * SCAN;
    private static final Set<Integer> REPEATING = Set.of(0x20, 0x5F, 0x94, 0x95, 0x96, 0x97);

    /** Half a scan until the firmware looks, and 1.1 ms in which the count must stand still. */
    private static final long COMMAND_DELAY = SCAN / 2 + 1100 * Time.MICROSECOND;

    private static final int PREFIX_EDGES = 5;
    private static final int TYPE_BYTE = 0x80;
    private static final int FIRST_OPERATOR_CODE = 0xA9;
    private static final int MAX_WAITING = 16;
    private static final String SHIFT = "SHIFT";
    private static final String CTRL = "CTRL";
    private static final String LOCK = "LOCK";

    private final SioChannel channel;
    private final Keyboard keyboard;
    private final K7637Indicators indicators;
    private final SerialSender sender;
    private final Timer repeat;
    private final Timer commandComplete;
    private final EventLog log;
    private final int typeByte;
    private final boolean secondTable;

    private String repeatingKey = "";
    private int repeatingCode;
    private int edges;
    private int operatorLines;

    K7637Model(Slot slot) {
        channel = slot.connect(SerialSender.CONNECT, SioChannel.class);
        log = slot.publish("line", new EventLog());
        typeByte = TYPE_BYTE | K7637.jumpers(slot);
        secondTable = slot.get(K7637.JUMPER_E2_2);
        keyboard = K7637.keys(slot, this::keyMoved);
        indicators = new K7637Indicators(slot);
        sender = new SerialSender(slot, MAX_WAITING, this::deliver);
        keyboard.paceBy(() -> sender.isBusy() || !channel.isDrained());
        repeat = slot.timer("repeat", this::repeatKey);
        commandComplete = slot.timer("command", this::obey);
        channel.onTransmit(this::countEdges);
        slot.settings().watch(K7637.OPERATOR_KEY, lines -> {
            reportOperatorLines(lines ^ operatorLines);
            operatorLines = lines;
        });
    }

    private void keyMoved(String key, boolean down) {
        if (down || key.equals(repeatingKey)) {
            repeat.cancel();
        }
        if (!down) {
            return;
        }
        if (key.equals(LOCK) || key.equals(SHIFT)) {
            indicators.setLocked(key.equals(LOCK));
        }
        keyboard.map().code(key, level()).ifPresent(code -> {
            sender.send(code, DEBOUNCE);
            if (REPEATING.contains(code)) {
                repeatingKey = key;
                repeatingCode = code;
                repeat.after(DEBOUNCE + REPEAT_DELAY);
            }
        });
    }

    /** CTRL or jumper E2:2 selects a second code table, in which the two levels of all keys but the letters have changed places. */
    private List<String> level() {
        boolean shifted = indicators.isLocked() || keyboard.isDown(SHIFT);
        if (keyboard.isDown(CTRL) || secondTable) {
            return shifted ? List.of(CTRL) : List.of(SHIFT, CTRL);
        }
        return shifted ? List.of(SHIFT) : List.of();
    }

    private void repeatKey() {
        sender.send(repeatingCode);
        repeat.after(REPEAT_PERIOD);
    }

    private void deliver(int code) {
        if (log.isOn()) {
            log.event("sent " + Hex.octet(code));
        }
        channel.receiveByte(code);
    }

    /** The keyboard has no receiver, only a counter of the line's rising edges (section 2.2.3). */
    private void countEdges(int value) {
        int bits = (value | 0x100) << 1;
        edges = (edges + Integer.bitCount(bits & ~(bits << 1))) & 0x0F;
        commandComplete.after(COMMAND_DELAY);
    }

    private void obey() {
        if (edges == PREFIX_EDGES) {
            return;
        }
        int command = edges;
        edges = 0;
        if (log.isOn()) {
            log.event("command of " + command + " edges");
        }
        switch (command) {
            case 1, 6 -> indicators.reset();
            case 2 -> indicators.toggleError();
            case 3 -> indicators.beep();
            case 4 -> indicators.toggle(0);
            case 7, 8, 9, 10 -> indicators.toggle(command - 6);
            default -> {
                return;
            }
        }
        sender.send(typeByte);
        if (command == 1 || command == 6) {
            reportOperatorLines(operatorLines);
        }
    }

    private void reportOperatorLines(int lines) {
        for (int line = 0; line < 3; line++) {
            if ((lines >> line & 1) != 0) {
                sender.send(FIRST_OPERATOR_CODE + line, DEBOUNCE);
            }
        }
    }

    /** /RESET does not reach the keyboard; only text that waits to be typed is dropped. */
    @Override
    public void reset() {
        keyboard.reset();
    }

    @Override
    public void state(State state) {
        state.part("keyboard", keyboard).part("indicators", indicators);
        sender.state(state);
        repeatingKey = state.field("repeatingKey", repeatingKey);
        repeatingCode = state.octet("repeatingCode", repeatingCode);
        edges = state.field("edges", edges, 0, 0x0F);
    }
}

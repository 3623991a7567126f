package org.afterglow.machines.k1520.keyboard;

import java.util.List;
import java.util.Set;
import org.afterglow.bus.card.Card;
import org.afterglow.bus.card.CardType;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.input.Keyboard;
import org.afterglow.bus.signal.Lamp;
import org.afterglow.bus.state.State;
import org.afterglow.bus.time.Time;
import org.afterglow.bus.time.Timer;
import org.afterglow.z80.chip.SioChannel;

/**
 * The serial keyboard K7672, which sends characters or, on command, the scan codes of the PC/XT. No manual and no whole
 * dump of its Z8 firmware are known, so this is the protocol that the K8915's ROMs and BIOS use, with the times that
 * k1520emu estimates. Not modelled: its other character tables, and what the function keys send as characters.
 */
public final class K7672 implements Card {
    private static final long REPEAT_DELAY = 900 * Time.MILLISECOND;
    private static final long REPEAT_PERIOD = 100 * Time.MILLISECOND;

    /** Assumed. The K8915's ROM accepts 5 to 300 ms. */
    private static final long SELF_TEST_TIME = 50 * Time.MILLISECOND;

    /** Assumed. */
    private static final long BEEP_TIME = 100 * Time.MILLISECOND;

    private static final int BEL = 0x07;
    private static final int DC1 = 0x11;
    private static final int DC3 = 0x13;
    private static final char ESC = 0x1B;
    private static final int RELEASED = 0x80;
    private static final int MAX_WAITING = 32;
    private static final int MAX_SEQUENCE = 16;

    private static final String SHIFT = "Shift";
    private static final String LOCK = "Lock";
    private static final Set<String> NOT_REPEATING = Set.of(SHIFT, "RightShift", "Ctrl", LOCK, "Tab");

    /** In the order of ESC [ A to ESC [ D. As scan codes they are Shift and a key of the number pad. */
    private static final List<String> CURSOR_KEYS = List.of("Up", "Down", "Right", "Left");

    public static final CardType TYPE = new CardType(
            "k7672",
            "Robotron serial keyboard that sends characters or scan codes",
            Keyboard.options(SerialSender.CONNECT),
            K7672::new);

    private final Keyboard keyboard;
    private final KeyNumbers scanCodes;
    private final Beeper beeper;
    private final SerialSender sender;
    private final Timer repeat;
    private final Timer testEnds;

    private String sequence = "";
    private String repeatingKey = "";
    private boolean scanMode;
    private boolean stopped;
    private boolean capitals;
    private boolean holdLamp;

    private K7672(Slot slot) {
        SioChannel channel = slot.connect(SerialSender.CONNECT, SioChannel.class);
        keyboard = new Keyboard(slot, slot.files().table(K7672.class, "k7672-keys.toml"), this::keyMoved);
        scanCodes = new KeyNumbers(keyboard.map(), "scan-codes", RELEASED - 1);
        beeper = new Beeper(slot);
        sender = new SerialSender(slot, MAX_WAITING, channel::receiveByte);
        keyboard.paceBy(() -> stopped || sender.isBusy() || !channel.isDrained());
        repeat = slot.timer("repeat", this::repeatKey);
        testEnds = slot.timer("test", () -> sender.send(DC1));
        channel.onTransmit(this::receive);
        slot.publish("ready", new Lamp("READY", () -> !stopped));
        slot.publish("caps", new Lamp("CAPS", () -> capitals));
        slot.publish("hold", new Lamp("HOLD", () -> holdLamp));
    }

    private void keyMoved(String key, boolean down) {
        if (key.equals(repeatingKey)) {
            repeat.cancel();
        }
        if (down && !NOT_REPEATING.contains(key)) {
            repeatingKey = key;
            repeat.after(REPEAT_DELAY);
        }
        capitals ^= down && key.equals(LOCK);
        report(key, down);
    }

    private void repeatKey() {
        report(repeatingKey, true);
        repeat.after(REPEAT_PERIOD);
    }

    private void report(String key, boolean down) {
        if (stopped) {
            return;
        }
        if (scanMode) {
            sendScanCodes(key, down);
        } else if (down) {
            sendCharacters(key);
        }
    }

    private void sendScanCodes(String key, boolean down) {
        boolean addsShift = CURSOR_KEYS.contains(key) && !keyboard.isDown(SHIFT);
        if (addsShift && down) {
            scanCodes.of(SHIFT).ifPresent(sender::send);
        }
        scanCodes.of(key).ifPresent(code -> sender.send(down ? code : code | RELEASED));
        if (addsShift && !down) {
            scanCodes.of(SHIFT).ifPresent(code -> sender.send(code | RELEASED));
        }
    }

    private void sendCharacters(String key) {
        if (CURSOR_KEYS.contains(key)) {
            sender.send(ESC);
            sender.send('[');
            sender.send('A' + CURSOR_KEYS.indexOf(key));
            return;
        }
        List<String> down = keyboard.keysDown().stream()
                .map(each -> each.endsWith(SHIFT) ? SHIFT : each)
                .toList();
        keyboard.map()
                .code(key, down)
                .ifPresent(code -> sender.send(capitals && code >= 'a' && code <= 'z' ? code ^ 0x20 : code));
    }

    private void receive(int code) {
        switch (code) {
            case BEL -> beeper.beep(BEEP_TIME);
            case DC1, DC3 -> stopped = code == DC3;
            case ESC -> sequence = String.valueOf(ESC);
            default -> {
                if (!sequence.isEmpty()) {
                    continueSequence((char) code);
                }
            }
        }
    }

    /** A sequence is ESC and one character, or ESC [ and everything up to a letter. */
    private void continueSequence(char next) {
        String command = sequence.substring(1) + next;
        boolean complete = command.length() == 1 ? next != '[' : next >= '@';
        sequence = complete || command.length() >= MAX_SEQUENCE ? "" : sequence + next;
        if (complete) {
            obey(command);
        }
    }

    private void obey(String command) {
        switch (command) {
            case "c" -> restart(SELF_TEST_TIME);
            case "[2;0y" -> restart(0);
            case "[2;1y" -> testEnds.after(SELF_TEST_TIME);
            case "[?22h" -> scanMode = true;
            case "[?11h", "[?11l" -> capitals = command.endsWith("h");
            case "[?13h", "[?13l" -> holdLamp = command.endsWith("h");
            default -> {}
        }
    }

    private void restart(long testTime) {
        scanMode = false;
        stopped = false;
        capitals = false;
        holdLamp = false;
        sender.clear();
        repeat.cancel();
        testEnds.after(testTime);
    }

    /** /RESET does not reach the keyboard; only text that waits to be typed is dropped. */
    @Override
    public void reset() {
        keyboard.reset();
    }

    @Override
    public void state(State state) {
        state.part("keyboard", keyboard).part("beeper", beeper);
        sender.state(state);
        sequence = state.field("sequence", sequence);
        repeatingKey = state.field("repeatingKey", repeatingKey);
        scanMode = state.field("scanMode", scanMode);
        stopped = state.field("stopped", stopped);
        capitals = state.field("capitals", capitals);
        holdLamp = state.field("holdLamp", holdLamp);
    }
}

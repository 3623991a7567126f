package org.afterglow.machines.olivetti.p6060;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.afterglow.audio.Speaker;
import org.afterglow.audio.Tone;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.data.Hex;
import org.afterglow.bus.data.Table;
import org.afterglow.bus.inspect.EventLog;
import org.afterglow.bus.panel.FrontPanel;
import org.afterglow.bus.signal.Lamp;
import org.afterglow.bus.state.State;
import org.afterglow.bus.state.Stateful;
import org.afterglow.bus.time.Time;
import org.afterglow.bus.time.Timer;

/** The console's lamps and buzzer: a shift register that shows each sixteenth bit's word. */
final class ConsoleLamps implements Stateful {
    /** Set while the system awaits keys. The RUNNING lamp is then steady, and otherwise blinks. */
    private static final int AWAITS_KEYS = 0x0080;

    private static final int LINE_OVERFLOW = 0x0040;
    private static final int DEG_GRAD = 0x0020;
    private static final int ON_LINE = 0x0010;
    private static final int BUZZER = 0x0004;

    // Assumed: no source gives the pitch, the length or the rate of blinking.
    private static final Tone BUZZ = Tone.of(1200);
    private static final long BUZZ_TIME = 200 * Time.MILLISECOND;
    private static final long BLINK_TIME = 250 * Time.MILLISECOND;

    /** How long a word must stand before it is taken for a code that somebody is meant to read. */
    private static final long STANDS = 300 * Time.MILLISECOND;

    private final Slot slot;
    private final BooleanSupplier displayIsDark;
    private final EventLog log;
    private final Table codes;
    private final Speaker speaker;
    private final Timer buzzEnds;
    private final Timer stands;
    private final List<FrontPanel.Control> controls = new ArrayList<>();

    private int shifted;
    private int count;
    private int word;
    private long changed;
    private long lastBusy;

    ConsoleLamps(Slot slot, BooleanSupplier displayIsDark) {
        this.slot = slot;
        this.displayIsDark = displayIsDark;
        log = slot.publish("lamps", new EventLog());
        codes = slot.files().table(ConsoleLamps.class, "lamp-codes.toml");
        speaker = slot.publish("speaker", new Speaker(slot));
        buzzEnds = slot.timer("buzzer", speaker::silence);
        stands = slot.timer("lamps", () -> explanation().ifPresent(slot::notice));
        indicator("RUNNING", () -> has(AWAITS_KEYS) || slot.now() / BLINK_TIME % 2 == 0);
        indicator("LINE OVERFLOW", () -> has(LINE_OVERFLOW));
        indicator("DEG/GRAD", () -> has(DEG_GRAD));
        indicator("ON LINE", () -> has(ON_LINE));
        for (Button button : Button.values()) {
            controls.add(new FrontPanel.Button(lamp(button.label(), () -> has(button.lamp())), button.key()));
        }
    }

    private void indicator(String label, BooleanSupplier lit) {
        controls.add(new FrontPanel.Indicator(lamp(label, lit)));
    }

    private Lamp lamp(String label, BooleanSupplier lit) {
        return slot.publish(label.toLowerCase(Locale.ROOT).replaceAll("\\W", "-"), new Lamp(label, lit));
    }

    /** The lamps and lit buttons, and then one more control. */
    List<FrontPanel.Control> controls(FrontPanel.Control last) {
        List<FrontPanel.Control> all = new ArrayList<>(controls);
        all.add(last);
        return all;
    }

    void shiftIn(int bit) {
        shifted = (shifted << 1 | bit) & 0xFFFF;
        count = (count + 1) % Short.SIZE;
        if (count == 0) {
            show(shifted);
        }
    }

    private void show(int next) {
        if (!has(AWAITS_KEYS)) {
            lastBusy = slot.now();
        }
        if (next != word) {
            word = next;
            changed = slot.now();
            stands.after(STANDS);
            if (log.isOn()) {
                log.event(Hex.word(word));
            }
        }
        if (has(BUZZER)) {
            speaker.playFreeRunning(BUZZ);
            buzzEnds.after(BUZZ_TIME);
        }
    }

    private boolean has(int bits) {
        return (word & bits) != 0;
    }

    int word() {
        return word;
    }

    /** The bits of the word that have a lamp. */
    int shown() {
        return word & 0xFEF0;
    }

    /** When keys were last not awaited. */
    long lastBusy() {
        return has(AWAITS_KEYS) ? lastBusy : slot.now();
    }

    /** What the lamps mean, if they stand at a code with which the boot stops. It changes nothing in the machine. */
    Optional<String> explanation() {
        if (slot.now() - changed < STANDS || !displayIsDark.getAsBoolean()) {
            return Optional.empty();
        }
        return codes.find(Hex.word(word))
                .map(text -> "the boot has stopped with lamp code " + Hex.word(word) + ": " + text.asText());
    }

    void reset() {
        count = 0;
        show(0);
    }

    @Override
    public void state(State state) {
        state.part("speaker", speaker);
        shifted = state.word("shifted", shifted);
        count = state.field("count", count) & 0xF;
        word = state.field("word", word) & 0xFFFF;
        changed = state.time("changed", changed);
        lastBusy = state.time("lastBusy", lastBusy);
    }
}

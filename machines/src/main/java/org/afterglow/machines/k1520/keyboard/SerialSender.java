package org.afterglow.machines.k1520.keyboard;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntConsumer;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.state.State;
import org.afterglow.bus.state.Stateful;
import org.afterglow.bus.time.Time;
import org.afterglow.bus.time.Timer;

/** Sends a serial keyboard's codes one after the other, at 9600 bit/s. A code that finds the queue full is lost. */
final class SerialSender implements Stateful {
    static final Option<String> CONNECT = Option.connector("connect", "the serial channel that it is plugged into")
            .orElse("serial.keyboard");

    private static final long BYTE_TIME = 10 * Time.SECOND / 9600;

    private final int capacity;
    private final IntConsumer receiver;
    private final Timer byteSent;
    private final Deque<Integer> waiting = new ArrayDeque<>();

    /** {@code receiver} gets each code as its last bit ends. */
    SerialSender(Slot slot, int capacity, IntConsumer receiver) {
        this.capacity = capacity;
        this.receiver = receiver;
        byteSent = slot.timer("line", this::deliver);
    }

    boolean isBusy() {
        return !waiting.isEmpty();
    }

    void send(int code) {
        send(code, 0);
    }

    /** The delay counts only if the line is idle. */
    void send(int code, long delay) {
        if (waiting.size() < capacity) {
            waiting.add(code);
        }
        if (!byteSent.isSet()) {
            byteSent.after(delay + BYTE_TIME);
        }
    }

    void clear() {
        waiting.clear();
    }

    private void deliver() {
        if (isBusy()) {
            receiver.accept(waiting.remove());
        }
        if (isBusy()) {
            byteSent.after(BYTE_TIME);
        }
    }

    @Override
    public void state(State state) {
        state.numbers("waiting", waiting, 0, 0xFF);
    }
}

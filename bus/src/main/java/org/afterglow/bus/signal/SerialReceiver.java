package org.afterglow.bus.signal;

import java.util.function.IntConsumer;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.state.State;
import org.afterglow.bus.state.Stateful;
import org.afterglow.bus.time.Scheduler;
import org.afterglow.bus.time.Time;
import org.afterglow.bus.time.Timer;

/**
 * Assembles asynchronous characters from a {@link SerialLine}, which it owns. As a UART does, it counts from the start
 * bit's edge and samples in the middle of its own bits, so a sender at another speed gives wrong characters.
 *
 * <p>Its timer runs on between characters. That keeps a loosely coupled sender from lagging by more than one character, so
 * each arrives on time.
 */
public final class SerialReceiver implements Stateful {
    private static final int MAX_BITS = 30;
    private static final int IDLE = -1;

    private final Scheduler scheduler;
    private final SerialLine line = new SerialLine();
    private final IntConsumer listener;
    private final Timer frameEnds;

    private long bitTime = Time.NEVER;
    private int frameBits = 1;
    private long start;
    private int sampled = IDLE;
    private int bits;

    /**
     * Makes one that is switched off.
     *
     * @param name that of its timer
     * @param listener gets each frame in the middle of its stop bit: what followed the start bit, lowest bit first, and
     *     ones above that
     */
    public SerialReceiver(String name, Scheduler scheduler, IntConsumer listener) {
        this.scheduler = scheduler;
        this.listener = listener;
        frameEnds = scheduler.timer(name, this::finishFrame);
        line.onChange(this::edge);
    }

    public SerialLine line() {
        return line;
    }

    /**
     * Sets the format. A change loses the character in progress.
     *
     * @param newBitTime {@link Time#NEVER} switches the receiver off
     * @param newFrameBits data, parity and one stop bit
     */
    public void configure(long newBitTime, int newFrameBits) {
        if (!isValid(newBitTime, newFrameBits)) {
            throw new IllegalArgumentException(newFrameBits + " bits of " + newBitTime + " ps");
        }
        if (newBitTime != bitTime || newFrameBits != frameBits) {
            bitTime = newBitTime;
            frameBits = newFrameBits;
            sampled = IDLE;
            awaitFrame();
        }
    }

    /** Whether a character is on its way in. */
    public boolean isBusy() {
        return sampled != IDLE;
    }

    private static boolean isValid(long bitTime, int frameBits) {
        return bitTime > 0 && frameBits >= 1 && frameBits <= MAX_BITS;
    }

    private void edge(boolean high) {
        if (isBusy()) {
            sample(!high);
            if (sampled == 0) { // too short for a start bit
                sampled = IDLE;
            }
        } else if (!high && frameEnds.isSet()) {
            start = scheduler.now();
            sampled = 0;
            bits = 0;
            awaitFrame();
        }
    }

    /** Takes the samples that are due, during all of which the line had this level. */
    private void sample(boolean high) {
        while (sampled <= frameBits && start + bitTime / 2 + sampled * bitTime <= scheduler.now()) {
            bits |= (high ? 1 : 0) << sampled++;
        }
    }

    private void finishFrame() {
        boolean complete = isBusy();
        if (complete) {
            sample(line.isHigh());
            sampled = IDLE;
        }
        awaitFrame();
        if (complete) {
            listener.accept(bits >> 1 | -1 << frameBits);
        }
    }

    private void awaitFrame() {
        if (bitTime > Time.LIMIT / MAX_BITS / MAX_BITS) {
            frameEnds.cancel();
        } else {
            frameEnds.after(frameBits * bitTime + bitTime / 2);
        }
    }

    @Override
    public void state(State state) {
        state.part("line", line);
        bitTime = state.field("bitTime", bitTime);
        frameBits = state.field("frameBits", frameBits);
        start = state.time("start", start);
        sampled = state.field("sampled", sampled, IDLE, MAX_BITS + 1);
        bits = state.field("bits", bits);
        if (!isValid(bitTime, frameBits)) {
            throw new BadInputException("a serial receiver's saved format is not valid");
        }
    }
}

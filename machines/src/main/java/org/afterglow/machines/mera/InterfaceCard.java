package org.afterglow.machines.mera;

import java.util.List;
import org.afterglow.bus.card.Card;
import org.afterglow.bus.card.CardType;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.state.State;

/**
 * A card of our own design that lets a processor be the terminal's host. It is two shift registers and no more.
 *
 * <pre>
 * port  write                                  read
 * +0    row                                    bit 0: a word has come; bit 1: XMIT REQ; bit 7: busy
 * +1    column                                 that word's CK in bits 0-2, and its read bit in bit 3
 * +2    code, and CB in bits 6-7; sends all    that word's code; lets the next word come
 * </pre>
 */
final class InterfaceCard implements Card, Line.Host {
    private static final Option<Integer> PORT =
            Option.hex("port", 0, 0xFD, 1, "the first of its three ports").orElse(0x40);

    static final CardType TYPE = new CardType(
            "mera-interface",
            "Lets a Z80 drive a MERA-7951's line (our design)",
            List.of(PORT, Line.CONNECT),
            InterfaceCard::new);

    private static final int WORD_READY = 0x01;
    private static final int REQUEST = 0x02;
    private static final int BUSY = 0x80;
    private static final int READ_REPLY = 0x08;

    private final Line line;
    private int row;
    private int column;
    private int received;
    private boolean full;

    private InterfaceCard(Slot slot) {
        line = Line.connect(slot, this);
        slot.bus().ports().mapRegisters(slot.id(), slot.get(PORT), 3, this::in, this::out);
    }

    private int in(int offset) {
        KeyWord word = KeyWord.ofWire(received);
        return switch (offset) {
            case 0 -> (full ? WORD_READY : 0) | (line.requestsTransmit() ? REQUEST : 0) | (line.isBusy() ? BUSY : 0);
            case 1 -> word.modeBits() | (word.read() ? READ_REPLY : 0);
            default -> {
                empty();
                yield word.code();
            }
        };
    }

    private void out(int offset, int value) {
        switch (offset) {
            case 0 -> row = value & 0x0F;
            case 1 -> column = value & 0x3F;
            default -> line.send(new CommandWord(row, column, value & 0x3F, value >> 6));
        }
    }

    private void empty() {
        full = false;
        line.transmitEnabled();
    }

    @Override
    public boolean enablesTransmit() {
        return !full;
    }

    @Override
    public void received(KeyWord word) {
        received = word.wire();
        full = true;
    }

    @Override
    public void reset() {
        empty();
    }

    @Override
    public void state(State state) {
        row = state.field("row", row, 0, 0x0F);
        column = state.field("column", column, 0, 0x3F);
        received = state.field("received", received, 0, (1 << CommandWord.BITS) - 1);
        full = state.field("full", full);
    }
}

package org.afterglow.z80.translator;

/** The bytes that select an operation, up to three, as an {@code int}: a leading 1, and then each in turn. */
final class Opcode {
    static final int NONE = 1;

    private Opcode() {}

    static int append(int opcode, int next) {
        return opcode << 8 | next;
    }

    static int length(int opcode) {
        return Integer.numberOfTrailingZeros(Integer.highestOneBit(opcode)) / 8;
    }

    static int byteAt(int opcode, int index) {
        return opcode >> 8 * (length(opcode) - 1 - index) & 0xFF;
    }
}

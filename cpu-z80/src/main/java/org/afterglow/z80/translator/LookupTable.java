package org.afterglow.z80.translator;

import org.afterglow.bus.internal.FastMemory;

/** An array that translated code indexes: a constant table of the interpreter, or one of the memory space's two. */
final class LookupTable {
    /** The name of every generated class. */
    static final String GENERATED = "org/afterglow/z80/Translated";

    static final LookupTable VIEW = new LookupTable(new JvmMember(GENERATED, "view", "[B"), new char[0]);
    static final LookupTable TRAPS = new LookupTable(new JvmMember(GENERATED, "traps", "[B"), new char[0]);

    final JvmMember field;

    /** The bits that can be set in an element. */
    final int bits;

    private final char[] constants;
    private final int bitsAfterFirst;

    LookupTable(JvmMember field, char[] constants) {
        this.field = field;
        this.constants = constants;
        int later = 0;
        for (int index = 1; index < constants.length; index++) {
            later |= constants[index];
        }
        bitsAfterFirst = later;
        bits = isConstant() ? later | constants[0] : -1;
    }

    /** The byte of the view at an address. */
    static SymbolicValue byteAt(SymbolicValue address) {
        return Algebra.and(Algebra.element(VIEW, address), 0xFF);
    }

    static SymbolicValue readTrapAt(SymbolicValue address) {
        return Algebra.and(Algebra.element(TRAPS, address), FastMemory.READ_TRAP);
    }

    boolean isConstant() {
        return constants.length > 0;
    }

    int get(int index) {
        return constants[index];
    }

    /** Whether these bits show just that the index is zero, as the Z flag does. */
    boolean marksZero(int mask) {
        return isConstant() && (constants[0] & mask) != 0 && (bitsAfterFirst & mask) == 0;
    }
}

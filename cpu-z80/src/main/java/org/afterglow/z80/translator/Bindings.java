package org.afterglow.z80.translator;

/** Values to put in the place of symbols, which are registers and operand bytes. */
final class Bindings {
    private final SymbolicValue[] values = new SymbolicValue[SymbolicValue.SYMBOLS];

    /** A bit for each symbol that has a value. */
    private int bound;

    Bindings copy() {
        Bindings copy = new Bindings();
        System.arraycopy(values, 0, copy.values, 0, values.length);
        copy.bound = bound;
        return copy;
    }

    void put(SymbolicValue symbol, SymbolicValue value) {
        values[symbol.number] = value;
        bound |= symbol.reads;
    }

    /** These symbols, as a bit mask, stand for themselves again. */
    void remove(int symbols) {
        bound &= ~symbols;
    }

    /** The value with its symbols replaced, in its simplest form. */
    SymbolicValue resolve(SymbolicValue value) {
        if ((value.reads & bound) == 0) {
            return value;
        }
        if (value.kind == SymbolicValue.Kind.SYMBOL) {
            return values[value.number];
        }
        SymbolicValue[] operands = new SymbolicValue[value.operands.length];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = resolve(value.operands[i]);
        }
        return Algebra.withOperands(value, operands);
    }
}

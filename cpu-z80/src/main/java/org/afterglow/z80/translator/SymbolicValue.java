package org.afterglow.z80.translator;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An {@code int} expression without side effects. {@link Algebra} builds the compound ones. */
final class SymbolicValue {
    enum Kind {
        CONSTANT,
        /** What a register holds before the instruction or after the last commit; in a template also an operand byte. */
        SYMBOL,
        /** The result of an earlier part of the same instruction. */
        KEPT,
        /** A JVM instruction, whose opcode is the number. */
        OPERATION,
        ELEMENT,
        /** A pure static method. */
        FUNCTION,
        /** The core or a table, on its way through the interpreter's code. */
        REFERENCE
    }

    static final SymbolicValue ZERO = of(0);

    /** First the registers, then the bytes of an instruction. */
    static final int SYMBOLS = CoreRegister.ALL.size() + GuestInstruction.MAX_LENGTH;

    private static final SymbolicValue[] REGISTERS = new SymbolicValue[CoreRegister.ALL.size()];

    static {
        for (CoreRegister register : CoreRegister.ALL) {
            REGISTERS[register.index()] = new SymbolicValue(Kind.SYMBOL, register.index(), register, register.bits);
        }
    }

    final Kind kind;
    final int number;
    final SymbolicValue[] operands;

    /** The bits that can be set. */
    final int bits;

    /** A bit for each symbol that it depends on. */
    final int reads;

    private final @Nullable Object subject;
    private final int hash;

    SymbolicValue(Kind kind, int number, @Nullable Object subject, int bits, SymbolicValue... operands) {
        this.kind = kind;
        this.number = number;
        this.subject = subject;
        this.operands = operands;
        this.bits = bits;
        int symbols = kind == Kind.SYMBOL ? 1 << number : 0;
        int sum = bits + number;
        for (SymbolicValue operand : operands) {
            symbols |= operand.reads;
            sum = 31 * sum + operand.hash;
        }
        reads = symbols;
        hash = sum;
    }

    static SymbolicValue of(int constant) {
        return new SymbolicValue(Kind.CONSTANT, constant, null, constant);
    }

    static SymbolicValue of(CoreRegister register) {
        return REGISTERS[register.index()];
    }

    /** The byte that lies this far into the instruction. */
    static SymbolicValue operandByte(int offset) {
        return new SymbolicValue(Kind.SYMBOL, REGISTERS.length + offset, null, 0xFF);
    }

    static SymbolicValue keptByte(int number) {
        return new SymbolicValue(Kind.KEPT, number, null, 0xFF);
    }

    static SymbolicValue reference(Object subject) {
        return new SymbolicValue(Kind.REFERENCE, 0, subject, -1);
    }

    /** The register, array or method. */
    <T> T subject(Class<T> type) {
        return type.cast(Objects.requireNonNull(subject));
    }

    boolean isConstant() {
        return kind == Kind.CONSTANT;
    }

    boolean is(int opcode) {
        return kind == Kind.OPERATION && number == opcode;
    }

    /** Whether this is that operation with a constant on its right, which {@link #constant} then gives. */
    boolean isWithConstant(int opcode) {
        return is(opcode) && right().isConstant();
    }

    int constant() {
        return right().number;
    }

    SymbolicValue left() {
        return operands[0];
    }

    SymbolicValue right() {
        return operands[1];
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // subjects are unique, and shared operands end the descent
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof SymbolicValue that
                        && hash == that.hash
                        && kind == that.kind
                        && number == that.number
                        && subject == that.subject
                        && Arrays.equals(operands, that.operands));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}

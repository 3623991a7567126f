package org.afterglow.z80.translator;

import static org.objectweb.asm.Opcodes.I2B;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IXOR;

/**
 * Builds values in their simplest form. It follows single bits, which HotSpot does not: that is how flags that nobody
 * tests, and the halves of a pair that nobody wants, drop out.
 */
final class Algebra {
    /** Deep enough to take F apart; a bound, because operands are shared. */
    private static final int DEPTH = 6;

    private Algebra() {}

    static SymbolicValue apply(int opcode, SymbolicValue left, SymbolicValue right) {
        if (left.isConstant() && right.isConstant()) {
            return SymbolicValue.of(fold(opcode, left.number, right.number));
        }
        if (left.isConstant() && opcode != ISUB && opcode != ISHL && opcode != ISHR) {
            return apply(opcode, right, left);
        }
        if (right.isConstant()) {
            return withConstant(opcode, left, right.number);
        }
        if (left.equals(right) && (opcode == IAND || opcode == IOR)) {
            return left;
        }
        if (left.equals(right) && (opcode == IXOR || opcode == ISUB)) {
            return SymbolicValue.ZERO;
        }
        if (opcode == IOR && left.isWithConstant(IAND) && right.isWithConstant(IAND)) {
            if (left.left().equals(right.left())) {
                return and(left.left(), left.constant() | right.constant());
            }
        }
        return operation(opcode, left, right);
    }

    static SymbolicValue add(SymbolicValue value, int constant) {
        return apply(IADD, value, SymbolicValue.of(constant));
    }

    /** A sum that wraps round at 16 bits. */
    static SymbolicValue wordAfter(SymbolicValue value, int distance) {
        return and(add(value, distance), 0xFFFF);
    }

    static SymbolicValue and(SymbolicValue value, int mask) {
        return apply(IAND, value, SymbolicValue.of(mask));
    }

    static SymbolicValue or(SymbolicValue left, SymbolicValue right) {
        return apply(IOR, left, right);
    }

    static SymbolicValue signedByte(SymbolicValue value) {
        SymbolicValue low = within(value, 0xFF);
        return low.isConstant()
                ? SymbolicValue.of((byte) low.number)
                : new SymbolicValue(SymbolicValue.Kind.OPERATION, I2B, null, -1, low);
    }

    static SymbolicValue element(LookupTable array, SymbolicValue index) {
        return array.isConstant() && index.isConstant()
                ? SymbolicValue.of(array.get(index.number))
                : new SymbolicValue(SymbolicValue.Kind.ELEMENT, 0, array, array.bits, index);
    }

    static SymbolicValue function(JvmMember method, SymbolicValue... arguments) {
        return new SymbolicValue(SymbolicValue.Kind.FUNCTION, 0, method, -1, arguments);
    }

    /** A value that agrees with this one in the bits of the mask, and may hold anything in the others. */
    static SymbolicValue within(SymbolicValue value, int mask) {
        return prune(value, mask, DEPTH);
    }

    /** The same compound value, of other operands. */
    static SymbolicValue withOperands(SymbolicValue value, SymbolicValue[] operands) {
        return switch (value.kind) {
            case ELEMENT -> element(value.subject(LookupTable.class), operands[0]);
            case OPERATION -> value.is(I2B) ? signedByte(operands[0]) : apply(value.number, operands[0], operands[1]);
            default -> function(value.subject(JvmMember.class), operands);
        };
    }

    private static SymbolicValue withConstant(int opcode, SymbolicValue value, int constant) {
        if (constant == 0) {
            return opcode == IAND || opcode == IMUL ? SymbolicValue.ZERO : value;
        }
        boolean associative = opcode != ISUB && opcode != ISHL && opcode != ISHR;
        if (associative && value.isWithConstant(opcode)) {
            return withConstant(opcode, value.left(), fold(opcode, value.constant(), constant));
        }
        return switch (opcode) {
            case ISUB -> add(value, -constant);
            case IAND -> mask(within(value, constant), constant);
            case ISHR -> shiftRight(within(value, -1 << constant), constant);
            case ISHL ->
                value.isWithConstant(ISHR) && value.constant() == constant
                        ? and(value.left(), -1 << constant)
                        : operation(ISHL, value, SymbolicValue.of(constant));
            default -> operation(opcode, value, SymbolicValue.of(constant));
        };
    }

    private static SymbolicValue mask(SymbolicValue value, int mask) {
        if (value.isConstant()) {
            return SymbolicValue.of(value.number & mask);
        }
        return (value.bits & ~mask) == 0 ? value : operation(IAND, value, SymbolicValue.of(mask));
    }

    private static SymbolicValue shiftRight(SymbolicValue value, int count) {
        if (value.isConstant()) {
            return SymbolicValue.of(value.number >> count);
        }
        boolean undoesShift =
                value.isWithConstant(ISHL) && value.constant() == count && value.left().bits >>> (31 - count) == 0;
        return undoesShift ? value.left() : operation(ISHR, value, SymbolicValue.of(count));
    }

    private static SymbolicValue prune(SymbolicValue value, int mask, int depth) {
        if ((value.bits & mask) == 0) {
            return SymbolicValue.ZERO;
        }
        if (depth == 0 || (value.bits & ~mask) == 0 || value.kind != SymbolicValue.Kind.OPERATION) {
            return value;
        }
        if (value.is(IOR) || value.is(IXOR)) {
            return rebuild(value, prune(value.left(), mask, depth - 1), prune(value.right(), mask, depth - 1));
        }
        if (value.is(I2B) || !value.right().isConstant()) {
            return value;
        }
        SymbolicValue left = value.left();
        int constant = value.constant();
        return switch (value.number) {
            case IAND ->
                (left.bits & mask & ~constant) == 0
                        ? prune(left, mask, depth - 1)
                        : rebuild(value, prune(left, mask & constant, depth - 1), value.right());
            case ISHL -> rebuild(value, prune(left, mask >>> constant, depth - 1), value.right());
            case ISHR ->
                mask >>> (31 - constant) == 0
                        ? rebuild(value, prune(left, mask << constant, depth - 1), value.right())
                        : value;
            case IADD ->
                left.isWithConstant(IAND) && (upToHighest(mask) & ~left.constant()) == 0
                        ? add(left.left(), constant)
                        : value;
            default -> value;
        };
    }

    /** Keeps the old value where nothing dropped out, so that it stays shared. */
    private static SymbolicValue rebuild(SymbolicValue old, SymbolicValue left, SymbolicValue right) {
        if (left.equals(old.left()) && right.equals(old.right())) {
            return old;
        }
        return switch (old.number) {
            case IAND -> mask(left, right.number);
            case ISHR -> shiftRight(left, right.number);
            default -> apply(old.number, left, right);
        };
    }

    private static SymbolicValue operation(int opcode, SymbolicValue left, SymbolicValue right) {
        int bits = switch (opcode) {
            case IAND -> left.bits & right.bits;
            case IOR, IXOR -> left.bits | right.bits;
            case IADD -> (left.bits | right.bits) < 0 ? -1 : upToHighest(left.bits + right.bits);
            case ISHL, ISHR -> right.isConstant() ? fold(opcode, left.bits, right.number) : -1;
            default -> -1;
        };
        return bits == 0
                ? SymbolicValue.ZERO
                : new SymbolicValue(SymbolicValue.Kind.OPERATION, opcode, null, bits, left, right);
    }

    private static int upToHighest(int bits) {
        return -1 >>> Integer.numberOfLeadingZeros(bits);
    }

    private static int fold(int opcode, int left, int right) {
        return switch (opcode) {
            case IADD -> left + right;
            case ISUB -> left - right;
            case IMUL -> left * right;
            case IAND -> left & right;
            case IOR -> left | right;
            case IXOR -> left ^ right;
            case ISHL -> left << right;
            case ISHR -> left >> right;
            default -> throw new IllegalArgumentException("JVM opcode " + opcode);
        };
    }
}

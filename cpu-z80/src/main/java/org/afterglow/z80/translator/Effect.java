package org.afterglow.z80.translator;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one guest instruction does: a tree with a leaf for each way through it. Values refer to the registers before it. */
sealed interface Effect {
    record Branch(SymbolicValue test, Effect ifZero, Effect otherwise) implements Effect {}

    /** Reads a byte now, since a later call may change it. */
    record Keep(SymbolicValue value, SymbolicValue result, Effect next) implements Effect {}

    /**
     * Calls a machine cycle of the core, which may wait, end the slice or change memory.
     *
     * @param start the T-states of the instruction that come before it
     * @param end the same with its own, if nothing makes it wait
     */
    record Call(
            JvmMember method,
            List<SymbolicValue> arguments,
            @Nullable SymbolicValue result,
            int start,
            int end,
            Effect next)
            implements Effect {}

    /**
     * Leaves the whole instruction to the interpreter. Nothing has been changed yet.
     *
     * @param forItsCode whether a patched byte of it is the cause, and not an access
     */
    record Decline(boolean forItsCode) implements Effect {
        /** The registers that must be up to date. No instruction that accesses memory looks at Q. */
        int needs() {
            return forItsCode ? CoreRegister.EVERY : CoreRegister.ALL_BUT_TRAIL;
        }
    }

    record Assignment(CoreRegister register, SymbolicValue value) {}

    record Store(SymbolicValue address, SymbolicValue value) {}

    enum StackUse {
        NONE,
        PUSH,
        OTHER
    }

    /**
     * Makes all stores and assignments at once.
     *
     * @param target the next instruction's address, or {@link #COMPUTED} if it is assigned to PC
     * @param end the address after this instruction, or 0 if its place is not known
     * @param called whether a {@link Call} lies on the way here
     */
    record Finish(
            Assignment[] assignments, Store[] stores, int target, int end, int states, boolean called, StackUse stack)
            implements Effect {
        static final int COMPUTED = -1;

        boolean isComputed() {
            return target == COMPUTED;
        }

        boolean isCall() {
            return stack == StackUse.PUSH && target != end;
        }
    }
}

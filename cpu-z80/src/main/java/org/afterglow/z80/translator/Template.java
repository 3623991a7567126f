package org.afterglow.z80.translator;

import java.util.Arrays;
import java.util.List;
import org.afterglow.z80.translator.Effect.Assignment;

/**
 * What an opcode does wherever it stands. Its address is the register PC, and its operands are
 * {@linkplain SymbolicValue#operandByte symbols}.
 *
 * @param length in bytes; of a prefix, up to and with the opcode byte that must follow
 * @param operands the offsets of its operand bytes
 * @param makesCalls if so, every access of the instruction has to be a call
 */
record Template(Effect tree, int length, int[] operands, boolean isPrefix, boolean makesCalls) {
    /**
     * The tree with symbols replaced.
     *
     * @param end the address after the instruction, or 0 if its place is not known
     * @param finishes gets the leaves that complete the instruction
     */
    Effect bind(Bindings bindings, int end, List<Effect.Finish> finishes) {
        return bind(tree, bindings, end, finishes);
    }

    private static Effect bind(Effect effect, Bindings bindings, int end, List<Effect.Finish> finishes) {
        if (effect instanceof Effect.Finish finish) {
            Effect.Finish bound = bindFinish(finish, bindings, end);
            finishes.add(bound);
            return bound;
        } else if (effect instanceof Effect.Branch branch) {
            return new Effect.Branch(
                    bindings.resolve(branch.test()),
                    bind(branch.ifZero(), bindings, end, finishes),
                    bind(branch.otherwise(), bindings, end, finishes));
        } else if (effect instanceof Effect.Call call) {
            List<SymbolicValue> arguments =
                    call.arguments().stream().map(bindings::resolve).toList();
            Effect next = bind(call.next(), bindings, end, finishes);
            return new Effect.Call(call.method(), arguments, call.result(), call.start(), call.end(), next);
        }
        return effect;
    }

    /** A PC that turns out to be constant becomes the target. */
    private static Effect.Finish bindFinish(Effect.Finish finish, Bindings bindings, int end) {
        Assignment[] assignments = new Assignment[finish.assignments().length];
        int count = 0;
        int target = Effect.Finish.COMPUTED;
        for (Assignment assignment : finish.assignments()) {
            SymbolicValue value = bindings.resolve(assignment.value());
            if (assignment.register() == CoreRegister.PC && value.isConstant()) {
                target = value.number;
            } else {
                assignments[count++] = new Assignment(assignment.register(), value);
            }
        }
        Effect.Store[] stores = new Effect.Store[finish.stores().length];
        for (int i = 0; i < stores.length; i++) {
            Effect.Store store = finish.stores()[i];
            stores[i] = new Effect.Store(bindings.resolve(store.address()), bindings.resolve(store.value()));
        }
        return new Effect.Finish(
                Arrays.copyOf(assignments, count),
                stores,
                target,
                end,
                finish.states(),
                finish.called(),
                finish.stack());
    }
}

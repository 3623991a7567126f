package org.afterglow.z80.translator;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The registers' values along a straight run of instructions. No code is written until a commit, so that values that are
 * overwritten before then cost nothing.
 */
final class PendingRegisters {
    private final MethodVisitor out;
    private final ValueWriter values;
    private final Bindings registers;
    private int changed;

    PendingRegisters(MethodVisitor out, ValueWriter values) {
        this(out, values, new Bindings(), 0);
    }

    private PendingRegisters(MethodVisitor out, ValueWriter values, Bindings registers, int changed) {
        this.out = out;
        this.values = values;
        this.registers = registers;
        this.changed = changed;
    }

    PendingRegisters copy() {
        return new PendingRegisters(out, values, registers.copy(), changed);
    }

    /** A value of the next instruction, in terms of what the variables hold now. */
    SymbolicValue resolve(SymbolicValue value) {
        return registers.resolve(value);
    }

    /** Applies an instruction. Its stores are written at once, as pending values may read what they overwrite. */
    void apply(Effect.Finish finish, int needed) {
        List<SymbolicValue> stores = new ArrayList<>();
        for (Effect.Store store : finish.stores()) {
            stores.addAll(ValueWriter.operandsOfStore(resolve(store.address()), resolve(store.value())));
        }
        Effect.Assignment[] assignments = finish.assignments();
        SymbolicValue[] results = new SymbolicValue[assignments.length];
        for (int i = 0; i < assignments.length; i++) {
            CoreRegister register = assignments[i].register();
            results[i] = register.isIn(needed) ? resolve(assignments[i].value()) : SymbolicValue.of(register);
        }
        for (int i = 0; i < assignments.length; i++) {
            SymbolicValue register = SymbolicValue.of(assignments[i].register());
            registers.put(register, results[i]);
            changed |= register.reads;
        }
        if (!stores.isEmpty()) {
            commit(needed, stores);
            values.popToView(finish.stores().length);
        }
    }

    /** Assigns the needed registers all at once. The other values are computed before that, and left on the stack. */
    void commit(int needed, List<SymbolicValue> others) {
        List<SymbolicValue> group = new ArrayList<>(others);
        int assigned = 0;
        int counted = 0;
        int constant = 0;
        for (int left = changed; left != 0; left &= left - 1) {
            CoreRegister register = CoreRegister.firstIn(left);
            SymbolicValue value = valueOf(register);
            constant |= value.isConstant() ? register.mask() : 0;
            if (!register.isIn(needed) || value.equals(SymbolicValue.of(register))) {
                continue;
            }
            if (register.isLocal() && isIncrement(register, value)) {
                counted |= register.mask();
                continue;
            }
            if (!register.isLocal()) {
                group.add(SymbolicValue.reference(ValueWriter.CORE));
            }
            group.add(value);
            assigned |= register.mask();
        }
        values.push(group);
        for (; assigned != 0; assigned -= Integer.highestOneBit(assigned)) {
            values.popTo(CoreRegister.firstIn(Integer.highestOneBit(assigned)));
        }
        for (; counted != 0; counted &= counted - 1) {
            CoreRegister register = CoreRegister.firstIn(counted);
            out.visitIincInsn(register.index(), valueOf(register).constant());
        }
        registers.remove(changed & ~constant);
        changed = 0;
    }

    private SymbolicValue valueOf(CoreRegister register) {
        return resolve(SymbolicValue.of(register));
    }

    private static boolean isIncrement(CoreRegister register, SymbolicValue value) {
        return value.isWithConstant(Opcodes.IADD)
                && value.left().equals(SymbolicValue.of(register))
                && value.constant() == (short) value.constant();
    }
}

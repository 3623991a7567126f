package org.afterglow.z80.translator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes an instruction that makes no calls as a {@link Handler}'s method. */
final class HandlerWriter {
    private final MethodVisitor out;
    private final ValueWriter values;

    HandlerWriter(MethodVisitor out) {
        this.out = out;
        values = new ValueWriter(out, CoreRegister.PC.mask());
    }

    void write(Effect tree) {
        out.visitVarInsn(Opcodes.ILOAD, 1);
        out.visitVarInsn(Opcodes.ISTORE, CoreRegister.PC.index());
        writeEffect(tree);
        out.visitMaxs(0, 0);
    }

    private void writeEffect(Effect effect) {
        if (effect instanceof Effect.Branch branch) {
            Label otherwise = new Label();
            values.push(List.of(branch.test()));
            out.visitJumpInsn(Opcodes.IFNE, otherwise);
            writeEffect(branch.ifZero());
            out.visitLabel(otherwise);
            out.visitFrame(Opcodes.F_FULL, 1, new Object[] {Opcodes.INTEGER}, 0, new Object[0]);
            writeEffect(branch.otherwise());
            return;
        }
        if (effect instanceof Effect.Finish finish) {
            writeFinish(finish);
        } else {
            values.pushConstant(Handler.DECLINED);
        }
        out.visitInsn(Opcodes.IRETURN);
    }

    /** Works out every value before it stores any, and leaves the result on the stack. */
    private void writeFinish(Effect.Finish finish) {
        List<SymbolicValue> group = new ArrayList<>();
        Deque<CoreRegister> assigned = new ArrayDeque<>();
        SymbolicValue next = SymbolicValue.of(finish.target());
        for (Effect.Assignment assignment : finish.assignments()) {
            if (assignment.register() == CoreRegister.PC) {
                next = assignment.value();
            } else if (assignment.register() != CoreRegister.BUDGET) {
                group.addAll(List.of(SymbolicValue.reference(ValueWriter.CORE), assignment.value()));
                assigned.push(assignment.register());
            }
        }
        group.add(0, Algebra.or(next, SymbolicValue.of(finish.states() << Handler.STATES_SHIFT)));
        for (Effect.Store store : finish.stores()) {
            group.addAll(ValueWriter.operandsOfStore(store.address(), store.value()));
        }
        values.push(group);
        values.popToView(finish.stores().length);
        assigned.forEach(values::popToField);
    }
}

package org.afterglow.z80.translator;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes a plan as one method: load the registers, switch on PC, the instructions in address order, store the
 * registers. At every label the stack is empty and the variables are the same.
 */
final class MethodWriter {
    private static final int NOTHING = Integer.MIN_VALUE;

    /** HotSpot's quick compiler tries a switch's cases one by one, so a longer one is halved first. */
    private static final int MAX_CASES = 4;

    private final MethodPlan plan;
    private final Detours detours;
    private final FlowAnalysis flow;
    private final MethodVisitor out;
    private final ValueWriter values;
    private final Label[] labels;
    private final Label dispatch = new Label();
    private final Label exit = new Label();

    MethodWriter(MethodPlan plan, MethodVisitor out) {
        this.plan = plan;
        this.out = out;
        labels = new Label[plan.instructions.length];
        detours = new Detours(plan);
        flow = new FlowAnalysis(plan, detours);
        values = new ValueWriter(out, CoreRegister.LOCALS);
    }

    /** Returns the length of the code. */
    int write() {
        writeEntry();
        PendingRegisters fallingIn = null;
        for (int number = 0; number < labels.length; number++) {
            if (fallingIn == null) {
                place(labelOf(number));
                fallingIn = new PendingRegisters(out, values);
            }
            int following = number + 1 < labels.length ? plan.instructions[number + 1].address() : NOTHING;
            fallingIn = write(plan.instructions[number].tree(), number, fallingIn, following);
        }
        writeExit();
        Label end = new Label();
        out.visitLabel(end);
        out.visitMaxs(0, 0);
        return end.getOffset();
    }

    private void writeEntry() {
        int loaded = flow.used() | CoreRegister.PC.mask();
        for (int variable = 0; variable < ValueWriter.LASTING_VARIABLES; variable++) {
            CoreRegister register = CoreRegister.ALL.get(variable);
            if (register == CoreRegister.BUDGET) {
                takeBudget(0);
            } else if (register.isLocal() && register.isIn(loaded)) {
                values.pushField(register);
            } else {
                values.pushConstant(0);
            }
            out.visitVarInsn(Opcodes.ISTORE, variable);
        }
        Object[] types = new Object[ValueWriter.LASTING_VARIABLES];
        Arrays.fill(types, Opcodes.INTEGER);
        out.visitLabel(dispatch);
        out.visitFrame(Opcodes.F_FULL, types.length, types, 0, new Object[0]);
        switchOnPc(plan.entries, exit);
    }

    private void switchOnPc(int[] entries, Label otherwise) {
        out.visitVarInsn(Opcodes.ILOAD, CoreRegister.BUDGET.index());
        out.visitJumpInsn(Opcodes.IFLE, exit);
        search(entries, otherwise);
    }

    private void search(int[] entries, Label otherwise) {
        out.visitVarInsn(Opcodes.ILOAD, CoreRegister.PC.index());
        if (entries.length > MAX_CASES) {
            int middle = entries.length / 2;
            Label upper = new Label();
            values.pushConstant(entries[middle]);
            out.visitJumpInsn(Opcodes.IF_ICMPGE, upper);
            search(Arrays.copyOf(entries, middle), otherwise);
            place(upper);
            search(Arrays.copyOfRange(entries, middle, entries.length), otherwise);
            return;
        }
        Label[] targets = new Label[entries.length];
        for (int i = 0; i < entries.length; i++) {
            targets[i] = labelOf(plan.numberOf(entries[i]));
        }
        out.visitLookupSwitchInsn(otherwise, entries, targets);
    }

    private void writeExit() {
        place(exit);
        for (CoreRegister register : CoreRegister.ALL) {
            if (register.isLocal()
                    && register.isIn(flow.assigned())
                    && register != CoreRegister.BUDGET
                    && register != CoreRegister.PC) {
                values.push(List.of(SymbolicValue.reference(ValueWriter.CORE), SymbolicValue.of(register)));
                values.popToField(register);
            }
        }
        settle(0);
        out.visitVarInsn(Opcodes.ILOAD, CoreRegister.PC.index());
        out.visitInsn(Opcodes.IRETURN);
    }

    /**
     * Writes an effect and all below it.
     *
     * @param number that of its instruction
     * @param following the address of the instruction that will be written straight after this effect, or {@link #NOTHING}
     * @return the registers that are carried into it, or null if it needs a label
     */
    private @Nullable PendingRegisters write(Effect effect, int number, PendingRegisters registers, int following) {
        if (effect instanceof Effect.Finish finish) {
            return finish(finish, number, registers, following);
        } else if (effect instanceof Effect.Branch branch) {
            return branch(branch, number, registers, following);
        }
        registers.commit(flow.neededAt(number), List.of());
        if (effect instanceof Effect.Keep keep) {
            values.push(List.of(keep.value()));
            values.popToKept(keep.result());
            return write(keep.next(), number, registers, following);
        } else if (effect instanceof Effect.Call call) {
            call(call, registers);
            return write(call.next(), number, registers, following);
        }
        leaveFor(plan.instructions[number].address()
                | (((Effect.Decline) effect).forItsCode() ? Translation.OTHER_CODE : Translation.TRAP));
        return null;
    }

    private @Nullable PendingRegisters branch(
            Effect.Branch branch, int number, PendingRegisters registers, int following) {
        SymbolicValue test = registers.resolve(branch.test());
        Effect ifZero = branch.ifZero();
        Effect otherwise = branch.otherwise();
        if (test.isConstant()) {
            return write(test.number == 0 ? ifZero : otherwise, number, registers, following);
        }
        if (isZeroFlag(test)) {
            test = test.left().left();
            ifZero = branch.otherwise();
            otherwise = branch.ifZero();
        }
        registers.commit(flow.neededAt(number), List.of(test));
        boolean zeroLast = leadsTo(ifZero, following) || otherwise instanceof Effect.Decline;
        Label last = new Label();
        out.visitJumpInsn(zeroLast ? Opcodes.IFEQ : Opcodes.IFNE, last);
        write(zeroLast ? otherwise : ifZero, number, registers.copy(), NOTHING);
        place(last);
        return write(zeroLast ? ifZero : otherwise, number, registers, following);
    }

    /** A test that goes through a table only to learn whether its index is zero. */
    private static boolean isZeroFlag(SymbolicValue test) {
        return test.isWithConstant(Opcodes.IAND)
                && test.left().kind == SymbolicValue.Kind.ELEMENT
                && test.left().subject(LookupTable.class).marksZero(test.constant());
    }

    private static boolean leadsTo(Effect effect, int address) {
        if (effect instanceof Effect.Branch branch) {
            return leadsTo(branch.ifZero(), address) || leadsTo(branch.otherwise(), address);
        }
        return effect instanceof Effect.Finish finish && finish.target() == address;
    }

    private void call(Effect.Call call, PendingRegisters registers) {
        settle(call.start());
        values.pushStatic(ValueWriter.CORE);
        values.push(call.arguments().stream().map(registers::resolve).toList());
        invokeCore(call.method().name(), call.method().descriptor());
        if (call.result() != null) {
            values.popToKept(call.result());
        }
        takeBudget(call.end());
        out.visitVarInsn(Opcodes.ISTORE, CoreRegister.BUDGET.index());
    }

    private @Nullable PendingRegisters finish(
            Effect.Finish finish, int number, PendingRegisters registers, int following) {
        FlowAnalysis.Edge edge = flow.edge(number, finish);
        int needed = flow.neededAfter(edge);
        int target = finish.target();
        boolean fallsThrough = target == following && edge.isDirect();
        boolean carried = fallsThrough && !flow.isJoin(edge.next());
        registers.apply(finish, needed);
        if (!carried || edge.timed()) {
            registers.commit(needed, List.of());
        }
        if (finish.isComputed()) {
            jumpToPc(number);
        } else if (!edge.isDirect()) {
            setPcAndGo(target, plan.isEntry(target) ? dispatch : exit);
        } else if (edge.timed()) {
            Label next = carried ? new Label() : labelOf(edge.next());
            out.visitVarInsn(Opcodes.ILOAD, CoreRegister.BUDGET.index());
            out.visitJumpInsn(Opcodes.IFGT, next);
            leaveFor(target);
            if (carried) {
                place(next);
            }
        } else if (!fallsThrough) {
            out.visitJumpInsn(Opcodes.GOTO, labelOf(edge.next()));
        }
        return carried ? registers : null;
    }

    /** A computed jump first tries the places that it has been seen to lead to. */
    private void jumpToPc(int number) {
        int[] likely = plan.likelyTargets(plan.instructions[number].address()).stream()
                .mapToInt(Integer::intValue)
                .filter(target -> detours.isDirect(number, plan.numberOf(target)))
                .toArray();
        if (likely.length == 0) {
            out.visitJumpInsn(Opcodes.GOTO, dispatch);
        } else {
            switchOnPc(likely, dispatch);
        }
    }

    private void leaveFor(int result) {
        setPcAndGo(result, exit);
    }

    private void setPcAndGo(int result, Label label) {
        values.pushConstant(result);
        out.visitVarInsn(Opcodes.ISTORE, CoreRegister.PC.index());
        out.visitJumpInsn(Opcodes.GOTO, label);
    }

    /** Sets the core's cycle count to this many T-states into the instruction. */
    private void settle(int states) {
        values.push(List.of(
                SymbolicValue.reference(ValueWriter.CORE),
                Algebra.add(SymbolicValue.of(CoreRegister.BUDGET), -states)));
        invokeCore("settle", "(I)V");
    }

    /** Pushes the budget as it would have been this many T-states ago. */
    private void takeBudget(int states) {
        values.pushStatic(ValueWriter.CORE);
        invokeCore("budget", "()I");
        if (states != 0) {
            values.pushConstant(states);
            out.visitInsn(Opcodes.IADD);
        }
    }

    private void invokeCore(String name, String descriptor) {
        out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, Specializer.CORE, name, descriptor, false);
    }

    private Label labelOf(int number) {
        if (labels[number] == null) {
            labels[number] = new Label();
        }
        return labels[number];
    }

    private void place(Label label) {
        out.visitLabel(label);
        out.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    }
}

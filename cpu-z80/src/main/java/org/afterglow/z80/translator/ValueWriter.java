package org.afterglow.z80.translator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the bytecode that puts values on the stack. What a group of values shares is computed once. */
final class ValueWriter {
    static final JvmMember CORE = new JvmMember(LookupTable.GENERATED, "core", "L" + Specializer.CORE + ";");

    /** The results of an instruction's calls, and two patched operand bytes. */
    private static final int KEPT_BYTES = ExecutionPath.MAX_RESULTS + 2;

    private static final int FIRST_KEPT = Integer.bitCount(CoreRegister.LOCALS);

    /** The variables that hold a value across jumps: first the local registers, then the kept bytes. */
    static final int LASTING_VARIABLES = FIRST_KEPT + KEPT_BYTES;

    /** A compound value in the group that is being written. */
    private static final class Use {
        boolean repeated;

        /** Where it is held once it is computed, else 0. */
        int variable;
    }

    private final MethodVisitor out;
    private final int locals;
    private final Map<SymbolicValue, Use> uses = new HashMap<>();
    private int variables;

    /** The {@code locals} are the registers that are in their variables; the others are in the core's fields. */
    ValueWriter(MethodVisitor out, int locals) {
        this.locals = locals;
        this.out = out;
    }

    /** Pushes the values in order. */
    void push(List<SymbolicValue> group) {
        uses.clear();
        variables = LASTING_VARIABLES;
        for (SymbolicValue value : group) {
            count(value);
        }
        for (SymbolicValue value : group) {
            write(value);
        }
    }

    void pushConstant(int constant) {
        if (constant >= -1 && constant <= 5) {
            out.visitInsn(Opcodes.ICONST_0 + constant);
        } else if (constant == (byte) constant) {
            out.visitIntInsn(Opcodes.BIPUSH, constant);
        } else if (constant == (short) constant) {
            out.visitIntInsn(Opcodes.SIPUSH, constant);
        } else {
            out.visitLdcInsn(constant);
        }
    }

    void pushStatic(JvmMember field) {
        out.visitFieldInsn(Opcodes.GETSTATIC, field.owner(), field.name(), field.descriptor());
    }

    void pushField(CoreRegister register) {
        pushStatic(CORE);
        out.visitFieldInsn(Opcodes.GETFIELD, Specializer.CORE, register.field, "I");
    }

    /** Takes a value from the stack, and for a register that is in its field the core too. */
    void popTo(CoreRegister register) {
        if (register.isIn(locals)) {
            out.visitVarInsn(Opcodes.ISTORE, register.index());
        } else {
            popToField(register);
        }
    }

    void popToField(CoreRegister register) {
        out.visitFieldInsn(Opcodes.PUTFIELD, Specializer.CORE, register.field, "I");
    }

    /** Takes the {@link #operandsOfStore} of so many stores from the stack. */
    void popToView(int stores) {
        for (int i = 0; i < stores; i++) {
            out.visitInsn(Opcodes.BASTORE);
        }
    }

    void popToKept(SymbolicValue kept) {
        out.visitVarInsn(Opcodes.ISTORE, FIRST_KEPT + kept.number);
    }

    /** What BASTORE takes to store a byte in memory. */
    static List<SymbolicValue> operandsOfStore(SymbolicValue address, SymbolicValue value) {
        return List.of(SymbolicValue.reference(LookupTable.VIEW.field), bounded(address), Algebra.within(value, 0xFF));
    }

    /** An index that HotSpot can see to be within 64 KiB, so that it drops the range check. */
    private static SymbolicValue bounded(SymbolicValue address) {
        return address.isConstant() || (address.isWithConstant(Opcodes.IAND) && address.constant() == 0xFFFF)
                ? address
                : new SymbolicValue(SymbolicValue.Kind.OPERATION, Opcodes.I2C, null, 0xFFFF, address);
    }

    private void count(SymbolicValue value) {
        if (value.operands.length == 0) {
            return;
        }
        Use earlier = uses.putIfAbsent(value, new Use());
        if (earlier != null) {
            earlier.repeated = true;
            return;
        }
        for (SymbolicValue operand : value.operands) {
            count(operand);
        }
    }

    private void write(SymbolicValue value) {
        Use use = value.operands.length == 0 ? null : uses.get(value);
        if (use == null || !use.repeated) {
            compute(value);
        } else if (use.variable != 0) {
            out.visitVarInsn(Opcodes.ILOAD, use.variable);
        } else {
            compute(value);
            use.variable = variables++;
            out.visitInsn(Opcodes.DUP);
            out.visitVarInsn(Opcodes.ISTORE, use.variable);
        }
    }

    private void compute(SymbolicValue value) {
        switch (value.kind) {
            case CONSTANT -> pushConstant(value.number);
            case KEPT -> out.visitVarInsn(Opcodes.ILOAD, FIRST_KEPT + value.number);
            case REFERENCE -> pushStatic(value.subject(JvmMember.class));
            case SYMBOL -> {
                if (value.subject(CoreRegister.class).isIn(locals)) {
                    out.visitVarInsn(Opcodes.ILOAD, value.number);
                } else {
                    pushField(value.subject(CoreRegister.class));
                }
            }
            case ELEMENT -> {
                LookupTable array = value.subject(LookupTable.class);
                pushStatic(array.field);
                write(array.isConstant() ? value.left() : bounded(value.left()));
                out.visitInsn(array.isConstant() ? Opcodes.CALOAD : Opcodes.BALOAD);
            }
            case FUNCTION -> {
                JvmMember method = value.subject(JvmMember.class);
                for (SymbolicValue operand : value.operands) {
                    write(operand);
                }
                out.visitMethodInsn(Opcodes.INVOKESTATIC, method.owner(), method.name(), method.descriptor(), false);
            }
            case OPERATION -> {
                write(value.left());
                boolean toWord = value.isWithConstant(Opcodes.IAND) && value.constant() == 0xFFFF;
                if (value.operands.length > 1 && !toWord) {
                    write(value.right());
                }
                out.visitInsn(toWord ? Opcodes.I2C : value.number);
            }
        }
    }
}

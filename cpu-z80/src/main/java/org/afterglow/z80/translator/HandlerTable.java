package org.afterglow.z80.translator;

import java.util.ArrayList;
import java.util.Arrays;
import org.afterglow.z80.internal.Interpreter;

/**
 * A table of generated {@link Handler}s, one for each opcode, for code that changes too often to be translated. They have
 * no byte of the guest built in, and so need not see writes. Each is made when its opcode is first met.
 */
final class HandlerTable {
    private static final Handler DECLINING = new Handler() {
        @Override
        public int run(int pc) {
            return DECLINED;
        }
    };

    final Handler[] handlers;

    private final Interpreter cpu;
    private final Specializer specializer;

    HandlerTable(Interpreter cpu, Specializer specializer) {
        this.cpu = cpu;
        this.specializer = specializer;
        handlers = tableAfter(Opcode.NONE, 0);
    }

    /** The handlers for the byte that follows these, at this offset in the instruction. */
    private Handler[] tableAfter(int prefix, int offset) {
        Handler[] table = new Handler[256];
        Arrays.fill(table, new Handler() {
            @Override
            public int run(int pc) {
                int opcode = cpu.memory().view()[(pc + offset) & 0xFFFF] & 0xFF;
                if (equals(table[opcode])) { // else it was called through an older copy of the table
                    table[opcode] = make(Opcode.append(prefix, opcode));
                }
                return table[opcode].run(pc);
            }
        });
        return table;
    }

    private Handler make(int opcode) {
        Template template = specializer.template(opcode, false);
        if (template.isPrefix()) {
            int offset = template.length() - 1;
            return new Prefix(cpu.memory().view(), offset, tableAfter(opcode, offset));
        }
        if (template.makesCalls()) {
            return DECLINING;
        }
        ClassMaker<Handler> maker = new ClassMaker<>(Handler.class);
        new HandlerWriter(maker.run("(I)I")).write(readingItsBytes(template));
        return maker.load(cpu);
    }

    /** The effect with its operands read from the view, and declined if any of its bytes is not there. */
    private Effect readingItsBytes(Template template) {
        Bindings bindings = new Bindings();
        SymbolicValue traps = SymbolicValue.ZERO;
        for (int offset = 0; offset < template.length(); offset++) {
            SymbolicValue address = Algebra.wordAfter(SymbolicValue.of(CoreRegister.PC), offset);
            bindings.put(SymbolicValue.operandByte(offset), LookupTable.byteAt(address));
            traps = Algebra.or(traps, LookupTable.readTrapAt(address));
        }
        Effect tree = template.bind(bindings, 0, new ArrayList<>());
        return specializer.checksReads ? new Effect.Branch(traps, tree, new Effect.Decline(true)) : tree;
    }

    private static final class Prefix extends Handler {
        private final byte[] view;
        private final int offset;
        private final Handler[] table;

        Prefix(byte[] view, int offset, Handler[] table) {
            this.view = view;
            this.offset = offset;
            this.table = table;
        }

        @Override
        public int run(int pc) {
            return table[view[(pc + offset) & 0xFFFF] & 0xFF].run(pc);
        }
    }
}

package org.afterglow.z80.translator;

import java.util.ArrayList;
import java.util.List;
import org.afterglow.bus.internal.FastMemory;
import org.objectweb.asm.Opcodes;

/** Decodes the instruction at one address. Its bytes are taken as constants, unless the program rewrites them. */
final class Decoder {
    private static final Effect OTHER_CODE = new Effect.Decline(true);

    private final Specializer specializer;
    private final FastMemory memory;
    private final PatchedBytes patches;
    private final int start;
    private final boolean calling;
    private final List<Effect.Finish> finishes = new ArrayList<>();
    private int fixed;
    private int patched;
    private boolean patchedOpcode;
    private boolean makesCalls;

    private Decoder(Specializer specializer, FastMemory memory, PatchedBytes patches, int start, boolean calling) {
        this.specializer = specializer;
        this.memory = memory;
        this.patches = patches;
        this.start = start;
        this.calling = calling;
    }

    /** With {@code calling}, memory is reached by calls to the core, instead of through the view. */
    static GuestInstruction decode(
            Specializer specializer, FastMemory memory, PatchedBytes patches, int address, boolean calling) {
        Decoder decoder = new Decoder(specializer, memory, patches, address, calling);
        Effect tree = decoder.opcodeAt(0, Opcode.NONE);
        if (decoder.makesCalls && !calling) {
            return decode(specializer, memory, patches, address, true);
        }
        Effect.Finish[] finishes = decoder.finishes.toArray(new Effect.Finish[decoder.finishes.size()]);
        return new GuestInstruction(address, tree, finishes, decoder.fixed, decoder.patched, decoder.patchedOpcode);
    }

    /** A patched opcode is compared with each value that it has had. */
    private Effect opcodeAt(int offset, int prefix) {
        if (isOutOfView(offset)) {
            return OTHER_CODE;
        }
        SymbolicValue fetched = byteAt(offset);
        if (fetched.isConstant()) {
            return after(Opcode.append(prefix, fetched.number));
        }
        patchedOpcode = true;
        List<Integer> candidates = new ArrayList<>(patches.values(addressAt(offset)));
        Effect tree = OTHER_CODE;
        for (int i = candidates.size() - 1; i >= 0; i--) {
            SymbolicValue difference = Algebra.apply(Opcodes.IXOR, fetched, SymbolicValue.of(candidates.get(i)));
            tree = new Effect.Branch(difference, after(Opcode.append(prefix, candidates.get(i))), tree);
        }
        return whileInView(offset, tree);
    }

    private Effect after(int opcode) {
        Template template = specializer.template(opcode, calling);
        if (template.isPrefix()) {
            return opcodeAt(template.length() - 1, opcode);
        }
        makesCalls |= template.makesCalls();
        Bindings bindings = new Bindings();
        bindings.put(SymbolicValue.of(CoreRegister.PC), SymbolicValue.of(start));
        return withOperands(template, 0, bindings);
    }

    /** Binds the operands from the one of this number on. A patched one is kept, where a call could change it. */
    private Effect withOperands(Template template, int number, Bindings bindings) {
        if (number == template.operands().length) {
            return template.bind(bindings, addressAt(template.length()), finishes);
        }
        int offset = template.operands()[number];
        if (isOutOfView(offset)) {
            return OTHER_CODE;
        }
        SymbolicValue fetched = byteAt(offset);
        boolean keeping = calling && !fetched.isConstant();
        SymbolicValue value = keeping ? SymbolicValue.keptByte(ExecutionPath.MAX_RESULTS + number) : fetched;
        bindings.put(SymbolicValue.operandByte(offset), value);
        Effect rest = withOperands(template, number + 1, bindings);
        return fetched.isConstant()
                ? rest
                : whileInView(offset, keeping ? new Effect.Keep(fetched, value, rest) : rest);
    }

    /** A constant, or for a patched byte a load. */
    private SymbolicValue byteAt(int offset) {
        int address = addressAt(offset);
        if (patches.isPatched(address)) {
            patched |= 1 << offset;
            return LookupTable.byteAt(SymbolicValue.of(address));
        }
        fixed |= 1 << offset;
        return SymbolicValue.of(memory.view()[address] & 0xFF);
    }

    /** A byte that is read at run time may have left the view by then. */
    private Effect whileInView(int offset, Effect effect) {
        return specializer.checksReads
                ? new Effect.Branch(LookupTable.readTrapAt(SymbolicValue.of(addressAt(offset))), effect, OTHER_CODE)
                : effect;
    }

    private boolean isOutOfView(int offset) {
        return (memory.traps()[addressAt(offset)] & FastMemory.READ_TRAP) != 0;
    }

    private int addressAt(int offset) {
        return (start + offset) & 0xFFFF;
    }
}

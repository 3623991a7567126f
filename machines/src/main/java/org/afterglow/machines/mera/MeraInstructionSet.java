package org.afterglow.machines.mera;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.afterglow.asm.InstructionSet;
import org.afterglow.asm.Statement;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Hex;

/** The MERA-7951's micro-instructions as text, for the assembler and the debugger. */
public final class MeraInstructionSet implements InstructionSet {
    private static final int MAX_ROW = 15;

    private final Set<String> mnemonics = Arrays.stream(MicroInstruction.values())
            .map(MicroInstruction::mnemonic)
            .collect(Collectors.toUnmodifiableSet());

    @Override
    public String name() {
        return "mera";
    }

    @Override
    public Set<String> sourceExtensions() {
        return Set.of("mera");
    }

    @Override
    public int bytesPerAddress() {
        return 1;
    }

    @Override
    public boolean highByteFirst() {
        return false;
    }

    @Override
    public Set<String> mnemonics() {
        return mnemonics;
    }

    @Override
    public boolean isRegister(String word) {
        return false;
    }

    @Override
    public void encode(Statement statement) {
        MicroInstruction instruction =
                MicroInstruction.valueOf(statement.mnemonic().toUpperCase(Locale.ROOT));
        boolean hasOperand = instruction == MicroInstruction.JUMP || instruction == MicroInstruction.SETW;
        if (statement.operands().size() != (hasOperand ? 1 : 0)) {
            throw new BadInputException(statement.mnemonic() + " takes " + (hasOperand ? "one" : "no") + " operand");
        }
        statement.check(statement.address() < Microprogram.SIZE, "the microprogram has only 256 words");
        int operand = hasOperand ? statement.value(statement.operands().get(0)) : 0;
        if (instruction == MicroInstruction.JUMP) {
            int word = MicroInstruction.jumpTo(operand);
            statement.check(
                    MicroInstruction.jumpTarget(word) == operand,
                    "a jump reaches only 00h to 3Fh and 80h to 0BFh, not " + Hex.literal(operand, 2));
            statement.emit(word);
        } else {
            statement.check(operand <= MAX_ROW, "a row is 0 to " + MAX_ROW + ", not " + operand);
            statement.emit(instruction.code() | operand & MAX_ROW);
        }
    }

    /** Text that assembles to this word. One with no mnemonic of its own is data, with its effect as a comment. */
    static String disassemble(int word, IntFunction<Optional<String>> symbols) {
        MicroInstruction instruction = MicroInstruction.of(word);
        if (instruction == MicroInstruction.JUMP) {
            int target = MicroInstruction.jumpTarget(word);
            return "jump " + symbols.apply(target).orElse(Hex.literal(target, 2));
        }
        int row = instruction == MicroInstruction.SETW ? word & MAX_ROW : 0;
        String text = instruction.mnemonic() + (instruction == MicroInstruction.SETW ? " " + row : "");
        return word == (instruction.code() | row) ? text : "db " + Hex.literal(word, 2) + " ; " + text;
    }
}

package org.afterglow.cpu19;

import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.afterglow.bus.data.Hex;
import org.afterglow.bus.processor.Processor;

/** Turns microinstructions into the text that the assembler takes. */
final class Disassembler {
    private Disassembler() {}

    static Processor.Instruction at(
            Model model, int address, IntUnaryOperator words, IntFunction<Optional<String>> symbols) {
        int word = words.applyAsInt(address);
        Opcode opcode = Opcode.decode(word, model);
        if (opcode == null) {
            return new Processor.Instruction(1, Hex.word(word), "DW " + Hex.literal(word, 4), false);
        }
        StringJoiner operands = new StringJoiner(",");
        for (Field field : opcode.fields()) {
            operands.add(
                    switch (field) {
                        case CONSTANT -> Hex.literal(field.from(word), 2);
                        case NEAR, FAR -> named(field.target(word, address), symbols);
                        default -> field.letter() + field.from(word);
                    });
        }
        String text = (opcode + " " + operands).strip();
        if (Opcode.takesNextWord(word)) {
            int constant = words.applyAsInt((address + 1) & 0xFFFF);
            // A small constant that happens to equal a symbol is rarely meant as one.
            String shown = constant < MainMemory.MICROCODE_BASE ? Hex.literal(constant, 4) : named(constant, symbols);
            return new Processor.Instruction(2, Hex.word(word) + " " + Hex.word(constant), text + "," + shown, false);
        }
        return new Processor.Instruction(1, Hex.word(word), text, false);
    }

    /**
     * An SLL on the counter is both call and return. It is taken for a call if one of the two words before it loads a
     * constant into the other register, which is how a program names the routine.
     */
    static Processor.Flow flowAt(int address, IntUnaryOperator words, int counter) {
        int word = words.applyAsInt(address);
        int x = Field.LX.from(word);
        int y = Field.LY.from(word);
        if (Opcode.decode(word) != Opcode.SLL || (x == counter) == (y == counter)) {
            return Processor.Flow.OTHER;
        }
        int link = x == counter ? y : x;
        boolean named = loadsConstant(words.applyAsInt((address - 1) & 0xFFFF), link)
                || loadsConstant(words.applyAsInt((address - 2) & 0xFFFF), link);
        return named ? Processor.Flow.CALL : Processor.Flow.RETURN;
    }

    private static boolean loadsConstant(int word, int register) {
        Opcode opcode = Opcode.decode(word);
        return opcode == Opcode.CRTA || opcode == Opcode.CRTB
                ? Field.AK.from(word) == register
                : Opcode.takesNextWord(word) && Field.LY.from(word) == register;
    }

    private static String named(int address, IntFunction<Optional<String>> symbols) {
        return symbols.apply(address).orElseGet(() -> Hex.literal(address, 4));
    }
}

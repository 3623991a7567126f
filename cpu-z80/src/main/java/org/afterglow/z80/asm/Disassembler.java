package org.afterglow.z80.asm;

import static org.afterglow.z80.asm.Mnemonics.ACCUMULATOR;
import static org.afterglow.z80.asm.Mnemonics.ARITHMETIC;
import static org.afterglow.z80.asm.Mnemonics.BIT_OPERATIONS;
import static org.afterglow.z80.asm.Mnemonics.BLOCK;
import static org.afterglow.z80.asm.Mnemonics.CONDITIONS;
import static org.afterglow.z80.asm.Mnemonics.H;
import static org.afterglow.z80.asm.Mnemonics.HL;
import static org.afterglow.z80.asm.Mnemonics.L;
import static org.afterglow.z80.asm.Mnemonics.MEMORY;
import static org.afterglow.z80.asm.Mnemonics.PAIRS;
import static org.afterglow.z80.asm.Mnemonics.REGISTERS;
import static org.afterglow.z80.asm.Mnemonics.SHIFTS;
import static org.afterglow.z80.asm.Mnemonics.STACK_PAIRS;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.afterglow.bus.data.Hex;
import org.afterglow.bus.memory.AddressSpace;
import org.afterglow.bus.processor.Processor.Flow;
import org.afterglow.bus.processor.Processor.Instruction;

/**
 * Turns Z80 opcodes, documented or not, into text that the assembler accepts. An opcode is decoded by its octal
 * fields {@code xx yyy zzz}.
 */
public final class Disassembler {
    /** An immediate word below this is more likely a count than an address, so it gets no symbol. */
    private static final int SMALLEST_NAMED_IMMEDIATE = 0x100;

    private static final List<String> INTERRUPT_MODES = List.of("0", "0", "1", "2");
    private static final List<String> SPECIAL_LOADS = List.of("ld i,a", "ld r,a", "ld a,i", "ld a,r", "rrd", "rld");

    private final AddressSpace memory;
    private final int start;
    private final IntFunction<Optional<String>> symbols;
    private int length;
    private String hl = "hl";
    private boolean comesBack;
    private Flow flow = Flow.OTHER;

    private Disassembler(AddressSpace memory, int start, IntFunction<Optional<String>> symbols) {
        this.memory = memory;
        this.start = start;
        this.symbols = symbols;
    }

    public static Instruction disassemble(AddressSpace memory, int address, IntFunction<Optional<String>> symbols) {
        return new Disassembler(memory, address, symbols).instruction();
    }

    public static Flow flowAt(AddressSpace memory, int address) {
        Disassembler disassembler = new Disassembler(memory, address, unnamed -> Optional.empty());
        disassembler.prefixed();
        return disassembler.flow;
    }

    private Instruction instruction() {
        String text = prefixed();
        StringJoiner code = new StringJoiner(" ");
        for (int offset = 0; offset < length; offset++) {
            code.add(Hex.octet(at(offset)));
        }
        return new Instruction(length, code.toString(), text, comesBack);
    }

    private String prefixed() {
        int opcode = next();
        if (opcode == 0xDD || opcode == 0xFD) {
            int following = at(length);
            if (following == 0xDD || following == 0xFD || following == 0xED) {
                return "db " + octet(opcode); // the next prefix cancels this one
            }
            hl = opcode == 0xDD ? "ix" : "iy";
            opcode = next();
        }
        int y = opcode >> 3 & 7;
        int z = opcode & 7;
        return switch (opcode >> 6) {
            case 0 -> firstQuarter(y, z);
            case 1 -> load(y, z);
            case 2 -> arithmetic(y) + register(z);
            default -> lastQuarter(y, z);
        };
    }

    private String firstQuarter(int y, int z) {
        boolean odd = (y & 1) != 0;
        return switch (z) {
            case 0 -> relativeJump(y);
            case 1 -> odd ? "add " + hl + "," + pair(PAIRS, y) : "ld " + pair(PAIRS, y) + "," + immediateWord();
            case 2 -> transfer(y >> 1 == HL ? hl : "a", y < 4 ? pair(PAIRS, y) : address(), odd);
            case 3 -> (odd ? "dec " : "inc ") + pair(PAIRS, y);
            case 4 -> "inc " + register(y);
            case 5 -> "dec " + register(y);
            case 6 -> "ld " + register(y) + "," + octet(next());
            default -> ACCUMULATOR.get(y);
        };
    }

    private String relativeJump(int y) {
        if (y < 2) {
            return y == 0 ? "nop" : "ex af,af'";
        }
        int distance = (byte) next();
        String target = name(start + length + distance & 0xFFFF);
        return switch (y) {
            case 2 -> comingBack("djnz " + target);
            case 3 -> "jr " + target;
            default -> "jr " + CONDITIONS.get(y - 4) + "," + target;
        };
    }

    private String load(int to, int from) {
        if (to == MEMORY && from == MEMORY) {
            return comingBack("halt");
        }
        // Beside (ix+d), h and l keep their own meaning.
        return "ld " + (from == MEMORY ? REGISTERS.get(to) : register(to)) + ","
                + (to == MEMORY ? REGISTERS.get(from) : register(from));
    }

    private String lastQuarter(int y, int z) {
        return switch (z) {
            case 0 -> returning("ret " + CONDITIONS.get(y));
            case 1 ->
                switch (y) {
                    case 1 -> returning("ret");
                    case 3 -> "exx";
                    case 5 -> "jp (" + hl + ")";
                    case 7 -> "ld sp," + hl;
                    default -> "pop " + pair(STACK_PAIRS, y);
                };
            case 2 -> "jp " + CONDITIONS.get(y) + "," + address();
            case 3 -> assorted(y);
            case 4 -> calling("call " + CONDITIONS.get(y) + "," + address());
            case 5 ->
                switch (y) {
                    case 1 -> calling("call " + address());
                    case 5 -> extended(next());
                    default -> "push " + pair(STACK_PAIRS, y);
                };
            case 6 -> arithmetic(y) + octet(next());
            default -> calling("rst " + octet(y << 3));
        };
    }

    private String assorted(int y) {
        return switch (y) {
            case 0 -> "jp " + address();
            case 1 -> bitInstruction();
            case 2 -> "out (" + octet(next()) + "),a";
            case 3 -> "in a,(" + octet(next()) + ")";
            case 4 -> "ex (sp)," + hl;
            case 5 -> "ex de,hl";
            case 6 -> "di";
            default -> "ei";
        };
    }

    private String bitInstruction() {
        String indexed = isIndexed() ? register(MEMORY) : null; // the displacement comes before the opcode
        int opcode = next();
        int x = opcode >> 6;
        int y = opcode >> 3 & 7;
        int z = opcode & 7;
        String operation = x == 0 ? SHIFTS.get(y) + " " : BIT_OPERATIONS.get(x - 1) + " " + y + ",";
        if (indexed == null) {
            return operation + REGISTERS.get(z);
        }
        boolean copiesResult = z != MEMORY && x != 1;
        return operation + indexed + (copiesResult ? "," + REGISTERS.get(z) : "");
    }

    private String extended(int opcode) {
        int y = opcode >> 3 & 7;
        int z = opcode & 7;
        if (opcode >> 6 == 2 && y >= 4 && z < 4) {
            comesBack = y >= 6;
            return BLOCK.get((y - 4) * 4 + z);
        }
        if (opcode >> 6 != 1 || (z == 7 && y >= SPECIAL_LOADS.size())) {
            return "db 0EDh," + octet(opcode);
        }
        boolean odd = (y & 1) != 0;
        return switch (z) {
            case 0 -> "in " + (y == MEMORY ? "f" : REGISTERS.get(y)) + ",(c)";
            case 1 -> "out (c)," + (y == MEMORY ? "0" : REGISTERS.get(y));
            case 2 -> (odd ? "adc hl," : "sbc hl,") + pair(PAIRS, y);
            case 3 -> transfer(pair(PAIRS, y), address(), odd);
            case 4 -> "neg";
            case 5 -> returning(y == 1 ? "reti" : "retn");
            case 6 -> "im " + INTERRUPT_MODES.get(y & 3);
            default -> SPECIAL_LOADS.get(y);
        };
    }

    private static String transfer(String register, String address, boolean toRegister) {
        return toRegister ? "ld " + register + ",(" + address + ")" : "ld (" + address + ")," + register;
    }

    private static String arithmetic(int y) {
        String name = ARITHMETIC.get(y);
        return name.equals("add") || name.equals("adc") || name.equals("sbc") ? name + " a," : name + " ";
    }

    private String register(int field) {
        if (isIndexed() && field == MEMORY) {
            int displacement = (byte) next();
            return "(" + hl + (displacement < 0 ? "-" : "+") + octet(Math.abs(displacement)) + ")";
        }
        return isIndexed() && (field == H || field == L) ? hl + REGISTERS.get(field) : REGISTERS.get(field);
    }

    private String pair(List<String> names, int y) {
        return y >> 1 == HL ? hl : names.get(y >> 1);
    }

    private boolean isIndexed() {
        return !hl.equals("hl");
    }

    private String calling(String text) {
        flow = Flow.CALL;
        return comingBack(text);
    }

    private String returning(String text) {
        flow = Flow.RETURN;
        return text;
    }

    private String comingBack(String text) {
        comesBack = true;
        return text;
    }

    private String immediateWord() {
        int value = nextWord();
        return value < SMALLEST_NAMED_IMMEDIATE ? Hex.literal(value, 4) : name(value);
    }

    private String address() {
        return name(nextWord());
    }

    private String name(int address) {
        return symbols.apply(address).orElseGet(() -> Hex.literal(address, 4));
    }

    private static String octet(int value) {
        return Hex.literal(value, 2);
    }

    private int nextWord() {
        return next() | next() << 8;
    }

    private int next() {
        return at(length++);
    }

    private int at(int offset) {
        return memory.peek(start + offset & 0xFFFF);
    }
}

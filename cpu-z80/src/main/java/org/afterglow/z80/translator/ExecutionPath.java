package org.afterglow.z80.translator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.afterglow.bus.internal.FastMemory;
import org.afterglow.z80.translator.InterpreterCode.Body;

/** One way through one opcode: the core and its machine cycles, as the {@link Evaluator} sees them. */
final class ExecutionPath implements Evaluator.Environment {
    /** Something that happened on the way, in order. */
    sealed interface Event {}

    /** A test of an unknown value, and the answer that this path took. */
    record Choice(SymbolicValue test, boolean zero) implements Event {}

    /** An effect that still lacks what follows it. */
    record Link(UnaryOperator<Effect> before) implements Event {}

    /** The most bytes that an instruction gets from calls. */
    static final int MAX_RESULTS = 2;

    private static final String INSTRUCTIONS = "org/afterglow/z80/Instructions";
    private static final SymbolicValue PUSHED = Algebra.wordAfter(SymbolicValue.of(CoreRegister.SP), -2);

    final List<Event> events = new ArrayList<>();

    private final Specializer context;
    private final int opcode;
    private final boolean calling;
    private final Iterator<Boolean> answers;
    private final Map<CoreRegister, SymbolicValue> registers = new EnumMap<>(CoreRegister.class);
    private final List<Effect.Store> stores = new ArrayList<>();
    private final int[] operands = new int[GuestInstruction.MAX_LENGTH];
    private SymbolicValue readTraps = SymbolicValue.ZERO;
    private SymbolicValue writeTraps = SymbolicValue.ZERO;
    private int length;
    private int operandCount;
    private int states;
    private int resultCount;
    private boolean called;
    private boolean prefix;

    /** The {@code answers} are those to the first tests; later ones are answered with zero. */
    ExecutionPath(Specializer context, int opcode, boolean calling, List<Boolean> answers) {
        this.context = context;
        this.opcode = opcode;
        this.calling = calling;
        this.answers = answers.iterator();
    }

    /** Evaluates the instruction, and gives the leaf at the end of this way. */
    Effect run() {
        Evaluator.run(
                context.code, this, context.code.method(INSTRUCTIONS, "step"), List.of(SymbolicValue.reference(this)));
        if (prefix) {
            return new Effect.Decline(true); // a prefix alone has no effect to give
        }
        SymbolicValue traps = Algebra.or(
                Algebra.and(readTraps, FastMemory.READ_TRAP),
                Algebra.and(writeTraps, FastMemory.WRITE_TRAP | FastMemory.CODE));
        if (!traps.isConstant()) {
            events.add(new Link(next -> new Effect.Branch(traps, next, new Effect.Decline(false))));
        }
        registers.put(CoreRegister.BUDGET, Algebra.add(SymbolicValue.of(CoreRegister.BUDGET), -states));
        List<Effect.Assignment> assignments = new ArrayList<>();
        registers.forEach((register, value) -> assignments.add(new Effect.Assignment(register, value)));
        SymbolicValue sp = registers.get(CoreRegister.SP);
        return new Effect.Finish(
                assignments.toArray(new Effect.Assignment[0]),
                stores.toArray(new Effect.Store[0]),
                Effect.Finish.COMPUTED,
                0,
                states,
                called,
                sp == null ? Effect.StackUse.NONE : sp.equals(PUSHED) ? Effect.StackUse.PUSH : Effect.StackUse.OTHER);
    }

    /** Whether the interpreter wanted one more opcode byte than there is. It is the last of the {@link #length}. */
    boolean isPrefix() {
        return prefix;
    }

    int length() {
        return length;
    }

    /** The offsets of the operand bytes. */
    int[] operands() {
        return Arrays.copyOf(operands, operandCount);
    }

    boolean hasCalled() {
        return called;
    }

    @Override
    public SymbolicValue field(String name) {
        CoreRegister register = CoreRegister.ofField(name);
        return register == null ? SymbolicValue.of(context.constant(name)) : get(register);
    }

    @Override
    public void setField(String name, SymbolicValue value) {
        registers.put(Objects.requireNonNull(CoreRegister.ofField(name), name), value);
    }

    @Override
    public boolean isZero(SymbolicValue value) {
        if (prefix) {
            return true;
        }
        boolean zero = !answers.hasNext() || answers.next();
        events.add(new Choice(value, zero));
        return zero;
    }

    @Override
    public SymbolicValue call(JvmMember method, List<SymbolicValue> arguments) {
        if (prefix) {
            return SymbolicValue.ZERO;
        }
        return method.owner().equals(Specializer.CORE) ? machineCycle(method, arguments) : inline(method, arguments);
    }

    private SymbolicValue machineCycle(JvmMember method, List<SymbolicValue> arguments) {
        return switch (method.name()) {
            case "idle" -> {
                states += arguments.get(1).number;
                yield SymbolicValue.ZERO;
            }
            case "fetchOpcode" -> {
                registers.put(CoreRegister.FETCHES, Algebra.add(get(CoreRegister.FETCHES), 1));
                yield fetchOpcode(4 + context.constant("fetchWaitStates"));
            }
            case "fetchLateOpcode" -> fetchOpcode(3);
            case "fetchByte" -> fetchOperand();
            case "read" -> calling ? callCore(method, arguments, 3) : read(arguments.get(1));
            case "write" -> calling ? callCore(method, arguments, 3) : write(arguments.get(1), arguments.get(2));
            case "in", "out" -> callCore(method, arguments, 4);
            case "unmasked", "announceReti", "halt", "suspend" -> callCore(method, arguments, 0);
            default -> inline(method, arguments);
        };
    }

    /** A function of {@code Flags} that has branches stays a call, as each branch would double the tree. */
    private SymbolicValue inline(JvmMember method, List<SymbolicValue> arguments) {
        Body body = context.code.method(method.owner(), method.name());
        return method.owner().equals(Specializer.FLAGS) && !body.places.isEmpty()
                ? Algebra.function(body.member, arguments.toArray(new SymbolicValue[0]))
                : Evaluator.run(context.code, this, body, arguments);
    }

    private SymbolicValue get(CoreRegister register) {
        return registers.getOrDefault(register, SymbolicValue.of(register));
    }

    private SymbolicValue fetchOpcode(int cycleLength) {
        int index = fetch(cycleLength) - operandCount;
        prefix = index == Opcode.length(opcode);
        return SymbolicValue.of(prefix ? 0 : Opcode.byteAt(opcode, index));
    }

    private SymbolicValue fetchOperand() {
        int offset = fetch(3);
        operands[operandCount++] = offset;
        return SymbolicValue.operandByte(offset);
    }

    /** Steps over a byte of the instruction, and returns its offset. */
    private int fetch(int cycleLength) {
        states += cycleLength;
        registers.put(CoreRegister.PC, Algebra.wordAfter(SymbolicValue.of(CoreRegister.PC), length + 1));
        return length++;
    }

    /** The instruction is declined if a card would notice this read. */
    private SymbolicValue read(SymbolicValue address) {
        states += 3;
        if (context.checksReads) {
            readTraps = Algebra.or(readTraps, Algebra.element(LookupTable.TRAPS, address));
        }
        return LookupTable.byteAt(address);
    }

    /** No instruction reads after it has written, so its stores can wait until every check is passed. */
    private SymbolicValue write(SymbolicValue address, SymbolicValue value) {
        states += 3;
        writeTraps = Algebra.or(writeTraps, Algebra.element(LookupTable.TRAPS, address));
        stores.add(new Effect.Store(address, value));
        return SymbolicValue.ZERO;
    }

    private SymbolicValue callCore(JvmMember method, List<SymbolicValue> arguments, int cycleLength) {
        called = true;
        int start = states;
        states += cycleLength;
        SymbolicValue result = method.descriptor().endsWith("V") ? null : SymbolicValue.keptByte(resultCount++);
        List<SymbolicValue> rest = arguments.subList(1, arguments.size());
        events.add(new Link(next -> new Effect.Call(method, rest, result, start, start + cycleLength, next)));
        return result == null ? SymbolicValue.ZERO : result;
    }
}

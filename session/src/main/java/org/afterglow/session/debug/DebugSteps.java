package org.afterglow.session.debug;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Hex;
import org.afterglow.bus.data.Names;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.bus.memory.Access;
import org.afterglow.session.Session;
import org.afterglow.session.step.Arguments;
import org.afterglow.session.step.Step;
import org.afterglow.session.step.StepGroup;
import org.afterglow.video.Beam;

/** The debugger's steps. */
public final class DebugSteps implements StepGroup {
    private static final int USUAL_LINES = 10;

    private static final List<Step> ALL = List.of(
            Step.input("cpu [NAME]", "choose the processor that steps act on, or list them", DebugSteps::cpu),
            Step.plain(
                    "symbols [FILE|off]",
                    "load symbols from a symbol file or a source, forget all, or list them",
                    DebugSteps::symbols),
            Step.plain(
                    "disasm [ADDR [N]]",
                    "disassemble N instructions; ten from the program counter by default",
                    DebugSteps::disassemble),
            Step.plain("print EXPR", "work out an expression, in hex and decimal", DebugSteps::print),
            Step.plain(
                    "break [ADDR] [if EXPR]",
                    "stop before the instruction at ADDR, or any, if EXPR holds",
                    DebugSteps::breakAt),
            Step.plain(
                    "watch ADDR[..LAST] [read|write|access] [if EXPR]",
                    "stop after such a memory cycle; a write by default",
                    (session, arguments) -> watch(session, arguments, Access.READ, Access.WRITE)),
            Step.plain(
                    "watch-port PORT[..LAST] [in|out|access] [if EXPR]",
                    "stop after such a port cycle; either by default",
                    (session, arguments) -> watch(session, arguments, Access.IN, Access.OUT)),
            Step.plain("breaks", "list the breakpoints and watchpoints, with their numbers", DebugSteps::list),
            Step.plain("delete N|all", "remove breakpoints and watchpoints", DebugSteps::delete),
            Step.plain("continue", "run until one of them stops the machine", stepping(Stepper::toBreakpoint)),
            Step.plain("next", "run one instruction, or all of a call or a loop instruction", stepping(Stepper::over)),
            Step.plain("finish", "run until the present routine returns", stepping(Stepper::out)),
            Step.plain("until ADDR", "run until the processor reaches ADDR", DebugSteps::until),
            Step.plain("back [N]", "undo N instructions, or one, in the whole machine", DebugSteps::back),
            Step.plain("trace FILE|off", "write each instruction to a file", DebugSteps::trace),
            Step.plain("beam [FILE.png]", "print where the beam is, and save the half-drawn frame", DebugSteps::beam));

    @Override
    public String title() {
        return "Debugger";
    }

    @Override
    public List<Step> steps() {
        return ALL;
    }

    private static BiConsumer<Session, Arguments> stepping(Consumer<Stepper> action) {
        return Step.bare(session -> action.accept(new Stepper(session)));
    }

    private static void cpu(Session session, Arguments arguments) {
        if (arguments.hasMore()) {
            String name = arguments.word("the processor");
            arguments.end();
            session.focus().selectProcessor(name);
        } else {
            Debugger debugger = Debugger.of(session);
            DebugTarget chosen = debugger.target();
            debugger.targets().forEach(target -> session.print((target.equals(chosen) ? "* " : "  ") + target.name()));
        }
    }

    private static void symbols(Session session, Arguments arguments) {
        DebugSymbols symbols = Debugger.of(session).symbols();
        if (!arguments.hasMore()) {
            symbols.values().forEach((name, value) -> session.print(Hex.word(value) + "  " + name));
        } else if (arguments.isOff()) {
            symbols.clear();
        } else {
            symbols.load(arguments.existingFile());
        }
    }

    private static void disassemble(Session session, Arguments arguments) {
        Debugger debugger = Debugger.of(session);
        int address = debugger.codeAddress(arguments.hasMore() ? arguments.word("the address") : "pc");
        int count = arguments.hasMore() ? (int) arguments.count("the count", 0x10000) : USUAL_LINES;
        arguments.end();
        for (CodeLine line : CodeLine.from(debugger.target(), address, count)) {
            debugger.symbols().labelAt(line.address()).ifPresent(label -> session.print(label + ":"));
            session.print(line.toString());
        }
    }

    private static void print(Session session, Arguments arguments) {
        Debugger debugger = Debugger.of(session);
        long value = debugger.evaluate(debugger.parse(arguments.text("the expression")));
        session.print(Long.toString(value, 16).toUpperCase(Locale.ROOT) + " #" + value);
    }

    /** The text before an {@code if}, and the condition after it. */
    private record Clause(String subject, Optional<DebugExpression> condition) {
        static Clause of(String text, Debugger debugger) {
            String[] parts = text.split("(?i)(^|\\s)if\\b", 2);
            return new Clause(
                    parts[0].strip(), parts.length > 1 ? Optional.of(debugger.parse(parts[1])) : Optional.empty());
        }
    }

    private static void breakAt(Session session, Arguments arguments) {
        Debugger debugger = Debugger.of(session);
        Clause clause = Clause.of(arguments.hasMore() ? arguments.text("the address") : "pc", debugger);
        OptionalInt address =
                clause.subject.isEmpty() ? OptionalInt.empty() : OptionalInt.of(debugger.codeAddress(clause.subject));
        debugger.add(new Breakpoint.Arrival(debugger.target().name(), address), clause.condition);
    }

    private static void watch(Session session, Arguments arguments, Access reading, Access writing) {
        Debugger debugger = Debugger.of(session);
        String[] range = arguments.word("the address").split("\\.\\.", 2);
        ToIntFunction<String> address = reading == Access.IN ? debugger::portAddress : debugger::memoryAddress;
        int first = address.applyAsInt(range[0]);
        int last = address.applyAsInt(range[range.length - 1]);
        if (last < first) {
            throw arguments.fault("the range ends before it begins");
        }
        Clause clause = Clause.of(arguments.hasMore() ? arguments.text("the kind") : "", debugger);
        Map<String, Set<Access>> kinds = new TreeMap<>(Map.of(
                reading.name().toLowerCase(Locale.ROOT),
                Set.of(reading),
                writing.name().toLowerCase(Locale.ROOT),
                Set.of(writing),
                "access",
                Set.of(reading, writing)));
        String usual = writing == Access.WRITE ? "write" : "access";
        String kind = Names.require("kind of cycle", clause.subject.isEmpty() ? usual : clause.subject, kinds.keySet());
        debugger.add(
                new Breakpoint.Cycles(debugger.target().name(), Objects.requireNonNull(kinds.get(kind)), first, last),
                clause.condition);
    }

    private static void list(Session session, Arguments arguments) {
        arguments.end();
        Debugger debugger = Debugger.of(session);
        debugger.breakpoints().forEach(breakpoint -> session.print(debugger.describe(breakpoint)));
    }

    private static void delete(Session session, Arguments arguments) {
        String which = arguments.word("the number");
        arguments.end();
        boolean all = which.equalsIgnoreCase("all");
        if (!Debugger.of(session).remove(breakpoint -> all || which.equals(String.valueOf(breakpoint.number())))
                && !all) {
            throw new BadInputException("there is no breakpoint '" + which + "'; 'breaks' lists them");
        }
    }

    private static void until(Session session, Arguments arguments) {
        new Stepper(session).to(Debugger.of(session).codeAddress(arguments.text("the address")));
    }

    private static void back(Session session, Arguments arguments) {
        int count = arguments.hasMore() ? (int) arguments.count("the count", Stepper.MAX_STEPS_BACK) : 1;
        arguments.end();
        if (count > 0) {
            new Stepper(session).back(count);
        }
    }

    private static void trace(Session session, Arguments arguments) {
        if (arguments.isOff()) {
            Debugger.of(session).stopTrace();
        } else {
            session.focus().processor();
            Debugger.of(session).startTrace(arguments.outputFile(session));
        }
    }

    private static void beam(Session session, Arguments arguments) {
        Beam beam = session.focus().display().beam();
        if (arguments.hasMore()) {
            UserFiles.replace(arguments.outputFile(session), BeamImage.of(beam).png());
        }
        session.print(BeamImage.describe(beam));
    }
}

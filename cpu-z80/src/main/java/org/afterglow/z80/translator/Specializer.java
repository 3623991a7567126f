package org.afterglow.z80.translator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Finds what an opcode does, by trying every way through the interpreter's code for it. */
final class Specializer {
    static final String CORE = "org/afterglow/z80/Core";
    static final String FLAGS = "org/afterglow/z80/Flags";

    final InterpreterCode code;

    /** Whether any address traps reads. Where none does, reads need no check. */
    final boolean checksReads;

    private final Map<String, Integer> constants;
    private final Map<Integer, Template> direct = new HashMap<>();
    private final Map<Integer, Template> byCalls = new HashMap<>();

    Specializer(InterpreterCode code, Map<String, Integer> constants, boolean checksReads) {
        this.code = code;
        this.constants = constants;
        this.checksReads = checksReads;
    }

    int constant(String field) {
        return Objects.requireNonNull(constants.get(field), field);
    }

    /**
     * The template for an {@link Opcode}.
     *
     * @param calling whether memory is reached by calls to the core, instead of through the view
     */
    Template template(int opcode, boolean calling) {
        return (calling ? byCalls : direct).computeIfAbsent(opcode, key -> {
            List<ExecutionPath> paths = new ArrayList<>();
            Effect tree = explore(answers -> new ExecutionPath(this, opcode, calling, answers), paths, List.of(), 0);
            boolean makesCalls = false;
            for (ExecutionPath path : paths) {
                makesCalls |= path.hasCalled();
            }
            ExecutionPath any = paths.get(0);
            return new Template(tree, any.length(), any.operands(), any.isPrefix(), makesCalls);
        });
    }

    /** The tree below these answers, which cover the first {@code shared} events. Each path is added to those {@code taken}. */
    private static Effect explore(
            Function<List<Boolean>, ExecutionPath> paths,
            List<ExecutionPath> taken,
            List<Boolean> answers,
            int shared) {
        ExecutionPath path = paths.apply(answers);
        taken.add(path);
        Effect tree = path.run();
        for (int index = path.events.size() - 1; index >= shared; index--) {
            ExecutionPath.Event event = path.events.get(index);
            if (event instanceof ExecutionPath.Link link) {
                tree = link.before().apply(tree);
            } else if (event instanceof ExecutionPath.Choice choice) {
                Effect otherwise = explore(paths, taken, divergingAt(path.events, index), index + 1);
                tree = new Effect.Branch(choice.test(), tree, otherwise);
            }
        }
        return tree;
    }

    private static List<Boolean> divergingAt(List<ExecutionPath.Event> events, int index) {
        List<Boolean> answers = new ArrayList<>();
        for (ExecutionPath.Event event : events.subList(0, index)) {
            if (event instanceof ExecutionPath.Choice choice) {
                answers.add(choice.zero());
            }
        }
        answers.add(false);
        return answers;
    }
}

package org.afterglow.z80.translator;

import org.afterglow.z80.internal.Accelerator;

/**
 * What a plan's method must do between instructions: where it looks at the time, and which registers are still needed.
 * Instructions are given by their numbers.
 */
final class FlowAnalysis {
    /**
     * How a leaf of an instruction goes on.
     *
     * @param next the instruction of the method that it leads straight to, or a negative number
     * @param timed whether the budget is checked on the way there
     */
    record Edge(Effect.Finish finish, int next, boolean timed) {
        boolean isDirect() {
            return next >= 0;
        }
    }

    private final MethodPlan plan;
    private final Edge[][] edges;
    private final int[] needs;
    private final int[] ways;
    private int assigned;

    FlowAnalysis(MethodPlan plan, Detours detours) {
        this.plan = plan;
        int count = plan.instructions.length;
        edges = new Edge[count][];
        needs = new int[count];
        ways = new int[count];
        int[] unchecked = new int[count];
        for (int number = 0; number < count; number++) {
            addEdges(number, detours, unchecked);
        }
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int number = count - 1; number >= 0; number--) {
                int registers = walk(number, plan.instructions[number].tree(), true);
                changed |= registers != needs[number];
                needs[number] = registers;
            }
        }
    }

    /** The registers that any instruction assigns. */
    int assigned() {
        return assigned;
    }

    /** The registers whose values any instruction uses or assigns. */
    int used() {
        int registers = assigned;
        for (int number = 0; number < needs.length; number++) {
            registers |= walk(number, plan.instructions[number].tree(), false);
        }
        return registers;
    }

    @SuppressWarnings("ReferenceEquality") // each leaf is an object of its own
    Edge edge(int number, Effect.Finish finish) {
        int index = 0;
        while (edges[number][index].finish != finish) {
            index++;
        }
        return edges[number][index];
    }

    /** Whether there is more than one way to this instruction. */
    boolean isJoin(int number) {
        return ways[number] > 1 || plan.isEntry(plan.instructions[number].address());
    }

    int neededAt(int number) {
        return needs[number];
    }

    /** The margin leaves the interpreter at least one instruction, unless a call has cut the slice short. */
    int neededAfter(Edge edge) {
        if (edge.finish.called() || !edge.isDirect()) {
            return CoreRegister.EVERY;
        }
        return needs[edge.next] | (edge.timed ? CoreRegister.ALL_BUT_TRAIL : 0);
    }

    /**
     * Every loop has a jump backwards, so one pass upwards finds the longest way since a check.
     *
     * @param unchecked the T-states of that way, for each instruction
     */
    private void addEdges(int number, Detours detours, int[] unchecked) {
        Effect.Finish[] finishes = plan.instructions[number].finishes();
        edges[number] = new Edge[finishes.length];
        for (int index = 0; index < finishes.length; index++) {
            Effect.Finish finish = finishes[index];
            for (Effect.Assignment assignment : finish.assignments()) {
                assigned |= assignment.register().mask();
            }
            int next = plan.numberOf(finish.target());
            if (!detours.isDirect(number, next)) {
                edges[number][index] = new Edge(finish, -1, false);
                continue;
            }
            int states = unchecked[number] + finish.states();
            boolean timed = finish.called()
                    || next <= number
                    || states + plan.instructions[next].maxStates() > Accelerator.MARGIN;
            edges[number][index] = new Edge(finish, next, timed);
            ways[next]++;
            unchecked[next] = Math.max(unchecked[next], timed ? 0 : states);
        }
    }

    /** The registers that a tree reads; {@code onward} adds those that pass through it and drops those that nobody wants. */
    private int walk(int number, Effect effect, boolean onward) {
        if (effect instanceof Effect.Branch branch) {
            return branch.test().reads
                    | walk(number, branch.ifZero(), onward)
                    | walk(number, branch.otherwise(), onward);
        } else if (effect instanceof Effect.Keep keep) {
            return walk(number, keep.next(), onward);
        } else if (effect instanceof Effect.Call call) {
            int registers = CoreRegister.BUDGET.mask() | walk(number, call.next(), onward);
            for (SymbolicValue argument : call.arguments()) {
                registers |= argument.reads;
            }
            return registers;
        } else if (effect instanceof Effect.Decline decline) {
            return onward ? decline.needs() : 0;
        }
        Effect.Finish finish = (Effect.Finish) effect;
        int wanted = onward ? neededAfter(edge(number, finish)) : assigned;
        int passing = onward ? wanted : 0;
        int registers = 0;
        for (Effect.Assignment assignment : finish.assignments()) {
            int register = assignment.register().mask();
            passing &= ~register;
            registers |= (register & wanted) != 0 ? assignment.value().reads : 0;
        }
        for (Effect.Store store : finish.stores()) {
            registers |= store.address().reads | store.value().reads;
        }
        return registers | passing;
    }
}

package org.afterglow.z80.translator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The jumps of a plan that must go round by the method's switch on PC, so that no loop has more than one way in. JDK 17's
 * optimising compiler can get stuck on such a loop, using ever more memory.
 */
final class Detours {
    /** Between two instructions, by their numbers. Those that cost least as a detour come first. */
    private record Jump(int from, int to, int cost) implements Comparable<Jump> {
        @Override
        public int compareTo(Jump other) {
            return Integer.compare(cost, other.cost);
        }
    }

    private static final int COMPUTED = Integer.MIN_VALUE;

    private final BitSet[] successors;
    private final BitSet entries = new BitSet();

    Detours(MethodPlan plan) {
        successors = new BitSet[plan.instructions.length];
        for (int entry : plan.entries) {
            entries.set(plan.numberOf(entry));
        }
        List<Jump> toEntries = new ArrayList<>();
        for (int from = 0; from < successors.length; from++) {
            successors[from] = new BitSet();
            GuestInstruction instruction = plan.instructions[from];
            for (Effect.Finish finish : instruction.finishes()) {
                if (finish.isComputed()) {
                    for (int target : plan.likelyTargets(instruction.address())) {
                        add(from, plan.numberOf(target), true, toEntries);
                    }
                } else {
                    add(from, plan.numberOf(finish.target()), false, toEntries);
                }
            }
        }
        toEntries.sort(null);
        for (Jump jump : toEntries) {
            if (closesLoop(jump) && hasOtherWayIn(jump)) {
                successors[jump.from].clear(jump.to);
            }
        }
    }

    /** Whether one instruction may jump straight to another, by their numbers. The second may be negative, for none. */
    boolean isDirect(int from, int to) {
        return to >= 0 && successors[from].get(to);
    }

    private void add(int from, int to, boolean computed, List<Jump> toEntries) {
        if (to >= 0) {
            successors[from].set(to);
            if (entries.get(to)) {
                toEntries.add(new Jump(from, to, computed ? COMPUTED : to - from));
            }
        }
    }

    private boolean closesLoop(Jump jump) {
        BitSet start = new BitSet();
        start.set(jump.to);
        return reaches(start, new BitSet(), jump.from);
    }

    private boolean hasOtherWayIn(Jump jump) {
        BitSet head = new BitSet();
        head.set(jump.to);
        return jump.from != jump.to && reaches((BitSet) entries.clone(), head, jump.from);
    }

    /** Whether there is a way from any of those that are {@code left} to the goal, round those that are {@code done}. */
    private boolean reaches(BitSet left, BitSet done, int goal) {
        left.andNot(done);
        while (!left.isEmpty() && !left.get(goal)) {
            int next = left.nextSetBit(0);
            done.set(next);
            left.or(successors[next]);
            left.andNot(done);
        }
        return left.get(goal);
    }
}

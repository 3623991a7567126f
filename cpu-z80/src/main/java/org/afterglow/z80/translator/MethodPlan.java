package org.afterglow.z80.translator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** The instructions of one method. Each has a number, in the order of their addresses. */
final class MethodPlan {
    final GuestInstruction[] instructions;

    /** The addresses where it can be entered, which is also where its returns and computed jumps stay inside it. */
    final int[] entries;

    private final int[] addresses;
    private final Map<Integer, List<Integer>> jumps;

    /**
     * Makes a plan.
     *
     * @param instructions in the order of their addresses
     * @param wanted the addresses that should be entries if they are in it
     * @param jumps where each instruction has been seen to jump
     */
    MethodPlan(GuestInstruction[] instructions, BitSet wanted, Map<Integer, List<Integer>> jumps) {
        this.instructions = instructions;
        this.jumps = jumps;
        addresses = new int[instructions.length];
        int[] found = new int[instructions.length];
        int count = 0;
        for (int number = 0; number < instructions.length; number++) {
            addresses[number] = instructions[number].address();
            if (wanted.get(addresses[number])) {
                found[count++] = addresses[number];
            }
        }
        entries = Arrays.copyOf(found, count);
    }

    /** Negative if the plan has no instruction there. */
    int numberOf(int address) {
        return Arrays.binarySearch(addresses, address);
    }

    boolean isEntry(int address) {
        return Arrays.binarySearch(entries, address) >= 0;
    }

    /** The entries that an instruction has been seen to jump to, ascending. */
    List<Integer> likelyTargets(int address) {
        List<Integer> targets = new ArrayList<>(jumps.getOrDefault(address, List.of()));
        targets.removeIf(target -> !isEntry(target));
        return targets;
    }
}

package org.afterglow.z80.translator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Divides warm code into methods: each takes the lowest instruction left, and what has been seen to run after it. */
final class MethodPlanner {
    /** Translated code that ends within this many instructions is copied, which saves leaving the method for it. */
    private static final int COPY_LIMIT = 48;

    private final DecodedCode decoded;
    private final Profile profile;
    private final CodeCache cache;
    private final int minRuns;
    private final Map<Integer, List<Integer>> jumps;
    private final Map<Integer, GuestInstruction> chosen = new HashMap<>();
    private final BitSet entries = new BitSet();

    /** Instructions with fewer than {@code minRuns} are left out. */
    MethodPlanner(DecodedCode decoded, Profile profile, CodeCache cache, int minRuns) {
        this.decoded = decoded;
        this.profile = profile;
        this.cache = cache;
        this.minRuns = minRuns;
        jumps = profile.jumps();
    }

    /** Plans at most {@code size} instructions. Pieces without a loop are too small to stand alone, and are packed. */
    MethodPlan plan(BitSet warm, int size) {
        chosen.clear();
        entries.clear();
        int start = warm.nextSetBit(0);
        add(start, reach(start, size, true), size);
        boolean packing = !hasLoop(chosen);
        while (packing && (start = warm.nextSetBit(start + 1)) >= 0) {
            if (!chosen.containsKey(start) && !cache.isEntry(start)) {
                Map<Integer, GuestInstruction> piece = wholePiece(start, size - chosen.size(), true);
                packing = !piece.isEmpty() && !hasLoop(piece);
                add(start, packing ? piece : Map.of(), size);
            }
        }
        GuestInstruction[] instructions = chosen.values().toArray(new GuestInstruction[0]);
        Arrays.sort(instructions, (one, other) -> one.address() - other.address());
        for (GuestInstruction instruction : instructions) {
            addEntries(instruction);
        }
        return new MethodPlan(instructions, entries, jumps);
    }

    /** Adds a piece, and then what its computed jumps lead to: hottest first, each whole or not at all. */
    private void add(int start, Map<Integer, GuestInstruction> piece, int size) {
        entries.set(start);
        chosen.putAll(piece);
        List<Integer> targets = new ArrayList<>();
        for (GuestInstruction instruction : piece.values()) {
            for (Effect.Finish finish : instruction.finishes()) {
                if (finish.isComputed()) {
                    targets.addAll(targetsOf(instruction.address(), finish));
                }
            }
        }
        targets.sort((one, other) -> Integer.compare(profile.runs(other), profile.runs(one)));
        for (int target : targets) {
            boolean wanted = !cache.isEntry(target) && !followsCall(target);
            add(target, wanted ? wholePiece(target, size - chosen.size(), true) : Map.of(), size);
        }
    }

    /** The profile cannot tell the shortest jumps from going straight on, so all but returns are taken to make them. */
    private List<Integer> targetsOf(int address, Effect.Finish finish) {
        List<Integer> targets = new ArrayList<>(jumps.getOrDefault(address, List.of()));
        if (finish.stack() == Effect.StackUse.NONE) {
            for (int near = address + 1; near <= address + GuestInstruction.MAX_LENGTH; near++) {
                targets.add(near & 0xFFFF);
            }
        }
        return targets;
    }

    private void addEntries(GuestInstruction instruction) {
        if (cache.isExit(instruction.address())) {
            entries.set(instruction.address());
        }
        for (Effect.Finish finish : instruction.finishes()) {
            if (finish.isCall() || instruction.hasPatchedOpcode()) {
                entries.set(finish.end());
            }
            int target = finish.target();
            if (!finish.isComputed() && (finish.isCall() ? !cache.isEntry(target) : target <= instruction.address())) {
                entries.set(target);
            }
        }
    }

    private Map<Integer, GuestInstruction> wholePiece(int start, int room, boolean stopping) {
        Map<Integer, GuestInstruction> piece = reach(start, room + 1, stopping);
        return piece.size() <= room ? piece : Map.of();
    }

    /**
     * Up to {@code limit} instructions that are not chosen yet, nearest first.
     *
     * @param stopping whether to stop where another translation can take over, unless that part is short
     */
    private Map<Integer, GuestInstruction> reach(int start, int limit, boolean stopping) {
        Map<Integer, GuestInstruction> found = new HashMap<>();
        Deque<Integer> queue = new ArrayDeque<>(List.of(start));
        while (!queue.isEmpty() && found.size() < limit) {
            int address = queue.remove();
            if (found.containsKey(address) || chosen.containsKey(address) || profile.runs(address) < minRuns) {
                continue;
            }
            if (stopping && cache.isEntry(address)) {
                found.putAll(wholePiece(address, Math.min(COPY_LIMIT, limit - found.size()), false));
                continue;
            }
            GuestInstruction instruction = decoded.at(address);
            for (Effect.Finish finish : instruction.finishes()) {
                found.put(address, instruction);
                if (!finish.isComputed()) {
                    queue.add(finish.target());
                }
                if (finish.isCall()) {
                    queue.add(finish.end());
                }
            }
        }
        return found;
    }

    private static boolean hasLoop(Map<Integer, GuestInstruction> piece) {
        for (GuestInstruction instruction : piece.values()) {
            for (Effect.Finish finish : instruction.finishes()) {
                if (finish.target() <= instruction.address()
                        && piece.containsKey(finish.target())
                        && !finish.isCall()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A subroutine's callers are not drawn into its method; it is copied into theirs. */
    private boolean followsCall(int address) {
        for (int length : new int[] {3, 1}) {
            int before = (address - length) & 0xFFFF;
            if (profile.runs(before) > 0) {
                for (Effect.Finish finish : decoded.at(before).finishes()) {
                    if (finish.isCall() && finish.end() == address) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}

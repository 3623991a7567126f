package org.afterglow.z80.translator;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToIntFunction;
import org.afterglow.bus.internal.FastMemory;

/** A translation, with the guest code that it was made from. It is inactive while memory holds anything else. */
final class TranslationUnit {
    /** So few bytes may all be patched without being another program. */
    private static final int FEW_BYTES = 16;

    final Translation translation;
    final int[] entries;

    /** The addresses of the bytes that are built in, ascending. */
    final int[] fixed;

    final int[] patched;

    /** Where it jumps out to. */
    final BitSet exits = new BitSet();

    final boolean checksReads;
    boolean active;

    private final byte[] bytes;

    TranslationUnit(Translation translation, MethodPlan plan, byte[] view, boolean checksReads) {
        this.translation = translation;
        this.checksReads = checksReads;
        for (GuestInstruction instruction : plan.instructions) {
            for (Effect.Finish finish : instruction.finishes()) {
                if (!finish.isComputed() && plan.numberOf(finish.target()) < 0) {
                    exits.set(finish.target());
                }
                if (finish.isCall() && plan.numberOf(finish.end()) < 0) {
                    exits.set(finish.end());
                }
            }
        }
        entries = plan.entries;
        fixed = addresses(plan, GuestInstruction::fixed);
        patched = addresses(plan, GuestInstruction::patched);
        bytes = new byte[fixed.length];
        for (int i = 0; i < fixed.length; i++) {
            bytes[i] = view[fixed[i]];
        }
    }

    /** The addresses of those bytes of each instruction that a bit mask chooses, ascending. */
    private static int[] addresses(MethodPlan plan, ToIntFunction<GuestInstruction> chosen) {
        BitSet set = new BitSet();
        for (GuestInstruction instruction : plan.instructions) {
            int address = instruction.address();
            for (int bits = chosen.applyAsInt(instruction); bits != 0; bits >>= 1, address++) {
                if ((bits & 1) != 0) {
                    set.set(address & 0xFFFF);
                }
            }
        }
        return set.stream().toArray();
    }

    boolean holds(int address) {
        return Arrays.binarySearch(fixed, address) >= 0;
    }

    /** Whether its bytes are in memory, and can be fetched with no card noticing. */
    boolean matches(FastMemory memory) {
        for (int i = 0; i < fixed.length; i++) {
            if (memory.view()[fixed[i]] != bytes[i] || (memory.traps()[fixed[i]] & FastMemory.READ_TRAP) != 0) {
                return false;
            }
        }
        return true;
    }

    /** Whether so much has changed that this is another program, not a patched one. */
    boolean isReplaced(byte[] view) {
        int differences = 0;
        for (int i = 0; i < fixed.length; i++) {
            differences += view[fixed[i]] == bytes[i] ? 0 : 1;
        }
        return differences > Math.max(FEW_BYTES, fixed.length / 2);
    }
}

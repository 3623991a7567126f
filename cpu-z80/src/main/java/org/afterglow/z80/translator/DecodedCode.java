package org.afterglow.z80.translator;

import java.util.HashMap;
import java.util.Map;
import org.afterglow.bus.internal.FastMemory;

/** The instructions that one sweep has looked at. They hold until the guest runs again. */
final class DecodedCode {
    private final Specializer specializer;
    private final FastMemory memory;
    private final PatchedBytes patches;
    private final Profile profile;
    private final Map<Integer, GuestInstruction> done = new HashMap<>();

    DecodedCode(Specializer specializer, FastMemory memory, PatchedBytes patches, Profile profile) {
        this.specializer = specializer;
        this.memory = memory;
        this.patches = patches;
        this.profile = profile;
    }

    GuestInstruction at(int address) {
        return done.computeIfAbsent(
                address, key -> Decoder.decode(specializer, memory, patches, address, profile.meetsTraps(address)));
    }

    /** Frees the memory that an instruction takes. */
    void forget(int address) {
        done.remove(address);
    }
}

package org.afterglow.z80.translator;

/**
 * An instruction, specialised to its place and bytes.
 *
 * @param finishes the leaves of the tree that complete it
 * @param fixed a bit for each of its bytes that was taken as a constant
 * @param patched the same for those that are read at run time, because the program rewrites them
 */
record GuestInstruction(
        int address, Effect tree, Effect.Finish[] finishes, int fixed, int patched, boolean hasPatchedOpcode) {
    /** In bytes: LD (nn),BC after a DD that has no effect. */
    static final int MAX_LENGTH = 5;

    int maxStates() {
        int most = 0;
        for (Effect.Finish finish : finishes) {
            most = Math.max(most, finish.states());
        }
        return most;
    }
}

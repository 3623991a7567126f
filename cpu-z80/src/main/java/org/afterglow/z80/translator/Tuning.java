package org.afterglow.z80.translator;

/**
 * When translating pays.
 *
 * @param heat the runs after which an instruction is translated
 * @param changingOpcodes how many opcodes of a page must keep changing for its code to be left untranslated
 * @param credit how many sweeps over warm code may come in a burst
 * @param sampleInterval the T-states between two samples of untranslated code
 */
public record Tuning(int heat, int changingOpcodes, int credit, int sampleInterval) {
    static final Tuning USUAL = new Tuning(512, 24, 32, 1 << 18);
}

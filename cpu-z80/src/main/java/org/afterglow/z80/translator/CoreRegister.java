package org.afterglow.z80.translator;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A field of the interpreter's core, as translated code holds it. Sets of registers are bit masks. */
enum CoreRegister {
    PC("pc", 0xFFFF),
    /** The T-states that may still be spent. It stands for the core's cycle count. */
    BUDGET("", -1),
    A("a", 0xFF),
    F("f", 0xFF),
    HL("hl", 0xFFFF),
    BC("bc", 0xFFFF),
    DE("de", 0xFFFF),
    SP("sp", 0xFFFF),
    IX("ix", 0xFFFF),
    IY("iy", 0xFFFF),
    WZ("wz", 0xFFFF),
    FETCHES("fetches", -1),
    TRAIL("trail", 0xFFFF),
    OTHER_AF("otherAf", 0xFFFF),
    OTHER_BC("otherBc", 0xFFFF),
    OTHER_DE("otherDe", 0xFFFF),
    OTHER_HL("otherHl", 0xFFFF),
    I("i", 0xFF),
    REFRESH_BIT_7("refreshBit7", 0x80),
    IM("im", 3),
    IFF1("iff1", 1),
    IFF2("iff2", 1);

    static final List<CoreRegister> ALL = List.of(values());
    static final int EVERY = (1 << ALL.size()) - 1;

    /** The locals come first. */
    static final int LOCALS = TRAIL.mask() - 1;

    /** What the interpreter needs if it is sure to run an instruction next that does not look at Q. */
    static final int ALL_BUT_TRAIL = EVERY & ~TRAIL.mask();

    final String field;

    /** The bits that can be set. */
    final int bits;

    CoreRegister(String field, int bits) {
        this.field = field;
        this.bits = bits;
    }

    static @Nullable CoreRegister ofField(String name) {
        for (CoreRegister register : ALL) {
            if (register.field.equals(name)) {
                return register;
            }
        }
        return null;
    }

    /** The first of a set that is not empty. */
    static CoreRegister firstIn(int set) {
        return ALL.get(Integer.numberOfTrailingZeros(set));
    }

    /** Whether it is copied into a local variable for the length of the method, or used in its field. */
    boolean isLocal() {
        return isIn(LOCALS);
    }

    @SuppressWarnings("EnumOrdinal") // never stored
    int index() {
        return ordinal();
    }

    int mask() {
        return 1 << index();
    }

    boolean isIn(int set) {
        return (set & mask()) != 0;
    }
}

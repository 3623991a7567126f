package org.afterglow.machines.k1520.display;

import java.util.List;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.RomSpec;

/** The pairs of EPROMs that are known from K7024 cards, by the machine that had them. */
enum CharacterSet {
    A5120(RomSpec.original("k7024-v171.bin", 0x400, 0x61D8659D), RomSpec.original("k7024-v172.bin", 0x400, 0x05ABE85D)),
    /** The lower halves of two 2 KB chips, whose Cyrillic upper halves are not wired in. */
    K8915(
            RomSpec.original("k8915-k7024-y411-low.bin", 0x400, 0x74DAAA5B),
            RomSpec.original("k8915-k7024-y412-low.bin", 0x400, 0x87BFD00F)),
    PRG710(
            RomSpec.original("prg710-k7024-a103.bin", 0x400, 0xCE507CBE),
            RomSpec.original("prg710-k7024-a123.bin", 0x400, 0x6F409D26));

    static final Option<CharacterSet> OPTION = Option.choice(
                    "character-set",
                    CharacterSet.class,
                    "whose original character ROMs to look for, if font is left out")
            .orElse(A5120);

    private final RomSpec upper;
    private final RomSpec lower;

    CharacterSet(RomSpec upper, RomSpec lower) {
        this.upper = upper;
        this.lower = lower;
    }

    List<RomSpec> roms() {
        return List.of(upper, lower);
    }
}

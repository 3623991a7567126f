package org.afterglow.machines.k1520.display;

import java.util.List;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.RomSpec;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.probe.MemoryFaults;
import org.afterglow.machines.common.FontOption;
import org.afterglow.video.Font;

/** Two 1 KB EPROMs, for lines 0-7 and 8-15 of each glyph. In both, code and line give the address, and D7 is leftmost. */
final class CharacterGenerator {
    static final Option<List<String>> FONT = FontOption.declare(
            "the dumps of the two EPROMs, lines 0-7 first; left out, the original ROMs if they are on the ROM path");

    private static final int CODES = 128;
    private static final int EPROM_SIZE = 1024;
    private static final int EPROM_LINES = 8;

    /** One EPROM after the other. */
    private final byte[] eproms;

    private final MemoryFaults faults = new MemoryFaults(
            "character EPROMs; the line is on address lines 0-2, the code on 3-9, and 10 picks the second EPROM",
            2 * EPROM_SIZE,
            Byte.SIZE);

    CharacterGenerator(Slot slot, List<RomSpec> originals, Format format) {
        eproms = FontOption.read(slot, FONT, originals).orElseGet(() -> builtIn(format));
    }

    MemoryFaults faults() {
        return faults;
    }

    /** The eight dots of one line of a glyph. */
    int dots(int code, int line) {
        return faults.read(eproms, address(code, line));
    }

    /** As {@link #dots} with no fault, for a caller that has worked out {@code address(0, line)} once. */
    int faultlessDots(int code, int lineAddress) {
        return eproms[lineAddress + code * EPROM_LINES] & 0xFF;
    }

    static int address(int code, int line) {
        return line / EPROM_LINES * EPROM_SIZE + code * EPROM_LINES + line % EPROM_LINES;
    }

    private static byte[] builtIn(Format format) {
        Font text = Font.load(CharacterGenerator.class, "font-8x12.txt");
        Font symbols =
                format.glyphLines() == text.height() ? text : Font.load(CharacterGenerator.class, "symbols-8x16.txt");
        byte[] image = new byte[2 * EPROM_SIZE];
        for (int code = 0; code < CODES; code++) {
            Font font = symbols.has(code) ? symbols : text;
            for (int line = 0; line < font.height(); line++) {
                image[address(code, line)] = (byte) font.row(code, line);
            }
        }
        return image;
    }
}

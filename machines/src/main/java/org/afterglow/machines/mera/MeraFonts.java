package org.afterglow.machines.mera;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.RomSpec;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.probe.MemoryFaults;
import org.afterglow.machines.common.FontOption;
import org.afterglow.video.Font;

/**
 * The character generator: an MCY 7304 AB and the optional second one (manual, part II, 2.22). A dump has 512 bytes, eight
 * a code from the top line down, with the leftmost dot in bit 4. Where only one is fitted, it answers for both fonts.
 */
final class MeraFonts {
    static final Option<List<String>> FONT = FontOption.declare(
            "a 512-byte dump, or two of them for the two fonts; left out, mcy7304ab.bin or 7951om.bin if it is on the ROM path");
    static final Option<String> EPROM = Option.inputFile(
                    "font-eprom", "a 2 KB character EPROM with 0 for a lit dot, which takes the place of font")
            .optional();

    static final int LINES = 8;
    static final int ALL_DOTS = 0b11111;
    static final int ROM_SIZE = Codes.COUNT * LINES;

    private static final RomSpec ORIGINAL_EPROM = RomSpec.original("7951om.bin", CharacterEprom.SIZE, 0x36FC61C6);
    private static final List<String> BUILT_IN = List.of("font-5x7.txt", "font-5x5.txt");
    private static final int NO_SUCH_GLYPH = 0xFFFD;

    private final Codes codes;
    private final List<byte[]> roms;
    private final MemoryFaults faults = new MemoryFaults(
            "character ROM; the line is on address lines 0-2, the leftmost dot on data line 4", ROM_SIZE, 5);

    MeraFonts(Slot slot, Codes codes) {
        this.codes = codes;
        roms = slot.settings().find(EPROM).map(file -> readEprom(slot, file)).orElseGet(() -> readRoms(slot));
    }

    MemoryFaults faults() {
        return faults;
    }

    /** The five dots of one line of a glyph. */
    int dots(int code, boolean secondFont, int line) {
        return faults.read(roms.get(secondFont ? roms.size() - 1 : 0), code * LINES + line) & ALL_DOTS;
    }

    private List<byte[]> readRoms(Slot slot) {
        List<Optional<byte[]>> dumps = FontOption.readEach(slot, FONT, RomSpec.named("mcy7304ab.bin", ROM_SIZE));
        if (dumps.isEmpty() || dumps.size() > 2) {
            throw slot.settings()
                    .place(FONT)
                    .fault("font: the terminal takes one or two character ROMs, not " + dumps.size());
        }
        if (dumps.size() == 1 && dumps.get(0).isEmpty()) {
            return (slot.settings().find(FONT).isEmpty() ? findEprom(slot) : Optional.<List<byte[]>>empty())
                    .orElseGet(this::bothBuiltIn);
        }
        return IntStream.range(0, dumps.size())
                .mapToObj(socket -> dumps.get(socket).orElseGet(() -> builtIn(socket)))
                .toList();
    }

    private List<byte[]> readEprom(Slot slot, String file) {
        Place place = slot.settings().place(EPROM);
        Optional<byte[]> image = NamedRom.read(slot, RomSpec.named(file, CharacterEprom.SIZE), place);
        try {
            return image.map(eprom -> CharacterEprom.fonts(file, eprom)).orElseGet(this::bothBuiltIn);
        } catch (BadInputException e) {
            throw place.fault("font-eprom: " + e.getMessage());
        }
    }

    /** What merely lies on the ROM path never keeps the terminal from starting. */
    private static Optional<List<byte[]>> findEprom(Slot slot) {
        try {
            Optional<List<byte[]>> fonts = slot.files()
                    .findRom(ORIGINAL_EPROM)
                    .map(eprom -> CharacterEprom.fonts(ORIGINAL_EPROM.file(), eprom));
            fonts.ifPresent(found -> slot.notice("the font is " + ORIGINAL_EPROM.file()
                    + ", a file that Afterglow has never been tried with; " + slot.id() + ".font=builtin gives ours"));
            return fonts;
        } catch (BadInputException e) {
            slot.notice("warning: " + e.getMessage() + "; the built-in font is used");
            return Optional.empty();
        }
    }

    private List<byte[]> bothBuiltIn() {
        return List.of(builtIn(0), builtIn(1));
    }

    /** Both fonts stand on the cell's line 7. */
    private byte[] builtIn(int socket) {
        Font font = Font.load(MeraFonts.class, BUILT_IN.get(socket));
        byte[] rom = new byte[ROM_SIZE];
        for (int address = 0; address < ROM_SIZE; address++) {
            char character = codes.character(address / LINES);
            int y = address % LINES - (LINES - font.height());
            rom[address] = (byte) font.row(font.has(character) ? character : NO_SUCH_GLYPH, y);
        }
        return rom;
    }
}

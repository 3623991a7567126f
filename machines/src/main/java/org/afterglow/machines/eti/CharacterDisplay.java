package org.afterglow.machines.eti;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.afterglow.bus.card.RomSpec;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.probe.MemoryFaults;
import org.afterglow.bus.state.State;
import org.afterglow.bus.state.Stateful;
import org.afterglow.video.Beam;
import org.afterglow.video.Display;
import org.afterglow.video.Font;
import org.afterglow.video.Painter;

/** The RAM and what turns it into dots: the 2513 generator, the flash timer and the blanking gate. */
final class CharacterDisplay implements Display, Painter, Stateful {
    static final RomSpec ORIGINAL_ROM = RomSpec.original("2513.bin", 512, 0xA7E567FC);
    static final int SPACE = 0x20;
    static final int CODE_BITS = 0x3F;
    static final int FLASH_BIT = 0x40;
    static final int NO_CELL = -1;

    static final int GLYPH_LINES = 8;
    private static final int GLYPH_DOTS = 0b11111;
    private static final int FLASH_FIELDS = 25;
    private static final int OPEN_BUS = 0xFF;

    private final int columns;
    private final byte[] rom;
    private final byte[] ram;
    private final Beam beam;
    private final MemoryFaults ramFaults;
    private final MemoryFaults romFaults;
    private boolean flashDark;
    private int blankedCell = NO_CELL;

    CharacterDisplay(Slot slot, Scan scan, byte[] rom, byte[] ram) {
        this.columns = scan.columns();
        this.rom = rom;
        this.ram = ram;
        beam = new Beam(slot, scan.raster(), this);
        ramFaults =
                new MemoryFaults("the 2112 RAMs; address lines 0-7 are A-H, and data line 6 flashes", ram.length, 8);
        romFaults = new MemoryFaults(
                "the 2513; the line is on address lines 0-2, the leftmost dot on data line 4", rom.length, 5);
        slot.publish("memory", ramFaults.beforeChange(beam::beforeChange));
        slot.publish("rom", romFaults.beforeChange(beam::beforeChange));
    }

    /** A 2513 made with the project's own font. */
    static byte[] builtInRom() {
        Font font = Font.load(CharacterDisplay.class, "font-5x7.txt");
        byte[] rom = new byte[ORIGINAL_ROM.size()];
        for (int address = 0; address < rom.length; address++) {
            rom[address] = (byte) font.row(character(address / GLYPH_LINES), address % GLYPH_LINES - 1);
        }
        return rom;
    }

    int read(int address) {
        return address < ram.length ? ramFaults.read(ram, address) : OPEN_BUS;
    }

    void store(int address, int word) {
        if (address < ram.length && (read(address) != word || ramFaults.any())) {
            beam.beforeChange();
            ramFaults.write(ram, address, word);
        }
    }

    /** BLNK: the cell that COMP blanks, or {@link #NO_CELL}. */
    void blank(int address) {
        if (blankedCell != address) {
            beam.beforeChange();
            blankedCell = address;
        }
    }

    @Override
    public void paint(int line, int from, int to, byte[] dots) {
        int rowStart = line / Scan.CELL * columns;
        for (int x = from, column = from / Scan.CELL; x < to; column++) {
            int cellEnd = (column + 1) * Scan.CELL;
            int cellDots = (glyphRow(rowStart + column, line % Scan.CELL) & GLYPH_DOTS) << 1; // dots 4 to 8
            for (; x < Math.min(to, cellEnd); x++) {
                dots[x] = (byte) -(cellDots >> cellEnd - 1 - x & 1);
            }
        }
    }

    private int glyphRow(int address, int line) {
        return line >= GLYPH_LINES || isBlanked(address)
                ? 0
                : romFaults.read(rom, (read(address) & CODE_BITS) * GLYPH_LINES + line);
    }

    /** Whether BLNK is low for a cell. */
    boolean isBlanked(int address) {
        return address == blankedCell || (flashDark && flashes(address));
    }

    private boolean flashes(int address) {
        return (read(address) & FLASH_BIT) != 0;
    }

    @Override
    public void frameStarted(long number) {
        if (number % FLASH_FIELDS == 0) {
            if (IntStream.range(0, ram.length).anyMatch(this::flashes)) {
                beam.beforeChange();
            }
            flashDark = number / FLASH_FIELDS % 2 == 1;
        }
    }

    @Override
    public Beam beam() {
        return beam;
    }

    @Override
    public List<String> text() {
        List<String> rows = new ArrayList<>();
        for (int start = 0; start < ram.length; start += columns) {
            StringBuilder row = new StringBuilder();
            for (int column = 0; column < columns; column++) {
                row.append(character(read(start + column)));
            }
            rows.add(row.toString());
        }
        return rows;
    }

    @Override
    public Map<Cell, Attribute> attributes() {
        return IntStream.range(0, ram.length)
                .filter(this::flashes)
                .boxed()
                .collect(Collectors.toMap(
                        address -> new Cell(address / columns, address % columns), address -> Attribute.BLINKING));
    }

    @Override
    public String phosphor() {
        return "P4";
    }

    /** Six-bit ASCII: 00-1F stand for 40-5F. */
    private static char character(int word) {
        int code = word & CODE_BITS;
        return (char) (code < SPACE ? code + '@' : code);
    }

    @Override
    public void state(State state) {
        state.part("beam", beam);
        state.array("ram", ram);
        flashDark = state.field("flashDark", flashDark);
        blankedCell = state.field("blankedCell", blankedCell, NO_CELL, 0xFFFF);
    }
}

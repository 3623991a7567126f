package org.afterglow.machines.mera;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.state.State;
import org.afterglow.bus.state.Stateful;
import org.afterglow.bus.time.Clock;
import org.afterglow.machines.common.Glass;
import org.afterglow.video.Beam;
import org.afterglow.video.Display;
import org.afterglow.video.Painter;
import org.afterglow.video.Raster;

/**
 * The raster's counters, the video shift register and the cursor (manual, part II, 1.7). The cursor is a comparison with
 * the sequencer's row and column counters, which also address the memory for it, so those are kept here (2.11 and 2.18).
 */
final class MeraDisplay implements Display, Painter, Stateful {
    static final int ROWS = 12;
    static final int COLUMNS = 40;
    static final int CODE_BITS = 0x3F;
    static final int FONT_BIT = 0x40;
    static final int BLANK = 0x20;

    static final int CELL_WIDTH = 6;
    static final int CELL_HEIGHT = 13;

    /** The 15 MHz crystal, halved. Text fills half of each line and half of the rows. */
    private static final Raster RASTER = new Raster(
            new Clock(7_500_000),
            2 * COLUMNS * CELL_WIDTH,
            2 * ROWS * CELL_HEIGHT,
            COLUMNS * CELL_WIDTH,
            ROWS * CELL_HEIGHT,
            180.0 / 115);

    private static final int BLINK_FRAMES = 8;
    private static final int COLUMN_BITS = 0x3F;

    private final Codes codes;
    private final MeraFonts generator;
    private final Beam beam;
    private final RefreshMemory memory;

    /** W, of four bits. */
    private int cursorRow;
    /** K, of eight bits. */
    private int cursorColumn;

    private boolean cursorLit = true;

    MeraDisplay(Slot slot, Codes codes) {
        this.codes = codes;
        generator = new MeraFonts(slot, codes);
        beam = new Beam(slot, RASTER, this);
        memory = new RefreshMemory(beam::beforeChange);
        slot.publish("memory", memory.faults());
        slot.publish("rom", generator.faults().beforeChange(beam::beforeChange));
        TerminalTestPoints.publishDisplay(slot, beam);
    }

    RefreshMemory memory() {
        return memory;
    }

    /** The first moment from this one at which the display is not fetching characters. We assume glyph lines only. */
    long memoryFreeAt(long time) {
        long dots = RASTER.dotClock().cyclesAt(time);
        int x = (int) (dots % RASTER.totalWidth());
        int y = (int) (dots / RASTER.totalWidth() % RASTER.totalHeight());
        return isFetching(x, y) ? RASTER.dotClock().timeOf(dots - x + RASTER.width()) : time;
    }

    static boolean isFetching(int x, int y) {
        return x < RASTER.width() && y < RASTER.height() && y % CELL_HEIGHT < MeraFonts.LINES;
    }

    int row() {
        return cursorRow;
    }

    int column() {
        return cursorColumn;
    }

    void setRow(int row) {
        beforeCursorMoves();
        cursorRow = row & 0x0F;
    }

    void setColumn(int column) {
        beforeCursorMoves();
        cursorColumn = column & 0xFF;
    }

    private void beforeCursorMoves() {
        if (cursorLit) {
            beam.beforeChange();
        }
    }

    /** The code and font bit of the cell that the counters address. */
    int readCell() {
        return memory.read(RefreshMemory.address(cursorRow, cursorColumn));
    }

    void writeCell(int cell) {
        memory.write(RefreshMemory.address(cursorRow, cursorColumn), cell);
    }

    private int cell(int row, int column) {
        return memory.peek(RefreshMemory.address(row, column));
    }

    @Override
    public void paint(int line, int from, int to, byte[] dots) {
        int row = line / CELL_HEIGHT;
        int glyphLine = line % CELL_HEIGHT;
        for (int x = from, column = from / CELL_WIDTH + 1; x < to; column++) {
            int cellEnd = column * CELL_WIDTH;
            int shiftRegister = cellDots(row, column, glyphLine) << 1;
            for (; x < Math.min(to, cellEnd); x++) {
                dots[x] = (byte) -(shiftRegister >> cellEnd - 1 - x & 1);
            }
        }
    }

    private int cellDots(int row, int column, int line) {
        if (line >= MeraFonts.LINES) {
            return 0;
        }
        if (cursorLit && row == cursorRow && column == (cursorColumn & COLUMN_BITS)) {
            return MeraFonts.ALL_DOTS; // the ROM is deselected, and its outputs float high
        }
        int cell = cell(row, column);
        return generator.dots(cell & CODE_BITS, (cell & FONT_BIT) != 0, line);
    }

    @Override
    public void frameStarted(long number) {
        if (number % BLINK_FRAMES == 0) {
            if (cursor().isPresent()) {
                beam.beforeChange();
            }
            cursorLit = number / BLINK_FRAMES % 2 == 0;
        }
    }

    @Override
    public Beam beam() {
        return beam;
    }

    @Override
    public List<String> text() {
        List<String> rows = new ArrayList<>();
        char[] characters = new char[COLUMNS];
        for (int row = 0; row < ROWS; row++) {
            for (int column = 1; column <= COLUMNS; column++) {
                characters[column - 1] = codes.character(cell(row, column) & CODE_BITS);
            }
            rows.add(new String(characters));
        }
        return rows;
    }

    @Override
    public Optional<Cell> cursor() {
        int column = cursorColumn & COLUMN_BITS;
        boolean shown = cursorRow < ROWS && column >= 1 && column <= COLUMNS;
        return shown ? Optional.of(new Cell(cursorRow, column - 1)) : Optional.empty();
    }

    @Override
    public String phosphor() {
        return "P4";
    }

    /** The picture is 180 mm wide. */
    @Override
    public double pictureShare() {
        return 180 / Glass.WIDTH_OF_31_CM_TUBE;
    }

    @Override
    public void state(State state) {
        state.part("beam", beam);
        memory.state(state);
        cursorRow = state.field("cursorRow", cursorRow, 0, 0x0F);
        cursorColumn = state.octet("cursorColumn", cursorColumn);
        cursorLit = state.field("cursorLit", cursorLit);
    }
}

package org.afterglow.machines.k1520.display;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.afterglow.bus.card.Card;
import org.afterglow.bus.card.CardType;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.RomSpec;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.memory.Layer;
import org.afterglow.bus.memory.MemoryDevice;
import org.afterglow.bus.memory.Region;
import org.afterglow.bus.probe.MemoryFaults;
import org.afterglow.bus.probe.TestPoint;
import org.afterglow.bus.probe.Waveform;
import org.afterglow.bus.state.State;
import org.afterglow.bus.time.Clock;
import org.afterglow.machines.common.FontOption;
import org.afterglow.video.Beam;
import org.afterglow.video.Display;
import org.afterglow.video.Font;
import org.afterglow.video.Painter;
import org.afterglow.video.Raster;

/**
 * The NANOS cards Video 2 and Video 3: 2 KB of characters, all eight bits of which address the character ROM. No manual was
 * at hand. The cells are JKCEMU's; the timing is assumed to be a 50 Hz television's. Not modelled: Video 3's jumper for a
 * cursor bit.
 */
public final class NanosVideo implements Card, MemoryDevice, Display, Painter {
    private enum Geometry {
        VIDEO_3_LONG(80, 25, 10),
        VIDEO_3(80, 24, 10),
        VIDEO_2(64, 32, 8);

        private static final int LINE_HERTZ = 15_625;
        private static final int TOTAL_LINES = 312;

        private final int columns;
        private final int rows;
        private final int cellHeight;

        Geometry(int columns, int rows, int cellHeight) {
            this.columns = columns;
            this.rows = rows;
            this.cellHeight = cellHeight;
        }

        /** The picture takes four fifths of a line. */
        Raster raster() {
            int width = columns * GLYPH_SIZE;
            int total = width * 5 / 4;
            return new Raster(
                    new Clock((long) total * LINE_HERTZ), total, TOTAL_LINES, width, rows * cellHeight, 4.0 / 3);
        }
    }

    private static final int MEMORY_SIZE = 0x800;
    private static final int GLYPH_SIZE = 8;
    private static final int INVERSE = 0x80;
    private static final byte LIT = (byte) 0xFF;
    private static final RomSpec CHARACTER_ROM = RomSpec.original("nanos-font.bin", 0x800, 0x5682D3F9);

    private static final Option<Integer> BASE = Option.hex(
                    "base", 0, 0xF800, MEMORY_SIZE, "address of the screen memory")
            .orElse(0xF800);
    private static final Option<Geometry> FORMAT = Option.choice(
                    "format",
                    List.of(Geometry.values()),
                    format -> format.columns + "x" + format.rows,
                    "columns and rows: 64x32 is Video 2, the others are Video 3")
            .orElse(Geometry.VIDEO_3_LONG);
    private static final Option<List<String>> FONT =
            FontOption.declare("a dump of the 2 KB character ROM; left out, the original if it is on the ROM path");

    public static final CardType TYPE = new CardType(
            "nanos-video",
            "NANOS display, 80 x 25, 80 x 24 or 64 x 32 characters",
            List.of(BASE, FORMAT, FONT),
            NanosVideo::new);

    private final Geometry geometry;
    private final byte[] memory = new byte[MEMORY_SIZE];
    private final byte[] characterRom;
    private final Beam beam;
    private final MemoryFaults memoryFaults =
            new MemoryFaults("screen memory; data line 7 inverts", MEMORY_SIZE, Byte.SIZE);
    private final MemoryFaults romFaults = new MemoryFaults(
            "character ROM; the line is on address lines 0-2, and the code on 3-10", CHARACTER_ROM.size(), Byte.SIZE);

    /** The glyph's line in the shift register. */
    private int pattern;

    private NanosVideo(Slot slot) {
        geometry = slot.get(FORMAT);
        characterRom = FontOption.read(slot, FONT, List.of(CHARACTER_ROM)).orElseGet(NanosVideo::builtInFont);
        beam = new Beam(slot, geometry.raster(), this);
        slot.publish("video", this);
        slot.publish("memory", memoryFaults.beforeChange(beam::beforeChange));
        slot.publish("rom", romFaults.beforeChange(beam::beforeChange));
        publishTestPoints(slot, beam.raster());
        slot.bus()
                .memory()
                .map(Region.device(slot.id(), slot.get(BASE), MEMORY_SIZE, this).in(Layer.SHARED));
    }

    /** With no schematic to go by, the names are ours, and the sync pulses have a television's widths. */
    private void publishTestPoints(Slot slot, Raster raster) {
        int lineSync = raster.totalWidth() * 27 / 32;
        int lineSyncEnd = lineSync + raster.totalWidth() * 47 / 640;
        int frameSync = (raster.height() + raster.totalHeight()) / 2;
        slot.publish("VIDEO", TestPoint.assumed("high for a lit dot", beam.video()));
        slot.publish(
                "HSYNC",
                TestPoint.assumed(
                        "line sync, low for 4.7 us at 15,625 Hz",
                        raster.waveform((x, y) -> x < lineSync || x >= lineSyncEnd)));
        slot.publish(
                "VSYNC",
                TestPoint.assumed(
                        "frame sync, low for three lines",
                        raster.waveform((x, y) -> y < frameSync || y >= frameSync + 3)));
        slot.publish(
                "BLANK",
                TestPoint.assumed(
                        "blanking, high outside the picture",
                        raster.waveform((x, y) -> x >= raster.width() || y >= raster.height())));
        slot.publish("DOT", TestPoint.assumed("the dot clock", Waveform.square(raster.dotClock())));
    }

    /** As in the original, the upper half is the lower half inverted, which programs use for their cursor. */
    private static byte[] builtInFont() {
        Font font = Font.load(NanosVideo.class, "font-5x8.txt");
        byte[] rom = new byte[CHARACTER_ROM.size()];
        for (int address = 0; address < rom.length / 2; address++) {
            rom[address] = (byte) (font.row(address / GLYPH_SIZE, address % GLYPH_SIZE) << 2);
            rom[address + rom.length / 2] = (byte) ~rom[address];
        }
        return rom;
    }

    @Override
    public int peek(int offset) {
        return memoryFaults.read(memory, offset);
    }

    @Override
    public void write(int offset, int value) {
        if (peek(offset) != value || memoryFaults.any()) {
            beam.beforeChange();
            memoryFaults.write(memory, offset, value);
        }
    }

    @Override
    public void paint(int line, int from, int to, byte[] dots) {
        int rowStart = line / geometry.cellHeight * geometry.columns;
        int glyphLine = line % geometry.cellHeight;
        for (int x = from; x < to; x++) {
            if (x % GLYPH_SIZE == 0) {
                int code = peek(rowStart + x / GLYPH_SIZE);
                pattern = glyphLine < GLYPH_SIZE ? romFaults.read(characterRom, code * GLYPH_SIZE + glyphLine) : 0;
            }
            dots[x] = (pattern << x % GLYPH_SIZE & 0x80) != 0 ? LIT : 0;
        }
    }

    @Override
    public Beam beam() {
        return beam;
    }

    @Override
    public List<String> text() {
        List<String> rows = new ArrayList<>();
        char[] row = new char[geometry.columns];
        for (int y = 0; y < geometry.rows; y++) {
            for (int x = 0; x < row.length; x++) {
                int code = peek(y * row.length + x) & ~INVERSE;
                row[x] = Character.isISOControl(code) ? ' ' : (char) code;
            }
            rows.add(new String(row));
        }
        return rows;
    }

    @Override
    public Optional<Cell> cursor() {
        return IntStream.range(0, geometry.rows * geometry.columns)
                .filter(place -> peek(place) >= INVERSE)
                .mapToObj(place -> new Cell(place / geometry.columns, place % geometry.columns))
                .findFirst();
    }

    @Override
    public String phosphor() {
        return "P4";
    }

    @Override
    public void state(State state) {
        state.part("beam", beam);
        state.array("memory", memory);
        pattern = state.octet("pattern", pattern);
    }
}

package org.afterglow.machines.k1520.display;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.memory.Layer;
import org.afterglow.bus.memory.MemoryDevice;
import org.afterglow.bus.memory.MemorySpace;
import org.afterglow.bus.memory.Region;
import org.afterglow.bus.probe.MemoryFaults;
import org.afterglow.bus.probe.Waveform;
import org.afterglow.bus.state.State;
import org.afterglow.bus.state.Stateful;
import org.afterglow.bus.time.Clock;
import org.afterglow.bus.time.Scheduler;
import org.afterglow.machines.common.Glass;
import org.afterglow.video.Beam;
import org.afterglow.video.Display;
import org.afterglow.video.Painter;
import org.afterglow.video.Raster;
import org.jspecify.annotations.Nullable;

/**
 * What the Robotron cards share: refresh memory, fixed counters, shift register, blink counter and video gate. A card
 * adds its bus logic.
 *
 * <p>A cell's byte is fetched as its first dot is drawn; the real fetch is almost two character times earlier.
 */
final class TextDisplay implements Display, Painter, Stateful {
    /** The blink counter divides the frame rate by 16. */
    private static final int BLINK_PHASE_FRAMES = 8;

    /** /MREQ is active for two clocks of a memory cycle. */
    private static final int ACCESS_CLOCKS = 2;

    private final Scheduler scheduler;
    private final Raster raster;
    private final Beam beam;
    private final CellDecoder decoder;
    private final byte[] memory;
    private final MemoryFaults faults;
    private final long accessTime;
    private final AccessBlanking blanking = new AccessBlanking();

    private Format format;

    /** The format in which the present line began. */
    private Format lineFormat;

    /** The decoded cell in the shift register. */
    private int cell;

    private long frame;
    private boolean blinking;
    private long blinkOrigin;
    private boolean heldDark;

    /** Until this dot clock, counted from power-on, the memory is addressed from the bus, and a fetch gets {@link #busByte}. */
    private long divertedUntil;

    private int busByte;

    /** The time at which the last access ends. */
    private long selectedUntil;

    private @Nullable PaintLog log;

    /** Kept until something changes it, as a waiting step asks a hundred times a second. Empty if it is not known. */
    private List<String> text = List.of();

    TextDisplay(Slot slot, Raster raster, Format format, CellDecoder decoder, int memorySize) {
        this.scheduler = slot.bus().scheduler();
        this.raster = raster;
        this.format = format;
        this.lineFormat = format;
        this.decoder = decoder;
        memory = new byte[memorySize];
        beam = new Beam(slot, raster, this);
        slot.publish("video", this);
        faults = new MemoryFaults("screen memory; data line 7 is the cursor", memorySize, Byte.SIZE);
        slot.publish("memory", faults.beforeChange(beam::beforeChange).afterChange(this::forgetText));
        slot.publish("rom", decoder.romFaults().beforeChange(beam::beforeChange));
        accessTime = slot.findMainProcessor()
                .map(processor -> processor.clock().timeOf(ACCESS_CLOCKS))
                .orElse(0L);
    }

    /** The address switches of a card with this much memory, which lies at the top unless they say otherwise. */
    static Option<Integer> baseOption(int memorySize, String switches) {
        int highest = MemorySpace.SIZE - memorySize;
        return Option.hex("base", 0, highest, memorySize, "address of the screen memory (" + switches + ")")
                .orElse(highest);
    }

    /** Puts a card's memory on the bus, where it may lie over RAM. */
    void map(Slot slot, Option<Integer> base, MemoryDevice card) {
        slot.bus()
                .memory()
                .map(Region.device(slot.id(), slot.get(base), memory.length, card)
                        .in(Layer.SHARED));
    }

    int peek(int offset) {
        return faults.read(memory, offset);
    }

    void store(int offset, int value) {
        if (faults.any() || lineFormat.scale() != format.scale()) {
            beam.beforeChange();
        } else if (peek(offset) != value) {
            int top = Math.floorDiv(offset - format.origin(), format.columns()) * format.cellHeight();
            beam.beforeChange(top, top + format.cellHeight());
        }
        faults.write(memory, offset, value);
        forgetText();
    }

    private void forgetText() {
        text = List.of();
    }

    /** The processor selects the card, for an access that goes on from {@code from}. */
    void select(long from) {
        if (scheduler.isMasterRunning()) {
            selectedUntil = from + accessTime;
        }
    }

    /** Blanks the video for a processor's access that goes on from {@code from}, and for some dots after it. */
    void blankForAccess(long from, int extraDots) {
        if (scheduler.isMasterRunning()) {
            if (blanking.isFull()) {
                beam.beforeChange();
                blanking.restart(blanking.until());
            }
            beam.markChanged();
            Clock clock = raster.dotClock();
            blanking.add(clock.cyclesAt(scheduler.now()), clock.cyclesAt(from + accessTime) + extraDots);
        }
    }

    /** Lets the cells fetched during a processor's access, which goes on from {@code from}, get its byte instead. */
    void divertForAccess(long from, int value) {
        if (scheduler.isMasterRunning()) {
            beam.beforeChange();
            divertedUntil = raster.dotClock().cyclesAt(from + accessTime);
            busByte = value;
        }
    }

    /** The latch that /RESET sets. */
    void holdDark(boolean dark) {
        if (heldDark != dark) {
            beam.beforeChange();
            heldDark = dark;
            forgetText();
        }
    }

    boolean isBlinking() {
        return blinking;
    }

    void setBlinking(boolean newBlinking) {
        beam.beforeChange();
        blinking = newBlinking;
    }

    /** Loads the blink counter with the start of its visible phase. It counts as vertical blanking begins. */
    void restartBlinkCounter() {
        beam.beforeChange();
        blinkOrigin = beam.position().line() < raster.height() ? frame : frame + 1;
    }

    Format format() {
        return format;
    }

    void setFormat(Format newFormat) {
        beam.beforeChange();
        format = newFormat;
        forgetText();
    }

    Waveform selected() {
        return Waveform.between(() -> 0, () -> selectedUntil);
    }

    /** The part of an access that is spent waiting. */
    Waveform held() {
        return Waveform.between(() -> 0, () -> selectedUntil - accessTime);
    }

    /** A waveform that asks {@link #isIntense} or {@link #isLeadIn}, which know only of lines painted while it is probed. */
    Waveform logged(Waveform waveform) {
        return beam.afterPainting((from, to, sink) -> {
            if (from == to) {
                int next = beam.position().line() + 1;
                log = new PaintLog(raster, decoder.fieldAtStart(next < raster.height() ? next : 0, format));
            }
            waveform.trace(from, to, sink);
        });
    }

    boolean isIntense(int x, int y) {
        return log != null && log.isIntense(x, y);
    }

    /**
     * Whether HOR is on early at this dot of the retrace, for an inverse field that is carried into the next line's row
     * and does not end in its first cell (part III, 3.3.13).
     */
    boolean isLeadIn(int x, int y) {
        if (log == null || x < raster.totalWidth() - format.scale()) {
            return false;
        }
        int next = (y + 1) % raster.totalHeight();
        return log.startsInverse(next) && !decoder.endsInverse(peek(format.offsetOf(next / format.cellHeight())));
    }

    boolean lightsLeadIn(int x, int y) {
        return isLeadIn(x, y)
                && !heldDark
                && frame * raster.dotsPerFrame() + (long) y * raster.totalWidth() + x >= blanking.until();
    }

    @Override
    public Beam beam() {
        return beam;
    }

    @Override
    public List<String> text() {
        if (text.isEmpty()) {
            List<String> rows = new ArrayList<>();
            char[] row = new char[format.columns()];
            for (int y = 0; y < format.rows(); y++) {
                for (int x = 0; x < row.length; x++) {
                    int code = peek(format.offsetOf(y) + x) & CellDecoder.CODE_BITS;
                    row[x] = heldDark || Character.isISOControl(code) ? ' ' : (char) code;
                }
                rows.add(new String(row));
            }
            text = List.copyOf(rows);
        }
        return new ArrayList<>(text);
    }

    @Override
    public Optional<Cell> cursor() {
        return IntStream.range(0, heldDark ? 0 : format.rows() * format.columns())
                .mapToObj(place -> new Cell(place / format.columns(), place % format.columns()))
                .filter(cell -> (peek(format.offsetOf(cell.row()) + cell.column()) & CellDecoder.CURSOR_FLAG) != 0)
                .findFirst();
    }

    @Override
    public Map<Cell, Attribute> attributes() {
        Map<Cell, Attribute> found = new HashMap<>();
        Field field = decoder.firstField();
        for (int y = 0; y < format.rows() && !heldDark; y++) {
            for (int x = 0; x < format.columns(); x++) {
                field = decoder.fieldOf(peek(format.offsetOf(y) + x), field);
                if (field != Field.NORMAL) {
                    found.put(new Cell(y, x), field == Field.INVERSE ? Attribute.INVERSE : Attribute.INTENSE);
                }
            }
        }
        return found;
    }

    @Override
    public String phosphor() {
        return "P31";
    }

    /** The picture is 210 mm wide. */
    @Override
    public double pictureShare() {
        return 210 / Glass.WIDTH_OF_31_CM_TUBE;
    }

    @Override
    public void frameStarted(long number) {
        frame = number;
        boolean fieldChanges = decoder.startFrame();
        boolean cursorBlinks = blinking && (frame - blinkOrigin) % BLINK_PHASE_FRAMES == 0;
        boolean accessReachesIn = Math.max(blanking.until(), divertedUntil) > frame * raster.dotsPerFrame();
        if (fieldChanges || cursorBlinks || accessReachesIn) {
            beam.beforeChange();
        }
    }

    @Override
    public void paint(int line, int from, int to, byte[] dots) {
        if (from == 0) {
            lineFormat = format;
            decoder.startLine(line, format);
        }
        long lineStart = frame * raster.dotsPerFrame() + (long) line * raster.totalWidth();
        shiftOut(line, from, to, dots, divertedUntil - lineStart);
        blanking.apply(lineStart, from, to, dots);
        if (heldDark) {
            Arrays.fill(dots, from, to, (byte) 0);
        }
        if (log != null && to == raster.width()) {
            int next = (line + 1) % raster.height();
            log.noteStart(next, decoder.fieldAtStart(next, format));
        }
    }

    private void shiftOut(int line, int from, int to, byte[] dots, long divertedEnd) {
        int width = lineFormat.cellWidth();
        int glyphLine = line % lineFormat.cellHeight() / lineFormat.scale();
        boolean cursorLine = glyphLine >= lineFormat.cursorLine();
        boolean cursorShown = cursorLine && (!blinking || (frame - blinkOrigin) / BLINK_PHASE_FRAMES % 2 == 0);
        int rowStart = lineFormat.offsetOf(line / lineFormat.cellHeight());
        int rowEnd = rowStart + lineFormat.columns();
        int offset = rowStart + from / width;
        int shifted = from % width;
        boolean undisturbed = width == Long.BYTES
                && log == null
                && !faults.any()
                && !decoder.romFaults().any();
        for (int x = from; x < to; offset++) {
            if (shifted == 0 && undisturbed && x >= divertedEnd) {
                // The last cell is left to the general case, which leaves it in the shift register.
                int plain = decoder.paintPlain(memory, offset, (to - x - 1) / width, glyphLine, cursorLine, dots, x);
                offset += plain;
                x += plain * width;
            }
            if (shifted == 0) {
                int value = x < divertedEnd ? busByte : peek(offset);
                cell = decoder.beginsInverse(value)
                        ? decoder.decodeInverseStart(value, cursorShown, leadsIn(offset + 1, rowEnd))
                        : decoder.decode(value, glyphLine, cursorLine, cursorShown);
            }
            int count = Math.min(width - shifted, to - x);
            CellDots.put(cell, lineFormat.scale(), shifted, count, dots, x);
            if (log != null) {
                log.noteDots(line, x, count, cell >= CellDecoder.INTENSE);
            }
            x += count;
            shifted = 0;
        }
    }

    /** An inverse field gets its lead-in only if it has a first character, in this row. */
    private boolean leadsIn(int first, int rowEnd) {
        return first < rowEnd && !decoder.endsInverse(peek(first));
    }

    @Override
    public void state(State state) {
        state.part("beam", beam).part("decoder", decoder);
        state.array("memory", memory);
        forgetText();
        format = format.field(state, "format");
        lineFormat = lineFormat.field(state, "lineFormat");
        cell = state.field("cell", cell) & (2 * CellDecoder.INTENSE - 1);
        frame = state.count("frame", frame);
        blinking = state.field("blinking", blinking);
        blinkOrigin = state.count("blinkOrigin", blinkOrigin);
        heldDark = state.field("heldDark", heldDark);
        blanking.restart(state.count("blankedUntil", blanking.until()));
        divertedUntil = state.count("divertedUntil", divertedUntil);
        busByte = state.octet("busByte", busByte);
        selectedUntil = state.time("selectedUntil", selectedUntil);
    }
}

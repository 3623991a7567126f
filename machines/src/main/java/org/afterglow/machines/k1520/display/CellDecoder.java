package org.afterglow.machines.k1520.display;

import org.afterglow.bus.probe.MemoryFaults;
import org.afterglow.bus.state.State;
import org.afterglow.bus.state.Stateful;

/** Turns the bytes of a scan line into dots and a brightness, cell by cell: character generator, attributes, cursor. */
final class CellDecoder implements Stateful {
    static final int CODE_BITS = 0x7F;

    /** Set in a decoded cell, above its eight dots, where INTENS is active. */
    static final int INTENSE = 0x100;

    static final int CURSOR_FLAG = 0x80;
    private static final int ALL_DOTS = 0xFF;
    private static final int LAST_DOT = 0x01;

    private final CharacterGenerator generator;
    private final Attributes attributes;
    private final boolean intenseCursor;
    private boolean intenseCursorLine;

    private Field field = Field.NORMAL;

    /** The carry flip-flop: the field in which the row above ended, and so each line of this row starts. */
    private Field rowField = Field.NORMAL;

    /** The field in which this frame started. */
    private Field frameField = Field.NORMAL;

    private boolean attributeInFrame;

    CellDecoder(CharacterGenerator generator, Attributes attributes, boolean intenseCursor) {
        this.generator = generator;
        this.attributes = attributes;
        this.intenseCursor = intenseCursor;
    }

    MemoryFaults romFaults() {
        return generator.faults();
    }

    void setIntenseCursorLine(boolean intense) {
        intenseCursorLine = intense;
    }

    /** Carries an open field round to the top, unless no attribute holds it open. Tells whether the top changes. */
    boolean startFrame() {
        Field before = frameField;
        frameField = carriedToTop();
        return frameField != before;
    }

    private Field carriedToTop() {
        return attributeInFrame ? field : Field.NORMAL;
    }

    /** The field in which a line will start, asked once the line before it has been decoded. */
    Field fieldAtStart(int line, Format format) {
        if (line == 0) {
            return carriedToTop();
        }
        return line % format.cellHeight() == 0 ? field : rowField;
    }

    void startLine(int line, Format format) {
        if (line == 0) {
            rowField = frameField;
            attributeInFrame = false;
        } else if (line % format.cellHeight() == 0) {
            rowField = field;
        }
        field = rowField;
    }

    /** The field that the top of the screen is in. */
    Field firstField() {
        return frameField;
    }

    /** The field that this byte's cell is in, after a cell in another. */
    Field fieldOf(int value, Field before) {
        int code = value & CODE_BITS;
        return attributes.includes(code) ? attributes.opens(code) : before;
    }

    /** Whether this byte ends an inverse field. */
    boolean endsInverse(int value) {
        int code = value & CODE_BITS;
        return attributes.includes(code) && attributes.opens(code) != Field.INVERSE;
    }

    /** Whether this byte begins an inverse field, and so may light the lead-in on its last dot. */
    boolean beginsInverse(int value) {
        int code = value & CODE_BITS;
        return attributes.includes(code) && field != Field.INVERSE && attributes.opens(code) == Field.INVERSE;
    }

    /** Decodes a cell for which {@link #beginsInverse} holds. */
    int decodeInverseStart(int value, boolean cursorShown, boolean leadIn) {
        field = Field.INVERSE;
        attributeInFrame = true;
        int bar = cursorShown && (value & CURSOR_FLAG) != 0 ? ALL_DOTS | INTENSE : 0;
        return leadIn ? bar ^ LAST_DOT : bar;
    }

    /**
     * Decodes any other cell.
     *
     * @param cursorLine whether this is a line of the cursor's bar
     * @param cursorShown whether it is, and the bar has not blinked off
     */
    int decode(int value, int glyphLine, boolean cursorLine, boolean cursorShown) {
        int code = value & CODE_BITS;
        int dots = generator.dots(code, glyphLine);
        if (attributes.includes(code)) {
            field = attributes.opens(code);
            attributeInFrame = true;
            if (attributes == Attributes.INTENSITY_OR_INVERSE) {
                dots = 0; // the K7024's font, which stands in for the K7025's, has glyphs at some of these codes
            }
        }
        boolean cursor = cursorShown && (value & CURSOR_FLAG) != 0;
        if (cursor) {
            dots = ALL_DOTS;
        }
        if (field == Field.INVERSE) {
            return dots ^ ALL_DOTS;
        }
        boolean intense = field == Field.INTENSE || (cursor && intenseCursor) || (cursorLine && intenseCursorLine);
        return intense ? dots | INTENSE : dots;
    }

    /**
     * A short cut for the usual cells, which hold neither an attribute nor the cursor: paints up to {@code limit} of them
     * as {@link #decode} would, and tells how many there were.
     */
    int paintPlain(byte[] memory, int offset, int limit, int glyphLine, boolean cursorLine, byte[] dots, int x) {
        int intensity = field == Field.INTENSE || (cursorLine && intenseCursorLine) ? INTENSE : 0;
        int mask = field == Field.INVERSE ? ALL_DOTS : intensity;
        int lineAddress = CharacterGenerator.address(0, glyphLine);
        int count = 0;
        for (; count < limit; count++) {
            int value = memory[offset + count];
            if (value < 0 || attributes.includes(value)) {
                break;
            }
            CellDots.put(generator.faultlessDots(value, lineAddress) ^ mask, dots, x + count * Format.GLYPH_DOTS);
        }
        return count;
    }

    @Override
    public void state(State state) {
        field = state.field("field", field);
        rowField = state.field("rowField", rowField);
        frameField = state.field("frameField", frameField);
        attributeInFrame = state.field("attributeInFrame", attributeInFrame);
    }
}

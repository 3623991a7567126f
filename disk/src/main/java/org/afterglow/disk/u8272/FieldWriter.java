package org.afterglow.disk.u8272;

import org.afterglow.bus.state.State;
import org.afterglow.bus.state.Stateful;
import org.afterglow.disk.Cells;
import org.afterglow.disk.track.Recording;

/**
 * The write channel. It gives the words of one data field, or of a whole track in IBM's 3740 or System 34 format, and asks
 * the processor for each of its bytes one word ahead.
 */
final class FieldWriter implements Stateful {
    /** A track, in order. The parts from {@link #ID_ZEROS} to {@link #GAP_3} are there for each sector. */
    private enum Part {
        GAP_4A,
        INDEX_ZEROS,
        INDEX_SYNC,
        INDEX_MARK,
        GAP_1,
        ID_ZEROS,
        ID_SYNC,
        ID_MARK,
        ID,
        ID_CRC,
        GAP_2,
        DATA_ZEROS,
        DATA_SYNC,
        DATA_MARK,
        DATA,
        DATA_CRC,
        GAP_3,
        GAP_4B
    }

    private static final Part[] PARTS = Part.values();
    private static final int INDEX_MARK = 0xFC;
    private static final int FM_INDEX_CLOCK = 0xD7;

    private final Registers registers;
    private final DataRegister data;

    private Part part = Part.GAP_4B;
    private int count;
    private int sectors;
    private int crc;
    private int lastWord;

    FieldWriter(Registers registers, DataRegister data) {
        this.registers = registers;
        this.data = data;
    }

    void begin() {
        part = isFormatting() ? Part.GAP_4A : Part.DATA_ZEROS;
        count = 0;
        sectors = 0;
        lastWord = 0;
    }

    /** Whether all fields are written. Further words are gap. */
    boolean isDone() {
        return part == Part.GAP_4B;
    }

    int nextWord() {
        lastWord = word();
        count++;
        while (!isDone() && count >= length()) {
            nextPart();
        }
        if (comesFromProcessor()) {
            data.setValue(0);
            data.request();
        }
        return lastWord;
    }

    private void nextPart() {
        count = 0;
        if (part == Part.GAP_3 && isFormatting()) {
            sectors++;
            registers.setId(2, registers.id(2) + 1);
        }
        if (part == Part.GAP_1 || part == Part.GAP_3) {
            boolean more = isFormatting() && sectors < registers.sectorsToFormat() && !data.isTerminated();
            part = more ? Part.ID_ZEROS : Part.GAP_4B;
        } else {
            part = PARTS[part.ordinal() + 1];
        }
    }

    private int length() {
        Recording recording = registers.recording();
        boolean mfm = recording == Recording.MFM;
        return switch (part) {
            case GAP_4A -> mfm ? 80 : 40;
            case GAP_1 -> mfm ? 50 : 26;
            case GAP_2 -> recording.idGap();
            case GAP_3, GAP_4B -> isFormatting() ? registers.formatGap() : 1;
            case INDEX_ZEROS, ID_ZEROS, DATA_ZEROS -> recording.zeros();
            case INDEX_SYNC, ID_SYNC, DATA_SYNC -> recording.syncs();
            case INDEX_MARK, ID_MARK, DATA_MARK -> 1;
            case ID -> 4;
            case DATA -> registers.sectorSize();
            case ID_CRC, DATA_CRC -> 2;
        };
    }

    private boolean comesFromProcessor() {
        return isFormatting() ? part == Part.ID : part == Part.DATA && count < registers.transferSize();
    }

    private int word() {
        return switch (part) {
            case GAP_4A, GAP_1, GAP_2, GAP_3, GAP_4B ->
                plain(registers.recording().gapByte());
            case INDEX_ZEROS, ID_ZEROS, DATA_ZEROS -> plain(0);
            case INDEX_SYNC -> Cells.MFM_INDEX_SYNC;
            case ID_SYNC, DATA_SYNC -> Cells.MFM_SYNC;
            case INDEX_MARK -> mark(FM_INDEX_CLOCK, INDEX_MARK);
            case ID_MARK -> mark(Cells.FM_MARK_CLOCK, Recording.ID_MARK);
            case DATA_MARK ->
                mark(
                        Cells.FM_MARK_CLOCK,
                        registers.command() == Command.WRITE_DELETED_DATA
                                ? Recording.DELETED_MARK
                                : Recording.DATA_MARK);
            case ID -> {
                registers.setId(count & 3, data.value());
                yield checked(data.value());
            }
            case DATA -> checked(isFormatting() ? registers.filler() : comesFromProcessor() ? data.value() : 0);
            case ID_CRC, DATA_CRC -> checked(crc >> 8);
        };
    }

    private int mark(int fmClock, int value) {
        crc = registers.recording().crcAfterMark(value);
        return registers.recording() == Recording.FM ? Cells.word(fmClock, value) : plain(value);
    }

    private int checked(int value) {
        crc = Recording.crcStep(crc, value);
        return plain(value);
    }

    private int plain(int value) {
        return registers.recording() == Recording.FM ? Cells.fm(value) : Cells.mfm(value, lastWord);
    }

    private boolean isFormatting() {
        return registers.command() == Command.FORMAT_TRACK;
    }

    @Override
    public void state(State state) {
        part = state.field("part", part);
        count = state.word("count", count);
        sectors = state.word("sectors", sectors);
        crc = state.word("crc", crc);
        lastWord = state.word("lastWord", lastWord);
    }
}

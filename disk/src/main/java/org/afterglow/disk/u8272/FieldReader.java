package org.afterglow.disk.u8272;

import org.afterglow.bus.state.State;
import org.afterglow.bus.state.Stateful;
import org.afterglow.bus.time.Time;
import org.afterglow.disk.Cells;
import org.afterglow.disk.Drive;
import org.afterglow.disk.Track;
import org.afterglow.disk.track.Recording;

/** The read channel: it finds an address mark on the turning disk, and then keeps count of the bytes and their CRC. */
final class FieldReader implements Stateful {
    static final int NO_MARK = -1;

    private static final int[] MFM_SYNC = {Cells.MFM_SYNC};
    private static final int[] FM_MARKS = {
        Cells.word(Cells.FM_MARK_CLOCK, Recording.ID_MARK),
        Cells.word(Cells.FM_MARK_CLOCK, Recording.DATA_MARK),
        Cells.word(Cells.FM_MARK_CLOCK, Recording.DELETED_MARK)
    };

    private final Registers registers;

    /** When the last byte that was read has passed the head. */
    private long position;

    private int crc;

    FieldReader(Registers registers) {
        this.registers = registers;
    }

    /** Moves to the end of the first address mark that lies between two times, and gives its byte or {@link #NO_MARK}. */
    int findMark(Drive drive, long from, long until) {
        Recording recording = registers.recording();
        long cell = registers.cellTime();
        position = from;
        while (true) {
            position = drive.findMark(position, cell, recording == Recording.MFM ? MFM_SYNC : FM_MARKS);
            int syncs = 0;
            while (position <= until && drive.read(position, cell) == Cells.MFM_SYNC) {
                position = drive.nextWord(position, cell);
                syncs++;
            }
            if (position > until) {
                position = until;
                return NO_MARK;
            }
            if (recording == Recording.MFM ? syncs >= recording.syncs() : followsFmZeros(drive, cell)) {
                int mark = Cells.data(drive.read(position, cell));
                crc = recording.crcAfterMark(mark);
                return mark;
            }
        }
    }

    /** The data separator locks to the zeros before a mark. Without them, MFM data could pass for an FM mark. */
    private boolean followsFmZeros(Drive drive, long cell) {
        int before = drive.read(Math.max(0, position - Track.WORD * cell), cell);
        return before == Cells.fm(0) || before == Cells.fm(0) >> 1;
    }

    /** When this many more bytes will have passed. */
    long timeAfter(Drive drive, int bytes) {
        long time = position;
        for (int i = 0; i < bytes; i++) {
            time = drive.nextWord(time, registers.cellTime());
        }
        return time;
    }

    int next(Drive drive) {
        position = timeAfter(drive, 1);
        int value = Cells.data(drive.read(position, registers.cellTime()));
        crc = Recording.crcStep(crc, value);
        return value;
    }

    /** Reads the two bytes that end a field. */
    boolean checkCrc(Drive drive) {
        next(drive);
        next(drive);
        return crc == 0;
    }

    long position() {
        return position;
    }

    @Override
    public void state(State state) {
        position = Math.min(state.time("position", position), Time.LIMIT);
        crc = state.field("crc", crc) & 0xFFFF;
    }
}

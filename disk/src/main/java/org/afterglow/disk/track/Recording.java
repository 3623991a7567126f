package org.afterglow.disk.track;

import org.afterglow.disk.DiskSize;

/** The two densities, with the byte counts of IBM's 3740 and System 34 track formats. */
public enum Recording {
    FM(0xFF, 6, 0, 11),
    MFM(0x4E, 12, 3, 22);

    public static final int ID_MARK = 0xFE;
    public static final int DATA_MARK = 0xFB;
    public static final int DELETED_MARK = 0xF8;

    private final int gapByte;
    private final int zeros;
    private final int syncs;
    private final int idGap;

    Recording(int gapByte, int zeros, int syncs, int idGap) {
        this.gapByte = gapByte;
        this.zeros = zeros;
        this.syncs = syncs;
        this.idGap = idGap;
    }

    /** FB for data and F8 for deleted data, or FA and F9, which later controllers read as those. */
    public static boolean isDataMark(int mark) {
        return mark >= DELETED_MARK && mark <= DATA_MARK;
    }

    static boolean isDeletedMark(int mark) {
        return (mark & ~1) == DELETED_MARK;
    }

    public int gapByte() {
        return gapByte;
    }

    /** The zero bytes before a field. */
    public int zeros() {
        return zeros;
    }

    /** The A1 bytes between those and the field's mark. */
    public int syncs() {
        return syncs;
    }

    /** The gap bytes after an ID field. */
    public int idGap() {
        return idGap;
    }

    /** The cells of a standard track. */
    public int cells(DiskSize size) {
        return this == MFM ? size.mfmCells() : size.mfmCells() / 2;
    }

    /** The CRC of a field: polynomial 1021 from FFFF, over so many A1 bytes if MFM, the mark and the contents. */
    int crc(int a1Bytes, int mark, byte[] contents) {
        int crc = 0xFFFF;
        for (int i = 0; i < a1Bytes && this == MFM; i++) {
            crc = crcStep(crc, 0xA1);
        }
        crc = crcStep(crc, mark);
        for (byte each : contents) {
            crc = crcStep(crc, each & 0xFF);
        }
        return crc;
    }

    /** The CRC after the usual A1 bytes and a mark. A field followed by its right CRC then leaves 0. */
    public int crcAfterMark(int mark) {
        return crc(syncs, mark, new byte[0]);
    }

    /** The CRC after one more byte. */
    public static int crcStep(int crc, int octet) {
        int top = crc >> 8 ^ octet;
        top ^= top >> 4;
        return (crc << 8 ^ top << 12 ^ top << 5 ^ top) & 0xFFFF;
    }
}

package org.afterglow.machines.mera;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.afterglow.bus.data.BadInputException;

/**
 * The 2 KB EPROM that stands in for the MCY 7304 in the terminal that MAME lists. All that is known of it is that a lit dot
 * is 0. We assume that a quarter of it is addressed as the MCY 7304 is (manual, part II, 2.22), and work out the rest.
 */
final class CharacterEprom {
    static final int SIZE = 2048;

    private static final int DOTS = 5;
    private static final int MIN_DISTINCT_GLYPHS = 40;

    private CharacterEprom() {}

    /** Its one or two fonts, laid out as a dump of the MCY 7304. */
    static List<byte[]> fonts(String file, byte[] eprom) {
        List<byte[]> fonts = new ArrayList<>();
        for (int start = 0; start < SIZE; start += MeraFonts.ROM_SIZE) {
            byte[] quarter = Arrays.copyOfRange(eprom, start, start + MeraFonts.ROM_SIZE);
            if (changingBits(quarter) != 0) {
                byte[] font = font(file, quarter);
                if (fonts.stream().noneMatch(other -> Arrays.equals(other, font))) {
                    fonts.add(font);
                }
            }
        }
        if (fonts.isEmpty() || fonts.size() > 2) {
            throw misfit(file, "it holds " + fonts.size() + " fonts of 512 bytes, not one or two");
        }
        return fonts;
    }

    private static int changingBits(byte[] bytes) {
        int changing = 0;
        for (byte value : bytes) {
            changing |= (value ^ bytes[0]) & 0xFF;
        }
        return changing;
    }

    private static byte[] font(String file, byte[] quarter) {
        int changing = changingBits(quarter);
        int lowestBit = Integer.numberOfTrailingZeros(changing);
        if (changing >> lowestBit != MeraFonts.ALL_DOTS) {
            throw misfit(file, "its dots are not on five neighbouring data lines");
        }
        byte[] font = new byte[quarter.length];
        for (int address = 0; address < font.length; address++) {
            font[address] = (byte) (~quarter[address] >> lowestBit & MeraFonts.ALL_DOTS);
        }
        long[] glyphs = new long[Codes.COUNT];
        ByteBuffer.wrap(font).asLongBuffer().get(glyphs);
        if (Arrays.stream(glyphs).noneMatch(glyph -> glyph == 0)) {
            throw misfit(file, "with 0 for a lit dot, none of its glyphs is a space");
        }
        if (Arrays.stream(glyphs).distinct().count() < MIN_DISTINCT_GLYPHS) {
            throw misfit(file, "at eight bytes to a glyph, too many of its glyphs are alike");
        }
        // Many capitals have a stem on the left, and few on the right.
        return dotsInColumn(font, DOTS - 1) >= dotsInColumn(font, 0) ? font : mirrored(font);
    }

    private static int dotsInColumn(byte[] font, int bit) {
        return IntStream.range(0, font.length)
                .map(address -> font[address] >> bit & 1)
                .sum();
    }

    private static byte[] mirrored(byte[] font) {
        byte[] mirrored = new byte[font.length];
        for (int address = 0; address < font.length; address++) {
            mirrored[address] = (byte) (Integer.reverse(font[address]) >>> Integer.SIZE - DOTS);
        }
        return mirrored;
    }

    private static BadInputException misfit(String file, String cause) {
        return new BadInputException(file + " does not fit: " + cause);
    }
}

package org.afterglow.config.rom;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.afterglow.bus.card.RomSpec;
import org.afterglow.bus.data.BadInputException;

/**
 * Whether the image that was found belongs where it is going.
 *
 * @param card the type of the card that asks
 * @param chip how many ROMs that card has asked for, with this one
 */
record SocketCheck(RomCatalog catalog, RomSpec wanted, String card, int chip) {
    /** What is odd about an image with this checksum, to follow its file's name. */
    Optional<String> complaint(int crc32) {
        Optional<KnownRom> known = catalog.withChecksum(crc32);
        if (wanted.crc32().isPresent()) {
            int expected = wanted.crc32().getAsInt();
            return Optional.of("has CRC-32 " + HexFormat.of().toHexDigits(crc32) + ", expected "
                    + HexFormat.of().toHexDigits(expected)
                    + known.map(rom -> ": it " + whatItIs(rom)).orElse(""));
        }
        return known.filter(rom -> !fits(rom))
                .map(rom -> "has CRC-32 " + HexFormat.of().toHexDigits(crc32) + " and " + whatItIs(rom)
                        + (rom.cards().contains(card)
                                ? ", but is given as chip " + chip
                                : ", which does not belong on a card of type " + card));
    }

    /** The part of a file of the wrong size that is known to belong here. If none is, the refusal says what the file is. */
    Dump knownPart(Dump dump, BadInputException refusal) {
        List<KnownRom> inside = catalog.roms().stream()
                .filter(rom -> dump.matching(rom.spec()).isPresent())
                .toList();
        if (inside.isEmpty()) {
            throw refusal;
        }
        KnownRom first = inside.get(0);
        String what = Dump.crc32(dump.file()) == first.crc32() ? whatItIs(first) : "contains " + named(first);
        return inside.stream()
                .filter(rom -> rom.size() == wanted.size()
                        && fits(rom)
                        && wanted.socket().isEmpty())
                .findFirst()
                .flatMap(rom -> rom.findIn(List.of(dump)))
                .orElseThrow(() -> new BadInputException(refusal.getMessage() + "; it " + what));
    }

    /** A general-purpose socket has no place among its card's chips. */
    private boolean fits(KnownRom rom) {
        return rom.cards().contains(card)
                && (wanted.socket().isPresent() || rom.chip().orElse(chip) == chip);
    }

    private static String whatItIs(KnownRom rom) {
        return "is " + named(rom);
    }

    private static String named(KnownRom rom) {
        return rom.describe() + " (" + rom.file() + ")";
    }
}

package org.afterglow.machines.common;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.RomSpec;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.data.Place;

/** The {@code font} key of a display card. An empty result means that the card is to use the project's own font. */
public final class FontOption {
    private static final String BUILT_IN = "builtin";

    private FontOption() {}

    /** Whether a key's files are just the word for the project's own ROM, in any letter case. */
    public static boolean namesBuiltIn(List<String> files) {
        return files.size() == 1 && files.get(0).equalsIgnoreCase(BUILT_IN);
    }

    /** {@code dumps} says what files the card takes. */
    public static Option<List<String>> declare(String dumps) {
        return Option.inputFiles("font", "\"" + BUILT_IN + "\", or " + dumps).optional();
    }

    /**
     * As {@link #read(Slot, Option, int)}, but with no key the original chips are taken if all of them are on the ROM path.
     */
    public static Optional<byte[]> read(Slot slot, Option<List<String>> option, List<RomSpec> originals) {
        return slot.settings().find(option).isEmpty()
                ? findOriginals(slot, originals)
                : read(slot, option, originals.stream().mapToInt(RomSpec::size).sum());
    }

    /** One ROM made of the user's dumps of its equal chips, one after the other. */
    public static Optional<byte[]> read(Slot slot, Option<List<String>> option, int size) {
        List<String> files = slot.settings().find(option).orElse(List.of(BUILT_IN));
        if (namesBuiltIn(files)) {
            return Optional.empty();
        }
        Place place = slot.settings().place(option);
        if (files.isEmpty() || size % files.size() != 0) {
            throw place.fault("font: " + files.size() + " files cannot share the ROM's " + size + " bytes equally");
        }
        ByteArrayOutputStream rom = new ByteArrayOutputStream(size);
        files.forEach(file -> rom.writeBytes(slot.files().requireRom(RomSpec.named(file, size / files.size()), place)));
        return Optional.of(rom.toByteArray());
    }

    /** For a card with several fonts: a whole ROM for each name in the key, or with no key the original alone. */
    public static List<Optional<byte[]>> readEach(Slot slot, Option<List<String>> option, RomSpec original) {
        Optional<List<String>> files = slot.settings().find(option);
        if (files.isEmpty()) {
            return List.of(slot.files().findRom(original));
        }
        Place place = slot.settings().place(option);
        return files.get().stream()
                .map(file -> Optional.of(file)
                        .filter(name -> !name.equalsIgnoreCase(BUILT_IN))
                        .map(name -> slot.files().requireRom(RomSpec.named(name, original.size()), place)))
                .toList();
    }

    private static Optional<byte[]> findOriginals(Slot slot, List<RomSpec> chips) {
        ByteArrayOutputStream rom = new ByteArrayOutputStream();
        List<String> missing = new ArrayList<>();
        chips.forEach(
                chip -> slot.files().findRom(chip).ifPresentOrElse(rom::writeBytes, () -> missing.add(chip.file())));
        if (!missing.isEmpty() && missing.size() < chips.size()) {
            slot.notice(
                    "the character ROM " + missing.get(0) + " is missing from its set, so the built-in font is used");
        }
        return missing.isEmpty() ? Optional.of(rom.toByteArray()) : Optional.empty();
    }
}

package org.afterglow.machines.mera;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.card.RomSpec;
import org.afterglow.bus.card.Slot;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.internal.Resources;
import org.afterglow.bus.probe.MemoryFaults;
import org.afterglow.bus.state.State;
import org.afterglow.bus.state.Stateful;
import org.afterglow.machines.common.FontOption;

/** The sequencer's ROM: one 1702A, or two PROMs of four bits (manual, part II, 2.9). It holds a dump or our own program. */
final class Microprogram implements Stateful {
    static final int SIZE = 256;
    static final int RECEIVER_WORDS = 21;

    private static final String BUILT_IN = "builtin";
    private static final int WRITE_ROW_ENTRY = 0x80;
    private static final RomSpec FIRST_PROM = RomSpec.original("prom1_rear.bin", SIZE, 0xAB231A4C);
    private static final RomSpec SECOND_PROM = RomSpec.original("prom2.bin", SIZE, 0x5D65B9B6);

    static final Option<List<String>> FILES = Option.inputFiles(
                    "microprogram",
                    "\"" + BUILT_IN + "\", a 256-byte dump, or the dumps of its two halves; left out, those of"
                            + " MAME's set 7951om if they are on the ROM path")
            .optional();

    /** The words, and the first of the files that they came from. */
    private record Dump(String file, byte[] words) {}

    private final MemoryFaults faults = new MemoryFaults("the sequencer's microprogram ROM", SIZE, Byte.SIZE);
    private final Optional<String> file;
    private byte[] words;

    Microprogram(Slot slot) {
        Optional<List<String>> named = slot.settings().find(FILES);
        Optional<Dump> dump = named.isPresent() ? read(slot, named.get()) : findOriginal(slot);
        file = dump.map(Dump::file);
        words = dump.map(Dump::words).orElseGet(() -> Resources.read(Microprogram.class, "microprogram.bin"));
        dump.flatMap(found -> MicroprogramDump.flaw(found.words()))
                .ifPresent(flaw -> slot.notice(
                        "warning: the microprogram in " + file.orElseThrow() + " " + flaw + "; using it all the same"));
        slot.publish("microprogram", faults);
    }

    private static Optional<Dump> read(Slot slot, List<String> files) {
        if (FontOption.namesBuiltIn(files)) {
            return Optional.empty();
        }
        Place place = slot.settings().place(FILES);
        if (files.isEmpty() || files.size() > 2) {
            throw place.fault("microprogram: the terminal takes one ROM or two halves, not " + files.size() + " files");
        }
        List<byte[]> images = files.stream()
                .flatMap(name -> NamedRom.read(slot, RomSpec.named(name, SIZE), place).stream())
                .toList();
        if (images.size() < files.size()) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Dump(files.get(0), MicroprogramDump.words(String.join(" with ", files), images)));
        } catch (BadInputException e) {
            throw place.fault("microprogram: " + e.getMessage());
        }
    }

    /** What merely lies on the ROM path never keeps the terminal from starting. */
    private static Optional<Dump> findOriginal(Slot slot) {
        String set = FIRST_PROM.file() + " with " + SECOND_PROM.file();
        try {
            Optional<byte[]> first = slot.files().findRom(FIRST_PROM);
            if (first.isEmpty()) {
                return Optional.empty(); // the second's name is too common to look for alone
            }
            byte[] second = slot.files()
                    .findRom(SECOND_PROM)
                    .orElseThrow(() -> new BadInputException(SECOND_PROM.file() + " is missing from its set"));
            byte[] words = MicroprogramDump.words(set, List.of(first.get(), second));
            slot.notice("the microprogram is " + set + ", files that Afterglow has never been tried with; " + slot.id()
                    + ".microprogram=" + BUILT_IN + " gives ours");
            return Optional.of(new Dump(FIRST_PROM.file(), words));
        } catch (BadInputException e) {
            slot.notice("warning: " + e.getMessage() + "; the built-in microprogram is used");
            return Optional.empty();
        }
    }

    /** Where USTAW MBZ leads: on for CB 00, to 128 for CB 10, and else to the address in RW (part II, 1.6). */
    static int entry(int rw, int next) {
        return switch (rw >> 6) {
            case 0b00 -> next;
            case 0b10 -> WRITE_ROW_ENTRY;
            default -> rw;
        };
    }

    int word(int address) {
        return faults.read(words, address);
    }

    /** The address of the first step. */
    int origin() {
        return MicroprogramDump.origin(words);
    }

    Optional<String> file() {
        return file;
    }

    Optional<String> builtInSymbols() {
        return file.isPresent()
                ? Optional.empty()
                : Optional.of(
                        new String(Resources.read(Microprogram.class, "microprogram.sym"), StandardCharsets.UTF_8));
    }

    /** A state carries the words, so that it outlives a change to our program. */
    @Override
    public void state(State state) {
        byte[] saved = state.constant("words", words);
        if (saved.length != SIZE) {
            throw new BadInputException("the saved microprogram has " + saved.length + " words, not " + SIZE);
        }
        words = saved;
    }
}

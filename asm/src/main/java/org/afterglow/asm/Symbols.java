package org.afterglow.asm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Hex;
import org.afterglow.bus.data.UserFiles;

/**
 * A program's labels and constants. Their file has a line {@code name equ 0100h} for each, with a colon after the
 * name of a label, so another source can include it.
 */
public record Symbols(List<Entry> entries) {
    public record Entry(String name, int value, boolean isLabel) {}

    /** Reads a symbol file or a listing, or assembles a source: as M80 would, if it makes no sense otherwise. */
    public static Symbols read(Path file) {
        Optional<InstructionSet> set = InstructionSet.forSource(file);
        String text = UserFiles.readCpmText(file);
        if (set.isEmpty()) {
            return parse(file.toString(), text);
        }
        Assembler assembler = new Assembler(set.get());
        try {
            return assembler.assemble(file, text).symbols();
        } catch (BadInputException fault) {
            return assembler.asM80(file, text).orElseThrow(() -> fault).symbols();
        }
    }

    /** Takes our own form, the {@code .SYM} files of L80, MAC and ZSID, and M80's listings. */
    public static Symbols parse(String source, String text) {
        List<SourceLine> lines = SourceLine.of(source, text);
        if (SymbolListings.isM80Listing(text)) {
            return new Symbols(SymbolListings.ofM80(source, lines));
        }
        List<Entry> entries = new ArrayList<>();
        for (SourceLine line : lines) {
            List<Entry> pairs = SymbolListings.pairs(line.text());
            List<Token> tokens = Token.split(line.text(), Dialect.DEFAULT);
            entries.addAll(pairs.isEmpty() && !tokens.isEmpty() ? List.of(definition(tokens, line)) : pairs);
        }
        return new Symbols(List.copyOf(entries));
    }

    private static Entry definition(List<Token> tokens, SourceLine line) {
        boolean isLabel = tokens.size() == 4 && tokens.get(1).is(":");
        int last = isLabel ? 3 : 2;
        if (tokens.size() != last + 1
                || !tokens.get(0).isWord()
                || !(tokens.get(last - 1).is("equ") || tokens.get(last - 1).is("="))) {
            throw line.fault("expected a line like 'start: equ 0100h' or '0100 START', or a listing of M80");
        }
        try {
            return new Entry(
                    tokens.get(0).text(), Literals.number(tokens.get(last).text()), isLabel);
        } catch (BadInputException e) {
            throw e.at(line.place());
        }
    }

    public String text() {
        return entries.stream()
                .map(entry -> entry.name + (entry.isLabel ? ":" : "") + "\tequ 0" + Hex.word(entry.value) + "h\n")
                .collect(Collectors.joining());
    }
}

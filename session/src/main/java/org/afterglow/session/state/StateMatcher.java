package org.afterglow.session.state;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.afterglow.bus.card.CardType;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.config.Assignment;
import org.afterglow.config.BuiltMachine;
import org.afterglow.config.Catalog;
import org.afterglow.config.MachineDescription;
import org.afterglow.config.MachineFamily;

/** Finds the machine for a saved state, and sets its jumpers as they were. */
public final class StateMatcher {
    private static final String FONT = "font";

    private final Path file;
    private final List<Path> romPath;
    private final MachineIdentity saved;

    public StateMatcher(Path file, List<Path> romPath) {
        this.file = file;
        this.romPath = romPath;
        saved = StateFile.identityOf(file);
    }

    /** The machine that the state names, if that is still there. Else the built-in one with its cards and most of its jumpers. */
    public MachineDescription find(Catalog catalog) {
        Optional<String> source = Optional.ofNullable(saved.facts().get(MachineIdentity.SOURCE));
        return source.flatMap(name -> readIfThere(catalog, name))
                .or(() -> MachineFamily.allOf(catalog).stream()
                        .flatMap(family -> family.members().stream())
                        .filter(this::hasItsCards)
                        .min(Comparator.comparingInt(
                                machine -> differences(machine).size())))
                .map(this::adjusted)
                .orElseThrow(() -> Place.of(file)
                        .fault("is a saved state of " + source.orElse("a machine that is not built in")
                                + "; open it together with that machine's file"));
    }

    private Optional<MachineDescription> readIfThere(Catalog catalog, String source) {
        try {
            boolean there = catalog.machine(source).isPresent() || Files.isRegularFile(UserFiles.path(source));
            return there
                    ? Optional.of(MachineDescription.read(catalog, source)).filter(this::hasItsCards)
                    : Optional.empty();
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private boolean hasItsCards(MachineDescription machine) {
        return machine.cardTypes().entrySet().stream()
                .map(card -> card.getKey() + ":" + card.getValue().name())
                .collect(Collectors.joining(" "))
                .equals(saved.facts().get(MachineIdentity.CARDS));
    }

    /** Whether the state loads into this machine as it is. */
    public boolean fits(MachineDescription machine) {
        return hasItsCards(machine) && differences(machine).isEmpty();
    }

    /** The machine with the state's jumpers, and with our own font if the state was saved without a character ROM. */
    public MachineDescription adjusted(MachineDescription machine) {
        if (!hasItsCards(machine)) {
            return machine;
        }
        MachineDescription jumpered = machine;
        for (String name : differences(machine)) {
            String value = saved.facts().get(name);
            if (!name.equals(MachineIdentity.ROMS) && !"not set".equals(value)) {
                jumpered = jumpered.with(Assignment.parse(name + "=" + value, Place.of(file)));
            }
        }
        MachineDescription plain = withOwnFonts(jumpered);
        return fits(jumpered) || !fits(plain) ? jumpered : plain;
    }

    private MachineDescription withOwnFonts(MachineDescription machine) {
        MachineDescription plain = machine;
        for (Map.Entry<String, CardType> card : machine.cardTypes().entrySet()) {
            if (card.getValue().options().stream()
                    .anyMatch(option -> option.name().equals(FONT))) {
                plain = plain.with(Assignment.parse(card.getKey() + "." + FONT + "=builtin", Place.of(file)));
            }
        }
        return plain;
    }

    private List<String> differences(MachineDescription machine) {
        BuiltMachine built = machine.assemble(romPath, notice -> {});
        return MachineIdentity.of(machine, built.machine(), built.roms().uses()).differencesFrom(saved);
    }
}

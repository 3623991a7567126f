package org.afterglow.session.state;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.machine.Machine;
import org.afterglow.config.MachineDescription;
import org.afterglow.config.rom.RomUse;
import org.afterglow.session.Session;

/**
 * What must be the same for a state to fit a machine: the cards, their jumpers and wiring, and the user's ROMs. The
 * names of files are left out, as is built-in firmware, which the state carries itself.
 */
record MachineIdentity(Map<String, String> facts) {
    static final String CARDS = "cards";
    static final String ROMS = "ROM checksums";

    /** The machine's name or file. It helps to find a machine for the state, and need not be the same. */
    static final String SOURCE = "machine";

    static MachineIdentity of(Session session) {
        return of(session.description(), session.machine(), session.roms());
    }

    static MachineIdentity of(MachineDescription description, Machine machine, List<RomUse> roms) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(SOURCE, description.location());
        List<Machine.Installed> cards = machine.cards();
        facts.put(
                CARDS,
                cards.stream().map(card -> card.id() + ":" + card.type().name()).collect(Collectors.joining(" ")));
        for (Machine.Installed card : cards) {
            card.settings().jumpers().forEach((key, value) -> facts.put(card.id() + "." + key, value));
        }
        List<String> checksums = roms.stream()
                .filter(use -> use.location().isPresent() && !use.isBuiltIn())
                .map(use -> HexFormat.of().toHexDigits(use.crc32()))
                .toList();
        facts.put(ROMS, checksums.isEmpty() ? "none" : String.join(" ", checksums));
        return new MachineIdentity(facts);
    }

    /** Reads it from the beginning of a state's body. Throws as {@link FieldCodec#read} does. */
    static MachineIdentity read(ByteBuffer body) {
        Map<String, String> facts = new HashMap<>();
        FieldCodec.read(body).forEach((name, value) -> facts.put(name, value.toString()));
        return new MachineIdentity(facts);
    }

    /** The names of the facts that differ. An option that the saving release did not have yet is no difference. */
    List<String> differencesFrom(MachineIdentity saved) {
        return facts.keySet().stream()
                .filter(name -> !name.equals(SOURCE))
                .filter(name -> saved.facts.containsKey(name)
                        ? !Objects.equals(saved.facts.get(name), facts.get(name))
                        : name.equals(CARDS))
                .toList();
    }

    void requireSameAs(MachineIdentity saved) {
        differencesFrom(saved).stream().findFirst().ifPresent(name -> {
            throw new BadInputException("the state is from another machine: its " + name + " = " + saved.facts.get(name)
                    + ", here " + facts.get(name)
                    + (name.equals(ROMS) ? "; character ROMs count too, so give the same ROM path" : ""));
        });
    }
}

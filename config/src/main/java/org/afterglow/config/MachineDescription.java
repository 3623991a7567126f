package org.afterglow.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.afterglow.bus.card.BuiltInMachine;
import org.afterglow.bus.card.CardType;
import org.afterglow.bus.card.Option;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Names;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.Table;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.bus.data.Value;
import org.afterglow.bus.machine.CardSpec;
import org.afterglow.bus.machine.Machine;
import org.afterglow.bus.state.Snapshot;
import org.afterglow.config.MachineFileReader.Draft;
import org.afterglow.config.rom.RomFinder;
import org.afterglow.config.rom.RomUse;

/** A machine as its file describes it. Any number of machines can be built from it. */
public final class MachineDescription {
    /** The name of the table that describes the tube. */
    public static final String MONITOR = "monitor";

    private final Catalog catalog;
    private final String source;
    private final Draft draft;
    private final List<Assignment> assignments;

    private MachineDescription(Catalog catalog, String source, Draft draft) {
        this(catalog, source, draft, List.of());
    }

    private MachineDescription(Catalog catalog, String source, Draft draft, List<Assignment> assignments) {
        this.assignments = assignments;
        this.catalog = catalog;
        this.source = source;
        this.draft = draft;
    }

    /** Reads a built-in machine by name, or else a machine file. */
    public static MachineDescription read(Catalog catalog, String machine) {
        return new MachineDescription(catalog, machine, new MachineFileReader(catalog).read(machine));
    }

    /** Reads TOML text as if it were the file {@code machine.toml} in the given folder. */
    public static MachineDescription parse(Catalog catalog, String toml, Path folder) {
        String source = "machine.toml";
        return new MachineDescription(catalog, source, new MachineFileReader(catalog).parse(source, toml, folder));
    }

    /** This machine with one key of a card, or of the monitor, overridden. */
    public MachineDescription with(Assignment assignment) {
        Map<String, Table> cards = new LinkedHashMap<>(draft.cards());
        Table top = draft.top();
        Place place = assignment.value().place();
        if (assignment.card().equalsIgnoreCase(MONITOR)) {
            top = top.with(MONITOR, new Value(monitor().with(assignment.key(), assignment.value()), place));
        } else {
            String id = Names.find(assignment.card(), cards.keySet())
                    .orElseThrow(() -> place.fault(Names.unknown("card", assignment.card(), cards.keySet())));
            cards.computeIfPresent(id, (same, card) -> card.with(assignment.key(), assignment.value()));
        }
        return new MachineDescription(
                catalog,
                source,
                new Draft(top, cards, draft.searchPath()),
                Stream.concat(assignments.stream(), Stream.of(assignment)).toList());
    }

    public MachineDescription with(List<Assignment> several) {
        return several.isEmpty() ? this : with(several.get(0)).with(several.subList(1, several.size()));
    }

    /** The option that an assignment is for, if a card has it. */
    public Optional<Option<?>> optionOf(Assignment assignment) {
        return Names.find(assignment.card(), draft.cards().keySet()).map(draft.cards()::get).stream()
                .flatMap(card -> typeOf(card).options().stream())
                .filter(option -> option.name().equalsIgnoreCase(assignment.key()))
                .findFirst();
    }

    /** What {@link #with} has overridden, in order. */
    public List<Assignment> assignments() {
        return assignments;
    }

    /** What the file or an assignment gives for a key of a card, or of the monitor. */
    public Optional<Value> given(String card, String key) {
        return card.equalsIgnoreCase(MONITOR)
                ? monitor().find(key)
                : Names.find(card, draft.cards().keySet())
                        .map(draft.cards()::get)
                        .flatMap(keys -> keys.find(key));
    }

    /** Each card's type by its id, in slot order. */
    public Map<String, CardType> cardTypes() {
        Map<String, CardType> types = new LinkedHashMap<>();
        draft.cards().forEach((id, keys) -> types.put(id, typeOf(keys)));
        return types;
    }

    public boolean isBuiltIn() {
        return catalog.machine(source).isPresent();
    }

    /** What reads it again from any folder: a built-in machine's name, or a file's whole path. */
    public String location() {
        return catalog.machine(source)
                .map(BuiltInMachine::name)
                .orElseGet(() ->
                        UserFiles.path(source).toAbsolutePath().normalize().toString());
    }

    /** For naming files after it: a built-in machine's name, or its file's without folder and ending. */
    public String fileStem() {
        return location().replaceAll(".*[/\\\\]|\\.toml$", "");
    }

    /** The name or path that it was read from. */
    public String source() {
        return source;
    }

    public String name() {
        return draft.top().find("name").map(Value::asName).orElse(source);
    }

    public String description() {
        return draft.top().find("description").map(Value::asName).orElse("");
    }

    public MachineNotes notes() {
        return MachineNotes.read(draft.top());
    }

    public Table monitor() {
        return draft.top().table(MONITOR);
    }

    /** An entry of the table {@code [disks]}, with the drive's name as it was written. */
    public record NamedDisk(String drive, Path image, Place place) {}

    /** The images lie beside the machine file, as the guest may write them. */
    public List<NamedDisk> disks() {
        List<NamedDisk> disks = new ArrayList<>();
        draft.top()
                .table("disks")
                .entries()
                .forEach((drive, name) -> disks.add(new NamedDisk(
                        drive, HostFiles.beside(draft.searchPath(), name.asText(), name.place()), name.place())));
        return disks;
    }

    /** A file that ships with this built-in machine, or with one that it extends. */
    public Optional<byte[]> resource(String name) {
        return draft.searchPath().resource(name);
    }

    /** Builds the machine, and refuses it if a ROM is missing. */
    public Machine build(List<Path> romPath, Consumer<String> notices) {
        BuiltMachine built = assemble(romPath, notices);
        built.roms().requireAllFound();
        return built.machine();
    }

    /** Builds the machine, with erased ROMs in place of missing ones. */
    public BuiltMachine assemble(List<Path> romPath, Consumer<String> notices) {
        if (draft.cards().isEmpty() || draft.cards().size() > MachineFileReader.MAX_CARDS) {
            throw draft.top()
                    .place()
                    .fault("a machine needs from 1 to " + MachineFileReader.MAX_CARDS + " [[card]] tables");
        }
        HostFiles files = new HostFiles(draft.searchPath(), romPath, catalog, notices);
        List<CardSpec> cards = new ArrayList<>();
        draft.cards()
                .forEach((id, keys) ->
                        cards.add(new CardSpec(id, namingSockets(typeOf(keys), files.roms()), keys.without("type"))));
        Machine machine = Machine.build(cards, files, notices);
        return new BuiltMachine(machine, files.roms(), Snapshot.of(machine));
    }

    /** The ROMs for want of which the machine cannot be built. It is ready if there are none. */
    public List<RomUse> missingRoms(List<Path> romPath) {
        return assemble(romPath, notice -> {}).roms().uses().stream()
                .filter(RomUse::isMissing)
                .toList();
    }

    private static CardType namingSockets(CardType type, RomFinder roms) {
        return new CardType(
                type.name(),
                type.summary(),
                type.options(),
                slot -> roms.forCard(type.name(), () -> type.factory().apply(slot)));
    }

    private CardType typeOf(Table card) {
        Value type = card.require("type");
        try {
            return catalog.card(type.asName());
        } catch (BadInputException e) {
            throw e.at(type.place());
        }
    }
}

package org.afterglow.z80.translator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.afterglow.bus.internal.FastMemory;
import org.afterglow.bus.memory.MemorySpace;
import org.afterglow.z80.internal.Interpreter;
import org.jspecify.annotations.Nullable;

/** The translations that exist, kept in effect with memory. */
final class CodeCache implements FastMemory.Listener {
    /** This bounds the memory that classes and their machine code take. All 64 KiB as hot code need about 300. */
    private static final int MAX_UNITS = 512;

    /** A byte whose translation has gone is watched for this many changes, to learn what is written there. */
    private static final int WATCHED_CHANGES = 32;

    final @Nullable Translation[] entries = new Translation[MemorySpace.SIZE];

    private final FastMemory memory;
    private final Interpreter cpu;
    private final Profile profile;
    private final PatchedBytes patches;
    private final UnstablePages unstablePages;

    /** Oldest first. */
    private final List<TranslationUnit> units = new ArrayList<>();

    /** Those that a write has deactivated since the last {@link #review}. */
    private final List<TranslationUnit> overwritten = new ArrayList<>();

    /** For each address, how many active units have its byte built in. */
    private final short[] holders = new short[MemorySpace.SIZE];

    private final BitSet readTraps = new BitSet();
    private final BitSet exits = new BitSet();
    private int made;

    CodeCache(Interpreter cpu, Profile profile, PatchedBytes patches, UnstablePages unstablePages) {
        this.profile = profile;
        this.patches = patches;
        this.unstablePages = unstablePages;
        memory = cpu.memory();
        this.cpu = cpu;
        memory.setListener(this);
        remapped(0, MemorySpace.SIZE);
    }

    boolean hasReadTraps() {
        return !readTraps.isEmpty();
    }

    /** How many units have been added so far. */
    int made() {
        return made;
    }

    boolean isEntry(int address) {
        return entries[address] != null;
    }

    /** Whether a translation has been made that leaves for this address. */
    boolean isExit(int address) {
        return exits.get(address);
    }

    boolean isTranslated(int address) {
        return holders[address] > 0;
    }

    /** Adds a unit. If the cache is full, the oldest inactive one goes, or else the oldest. */
    void add(TranslationUnit unit) {
        if (units.size() == MAX_UNITS) {
            remove(units.stream().filter(each -> !each.active).findFirst().orElse(units.get(0)));
        }
        units.add(unit);
        made++;
        exits.or(unit.exits);
        activate(unit);
    }

    void remove(Translation translation) {
        units.stream()
                .filter(unit -> unit.translation.equals(translation))
                .findFirst()
                .ifPresent(this::remove);
    }

    /** Tells new programs from patched ones, and activates the units whose code is back. */
    void review() {
        for (TranslationUnit unit : overwritten) {
            if (unit.isReplaced(memory.view()) && Arrays.stream(unit.fixed).noneMatch(patches::isUnstable)) {
                for (int address : unit.fixed) {
                    patches.forget(address);
                    profile.forget(address);
                    exits.clear(address);
                    release(address);
                }
            }
        }
        overwritten.clear();
        for (TranslationUnit unit : units) {
            if (!unit.active && fits(unit) && Arrays.stream(unit.fixed).noneMatch(patches::isPatched)) {
                activate(unit);
            }
        }
    }

    @Override
    public void codeChanged(int address, int before) {
        for (int i = 0; holders[address] > 0; i++) {
            TranslationUnit unit = units.get(i);
            if (unit.active && unit.holds(address)) {
                deactivate(unit);
                overwritten.add(unit);
            }
        }
        if (patches.changed(address, before, memory.view()[address]) >= WATCHED_CHANGES) {
            release(address);
        }
    }

    @Override
    public void remapped(int from, int to) {
        byte[] traps = memory.traps();
        unstablePages.forget(from, to);
        readTraps.clear(from, to);
        for (int address = from; address < to; address++) {
            if ((traps[address] & FastMemory.READ_TRAP) != 0) {
                readTraps.set(address);
            }
            if (holders[address] > 0) {
                memory.markCode(address, true);
            }
        }
        for (TranslationUnit unit : units) {
            if (unit.active && !fits(unit)) {
                deactivate(unit);
            }
        }
        review();
    }

    private boolean fits(TranslationUnit unit) {
        return (unit.checksReads || !hasReadTraps()) && unit.matches(memory);
    }

    private void activate(TranslationUnit unit) {
        unit.active = true;
        for (int address : unit.fixed) {
            holders[address]++;
            memory.markCode(address, true);
        }
        for (int address : unit.patched) {
            release(address);
        }
        offerEntries(unit);
    }

    private void deactivate(TranslationUnit unit) {
        unit.active = false;
        cpu.suspend();
        for (int address : unit.fixed) {
            holders[address]--;
        }
        for (int address : unit.entries) {
            if (unit.translation.equals(entries[address])) {
                entries[address] = null;
            }
        }
        for (TranslationUnit other : units) {
            if (other.active) {
                offerEntries(other);
            }
        }
    }

    private void offerEntries(TranslationUnit unit) {
        for (int address : unit.entries) {
            if (entries[address] == null) {
                entries[address] = unit.translation;
            }
        }
    }

    private void remove(TranslationUnit unit) {
        if (unit.active) {
            deactivate(unit);
        }
        units.remove(unit);
    }

    /** Makes writes to this byte plain again, unless a translation depends on it. */
    private void release(int address) {
        memory.markCode(address, holders[address] > 0);
    }
}

package org.afterglow.z80.translator;

import java.util.Arrays;
import org.afterglow.bus.memory.MemorySpace;

/**
 * Finds the pages whose code changes so often that translating it costs more than it saves. Such a page is banned from
 * translation for a while, and for four times as long the next time. All times are T-states.
 */
final class UnstablePages {
    private static final int PAGE_SIZE = 256;
    private static final int PAGES = MemorySpace.SIZE / PAGE_SIZE;

    /** An opcode counts as changing once it has been found changed this often. */
    private static final int CHANGES_TO_COUNT = 4;

    private static final long FIRST_BAN = 1L << 30;
    private static final long MAX_BAN = 1L << 34;

    /** Bans end, and declines are counted anew, at this interval. */
    private static final long PERIOD = 1L << 20;

    /** With more declines than one in this many T-states, handlers are faster than a translation. */
    private static final int STATES_PER_DECLINE = 48;

    /** A guest that keeps replacing its code must not keep the JVM compiling: it earns one sweep in this time. */
    private static final long STATES_PER_SWEEP = 1L << 26;

    /** For each address. */
    final boolean[] unstable = new boolean[MemorySpace.SIZE];

    private final byte[] view;
    private final Profile profile;
    private final PatchedBytes patches;
    private final int maxChanging;
    private final long maxCredit;
    private final byte[] lastOpcodes = new byte[MemorySpace.SIZE];
    private final byte[] changes = new byte[MemorySpace.SIZE];

    // For each page.
    private final int[] changing = new int[PAGES];
    private final int[] declines = new int[PAGES];
    private final long[] banEnds = new long[PAGES];
    private final long[] banLengths = new long[PAGES];

    private long credit;
    private long now;
    private long periodEnd = PERIOD;

    UnstablePages(byte[] view, Profile profile, PatchedBytes patches, Tuning tuning) {
        this.view = view;
        this.profile = profile;
        this.patches = patches;
        maxChanging = tuning.changingOpcodes();
        maxCredit = tuning.credit() * STATES_PER_SWEEP;
        credit = maxCredit;
        Arrays.fill(banLengths, FIRST_BAN);
    }

    /** The interpreter has run the instruction at this address. */
    void ran(int address) {
        int page = address / PAGE_SIZE;
        if (lastOpcodes[address] != view[address]) {
            lastOpcodes[address] = view[address];
            if (changes[address] < CHANGES_TO_COUNT && ++changes[address] == CHANGES_TO_COUNT) {
                changing[page]++;
            }
        }
        if (changing[page] >= maxChanging) {
            ban(page);
        }
    }

    /** A translation has met an opcode that it does not know. Returns whether it should give way to the handlers. */
    boolean declined(int address) {
        int page = address / PAGE_SIZE;
        if (++declines[page] > PERIOD / STATES_PER_DECLINE && !unstable[address]) {
            ban(page);
        }
        return unstable[address];
    }

    /** The instruction at this address is hot. If too much has been translated of late, its page is banned instead. */
    boolean mayTranslate(int address) {
        if (credit < STATES_PER_SWEEP) {
            ban(address / PAGE_SIZE);
        }
        return !unstable[address];
    }

    /** A sweep has made new methods. */
    void translated() {
        credit -= STATES_PER_SWEEP;
    }

    void passed(long states) {
        credit = Math.min(credit + states, maxCredit);
        now += states;
        if (now < periodEnd) {
            return;
        }
        periodEnd = now + PERIOD;
        Arrays.fill(declines, 0);
        for (int page = 0; page < PAGES; page++) {
            if (unstable[page * PAGE_SIZE] && now >= banEnds[page]) {
                Arrays.fill(unstable, page * PAGE_SIZE, (page + 1) * PAGE_SIZE, false);
            }
        }
    }

    /** What has changed in the pages of these addresses does not count, as after a bank switch. */
    void forget(int from, int to) {
        for (int page = from / PAGE_SIZE; page * PAGE_SIZE < to; page++) {
            changing[page] = 0;
            Arrays.fill(changes, page * PAGE_SIZE, (page + 1) * PAGE_SIZE, (byte) 0);
        }
    }

    private void ban(int page) {
        int start = page * PAGE_SIZE;
        banEnds[page] = now + banLengths[page];
        banLengths[page] = Math.min(4 * banLengths[page], MAX_BAN);
        changing[page] = 0;
        for (int address = start; address < start + PAGE_SIZE; address++) {
            unstable[address] = true;
            changes[address] = (byte) Math.min(changes[address], CHANGES_TO_COUNT - 2); // a relapse is seen sooner
            profile.erase(address);
            patches.forget(address);
        }
    }
}

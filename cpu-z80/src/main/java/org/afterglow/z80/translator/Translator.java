package org.afterglow.z80.translator;

import java.util.BitSet;
import org.afterglow.z80.internal.Interpreter;
import org.jspecify.annotations.Nullable;

/** Watches the interpreter, and translates what it runs often. Nothing here changes what the guest does, or when. */
final class Translator {
    /** HotSpot never compiles a method of more than 8,000 bytes, and stops inlining near that size. */
    private static final int MAX_METHOD_BYTES = 7_000;

    /** Larger methods would run a little faster, but take HotSpot much longer to compile. */
    private static final int PLAN_SIZE = 120;

    /** HotSpot wants 200, and looks at every 128th. */
    private static final int CALLS_TO_COMPILE = 256;

    /** When one instruction is hot, all with this fraction of its heat are translated too, so that neighbours meet. */
    private static final int WARM_RATIO = 4;

    /** Code that runs this much more rarely is left out even where hot code leads to it. */
    private static final int COLD_RATIO = 128;

    private final Interpreter cpu;
    private final Profile profile = new Profile();
    private final PatchedBytes patches = new PatchedBytes();
    private final UnstablePages unstablePages;
    private final CodeCache cache;
    private final Specializer plain;
    private final Specializer checking;
    private final HandlerChains plainChains;
    private final HandlerChains checkingChains;
    private final int heat;
    private final int sampleInterval;
    private long untilSample;

    /** As many instructions as fitted into the last method that was too long, until the sweep ends. */
    private int planSize;

    /** Takes over the memory space's code marks. */
    Translator(Interpreter cpu, Tuning tuning) {
        this.cpu = cpu;
        heat = tuning.heat();
        sampleInterval = tuning.sampleInterval();
        unstablePages = new UnstablePages(cpu.memory().view(), profile, patches, tuning);
        cache = new CodeCache(cpu, profile, patches, unstablePages);
        InterpreterCode code = new InterpreterCode(cpu.access());
        plain = new Specializer(code, cpu.constants(), false);
        checking = new Specializer(code, cpu.constants(), true);
        plainChains = new HandlerChains(cpu, new HandlerTable(cpu, plain).handlers);
        checkingChains = new HandlerChains(cpu, new HandlerTable(cpu, checking).handlers);
    }

    /** The translation that can be entered at each address. The array stays the same. */
    @Nullable
    Translation[] entries() {
        return cache.entries;
    }

    /** Whether the code at each address changes too often to be translated. The array stays the same. */
    boolean[] unstable() {
        return unstablePages.unstable;
    }

    /** The handler for each first byte of an instruction, for unstable code. They hold until memory is remapped. */
    Handler[] handlers() {
        HandlerChains chains = cache.hasReadTraps() ? checkingChains : plainChains;
        if (untilSample <= 0) {
            untilSample = sampleInterval;
            chains.sampleSoon();
        }
        return chains.handlers;
    }

    /** The guest has run for this many T-states. */
    void passed(long states) {
        unstablePages.passed(states);
        untilSample -= states;
    }

    boolean isTranslated(int address) {
        return cache.isTranslated(address);
    }

    /**
     * The interpreter has run an instruction.
     *
     * @param trapped whether one of its accesses went to a card
     */
    void ran(int address, int next, boolean trapped) {
        if (profile.ran(address, next, trapped) >= heat && unstablePages.mayTranslate(address)) {
            translateWarmCode();
        }
        unstablePages.ran(address);
    }

    /** A translation has returned this result, which leaves an instruction to the interpreter. */
    void declined(Translation translation, int result) {
        int address = result & 0xFFFF;
        boolean trapped = (result & Translation.TRAP) != 0;
        if (trapped ? profile.declined(address) : notePatches(address) || unstablePages.declined(address)) {
            cache.remove(translation);
        }
    }

    /** Returns whether a patched byte of this instruction has a new value. */
    private boolean notePatches(int address) {
        boolean news = false;
        for (int offset = 0; offset < GuestInstruction.MAX_LENGTH; offset++) {
            int place = (address + offset) & 0xFFFF;
            news |= patches.isPatched(place) && patches.saw(place, cpu.memory().view()[place]);
        }
        return news;
    }

    private void translateWarmCode() {
        cache.review();
        DecodedCode decoded = new DecodedCode(cache.hasReadTraps() ? checking : plain, cpu.memory(), patches, profile);
        MethodPlanner planner = new MethodPlanner(decoded, profile, cache, Math.max(1, heat / COLD_RATIO));
        BitSet warm = profile.warm(Math.max(1, heat / WARM_RATIO));
        planSize = PLAN_SIZE;
        int madeBefore = cache.made();
        for (int start = warm.nextSetBit(0); start >= 0; start = warm.nextSetBit(0)) {
            if (!cache.isEntry(start)) {
                for (GuestInstruction done : translateFirst(planner, warm).instructions) {
                    profile.cool(done.address());
                    warm.clear(done.address());
                    decoded.forget(done.address());
                }
            }
            profile.cool(start);
            warm.clear(start);
        }
        if (cache.made() > madeBefore) {
            unstablePages.translated();
        }
    }

    /** Calls it with no time to run in, so that HotSpot compiles it while the sweep goes on. */
    private void startCompiling(Translation translation) {
        cpu.suspend();
        for (int call = 0; call < CALLS_TO_COMPILE; call++) {
            translation.run();
        }
    }

    /** Makes one method, and returns its plan. */
    private MethodPlan translateFirst(MethodPlanner planner, BitSet warm) {
        MethodPlan plan = planner.plan(warm, planSize);
        while (plan.entries.length > 0) {
            ClassMaker<Translation> maker = new ClassMaker<>(Translation.class);
            int length = new MethodWriter(plan, maker.run("()I")).write();
            if (length <= MAX_METHOD_BYTES) {
                Translation translation = maker.load(cpu);
                startCompiling(translation);
                cache.add(new TranslationUnit(translation, plan, cpu.memory().view(), cache.hasReadTraps()));
                break;
            }
            int fitting = plan.instructions.length * MAX_METHOD_BYTES / length;
            planSize = fitting * 9 / 10;
            plan = planner.plan(warm, planSize);
        }
        return plan;
    }
}

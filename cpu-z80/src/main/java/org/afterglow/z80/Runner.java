package org.afterglow.z80;

import java.util.ServiceLoader;
import org.afterglow.z80.internal.Accelerator;
import org.jspecify.annotations.Nullable;

/** Runs instructions up to the core's limit: by the interpreter, or by an accelerator if there is one and it pays. */
final class Runner {
    /** The T-states that are interpreted first, so that a short run never loads an accelerator. */
    private static final long WARM_UP = 40_000_000;

    /**
     * A guest that has used no port for so many T-states, or none at all, is not booting but computing. That ends the
     * warm-up early.
     */
    private static final long COMPUTING = 10_000_000;

    /** The T-states between two decisions. */
    private static final long PERIOD = 1 << 21;

    /**
     * An accelerator leaves the code that is not in the flat view, as in a busy bank, to the interpreter. With one such
     * opcode in fewer T-states than these, going to and fro costs what it saves.
     */
    private static final int MIN_STATES_PER_TRAPPED_FETCH = 24;

    private static final boolean INTERPRET_ONLY = Boolean.getBoolean("afterglow.interpret");

    private final Core core;
    private boolean warmingUp;
    private long warmUpLeft = WARM_UP;
    private long statesWithoutPort = COMPUTING;
    private long statesInPeriod;
    private @Nullable Accelerator attached;

    /** The attached one, while it pays. */
    private @Nullable Accelerator running;

    Runner(Core core, boolean accelerated) {
        this.core = core;
        warmingUp = accelerated && !INTERPRET_ONLY;
    }

    /** Runs at least one instruction. */
    void run() {
        long start = core.cycles;
        core.limit = Math.min(core.limit, start + PERIOD);
        if (running != null && core.hasTime()) {
            running.run();
        } else {
            Instructions.step(core);
        }
        interpretToLimit();
        statesInPeriod += core.cycles - start;
        if (statesInPeriod >= PERIOD) {
            endPeriod();
        }
    }

    /** Ends the warm-up, with this accelerator or none. */
    void attach(Accelerator.@Nullable Factory factory) {
        warmingUp = false;
        attached = factory == null ? null : factory.attach(core);
        running = attached;
    }

    private void interpretToLimit() {
        while (core.cycles < core.limit) {
            Instructions.step(core);
        }
    }

    private void endPeriod() {
        boolean pays = core.trappedFetches < statesInPeriod / MIN_STATES_PER_TRAPPED_FETCH;
        warmUpLeft -= pays ? statesInPeriod : 0;
        statesWithoutPort = core.usedPort ? 0 : statesWithoutPort + statesInPeriod;
        if (warmingUp && pays && (warmUpLeft <= 0 || statesWithoutPort >= COMPUTING)) {
            attach(ServiceLoader.load(Accelerator.Factory.class, Runner.class.getClassLoader())
                    .findFirst()
                    .orElse(null));
        }
        running = pays ? attached : null;
        statesInPeriod = 0;
        core.trappedFetches = 0;
        core.usedPort = false;
        core.memory().reviewBanks();
    }
}

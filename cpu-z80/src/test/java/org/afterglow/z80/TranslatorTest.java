package org.afterglow.z80;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.afterglow.bus.data.Hex;
import org.afterglow.bus.internal.FastMemory;
import org.afterglow.bus.memory.MemorySpace;
import org.afterglow.bus.state.Snapshot;
import org.afterglow.bus.state.Stateful;
import org.afterglow.testkit.Fuzz;
import org.afterglow.z80.translator.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The interpreter is the oracle: after every slice, registers, memory, T-states and what cards saw must be equal. */
class TranslatorTest {
    private static final int HALT = 0x76;
    private static final Wiring WIRING = Wiring.main(Variant.ZILOG);
    private static final Tuning ALWAYS_UNSTABLE = new Tuning(2, 0, 1, 1);
    static final List<String> PREFIXES = List.of("", "CB", "ED", "DD", "FD", "DDED", "DDCB7F", "FDCB80");

    private final TestMachine oracle = new TestMachine();
    private TestMachine translated = new TestMachine(WIRING, TestMachine.EAGER);

    @Test
    void randomProgramsOnABusyBusRunAsTheInterpreterRunsThem() {
        int rounds = Fuzz.rounds(20);
        int reached = 0;
        for (int seed = 0; seed < rounds; seed++) {
            BusyMachine expected = new BusyMachine(seed, TestMachine.INTERPRETED);
            int changingOpcodes = seed % 4 == 3 ? seed / 4 % 4 : Integer.MAX_VALUE;
            int credit = seed % 4 == 2 ? 64 : Integer.MAX_VALUE;
            BusyMachine actual = new BusyMachine(seed, new Tuning(4 << seed % 3, changingOpcodes, credit, 1));
            for (int slice = 0; slice < 400; slice++) {
                expected.runSlice();
                actual.runSlice();
                assertSame(expected, actual, "seed " + seed + ", slice " + slice);
            }
            reached += actual.ranTranslated ? 1 : 0;
        }
        assertThat(reached)
                .as("programs that reached a port from generated code")
                .isGreaterThan(rounds / 2);
    }

    @ParameterizedTest
    @FieldSource("PREFIXES")
    void everyOpcodeMeansTheSameTranslated(String prefix) {
        runEveryOpcode(prefix);

        assertThat(IntStream.range(0, 256)).allMatch(opcode -> isTranslated(placeOf(opcode)));
    }

    @ParameterizedTest
    @FieldSource("PREFIXES")
    void everyOpcodeMeansTheSameInAHandler(String prefix) {
        translated = new TestMachine(WIRING, ALWAYS_UNSTABLE);

        runEveryOpcode(prefix);

        assertThat(IntStream.range(0, 256)).noneMatch(opcode -> isTranslated(placeOf(opcode)));
    }

    @Test
    void codeThatIsWrittenAnewAgainAndAgainRunsAsWritten() {
        translated = new TestMachine(WIRING, new Tuning(4, 24, 64, 1));
        Random random = new Random(2);
        for (int turn = 0; turn < 40; turn++) {
            int[] routine = arithmeticLoop(random);
            both(machine -> machine.load(0, routine).set("pc", 0).run(20_000));
            assertSame(oracle, translated, "turn " + turn);
        }
    }

    @Test
    void aSliceEndsAtTheSameInstructionWhateverItsLength() {
        // INC A / ADD HL,DE / SCF / DJNZ 0 / EI / JR 0, then a long straight run of EX (SP),IX
        both(machine -> machine.load(0, bytes("3C193710FBFB" + "DDE3".repeat(40) + "C30000")));
        for (int length = 1; length < 1500; length++) {
            int states = length;
            both(machine -> machine.run(states));
            assertSame(oracle, translated, length + " T-states");
        }
    }

    @Test
    void aChainOfHandlersStopsAtTheEndOfASlice() {
        Wiring slow = new Wiring(Variant.ZILOG, true, 8);
        List<TestMachine> pair =
                List.of(new TestMachine(slow, TestMachine.INTERPRETED), new TestMachine(slow, ALWAYS_UNSTABLE));
        // Many INC IX teach it a chain, which the slower EX (SP),IX fit too; then JP 0
        pair.forEach(machine -> machine.load(0, bytes("DD23".repeat(100) + "DDE3".repeat(16) + "C30000")));
        for (int length = 1; length < 1500; length++) {
            for (TestMachine machine : pair) {
                machine.run(length);
            }
            assertSame(pair.get(0), pair.get(1), length + " T-states");
        }
    }

    @Test
    void aChainOfHandlersSeesAnOpcodeThatItHasJustRewritten() {
        translated = new TestMachine(WIRING, ALWAYS_UNSTABLE);
        // INC DE / LD A,D / AND 38 / OR 81 / LD (9),A / the rewritten operation on C / LD C,A / JR 0
        both(machine -> machine.load(0, bytes("137AE638F681320900814F18F3")));
        for (int slice = 0; slice < 2000; slice++) {
            both(machine -> machine.run(777));
            assertSame(oracle, translated, "slice " + slice);
        }
    }

    @Test
    void codeThatPatchesItsOperandsAndOpcodesStaysTranslated() {
        // LD A,n / INC A / LD (1),A / AND 38 / OR 81 / LD (13),A / the patched operation on C / LD C,A / JR 0
        both(machine ->
                machine.load(0, bytes("3E003C320100E638F681320D00814F18EF")).run(100_000));

        assertSame(oracle, translated, "after patching");
        byte[] traps = translated.bus.memory().fastPath().traps();
        assertThat(new byte[] {traps[0], traps[1], traps[13], traps[14]})
                .containsExactly(FastMemory.CODE, 0, 0, FastMemory.CODE);
    }

    @Test
    void routinesThatTakeTurnsInOnePlaceEachRunAsThemselves() {
        Random random = new Random(1);
        List<int[]> routines =
                Stream.generate(() -> arithmeticLoop(random)).limit(3).toList();
        for (int turn = 0; turn < 40; turn++) {
            int[] routine = routines.get(random.nextInt(routines.size()));
            both(machine ->
                    machine.load(0, routine).set("pc", 0).set("bc", 0x1234).run(2000));
            assertSame(oracle, translated, "turn " + turn);
        }
    }

    @Test
    void moreLoopsThanTheCacheHoldsPushOutTheOldest() {
        for (int loop = 0; loop < 600; loop++) {
            int address = loop * 4;
            both(machine ->
                    machine.load(address, bytes("2318FD")).set("pc", address).run(600));
        }

        assertSame(oracle, translated, "after all loops");
        both(machine -> machine.load(0, bytes("1B")).set("pc", 0).run(600));
        assertSame(oracle, translated, "in the first loop, rewritten");
    }

    @Test
    void loadingAStateReplacesTranslatedCode() {
        both(machine -> machine.load(0, bytes("2318FD")).run(5000));
        Snapshot counting = Snapshot.of(oracle);
        both(machine -> machine.load(0, bytes("1B")).run(5000));

        both(counting::restore);
        both(machine -> machine.run(5000));

        assertSame(oracle, translated, "after loading");
    }

    private void runEveryOpcode(String prefix) {
        Random random = new Random(prefix.hashCode());
        int[] background = IntStream.range(0, MemorySpace.SIZE)
                .map(address -> address < 0x8000 || address % 2 == 0 ? HALT : random.nextInt(256))
                .toArray();
        both(machine -> machine.load(0, background));
        for (int opcode = 0; opcode < 256; opcode++) {
            int start = placeOf(opcode);
            int[] code = bytes(prefix + Hex.octet(opcode) + Hex.octet(random.nextInt(256)) + "C076");
            for (int round = 0; round < 5; round++) {
                long seed = random.nextLong();
                both(machine -> scramble(machine.load(start, code), new Random(seed))
                        .set("pc", start)
                        .run(240));
                assertSame(oracle, translated, prefix + Hex.octet(opcode));
            }
        }
    }

    private static int placeOf(int opcode) {
        return 0x100 + opcode * 16;
    }

    /** Forty operations on A, and a jump back to the first. */
    private static int[] arithmeticLoop(Random random) {
        return IntStream.concat(random.ints(40, 0x80, 0xC0), IntStream.of(0x18, 0xD6))
                .toArray();
    }

    private boolean isTranslated(int address) {
        return (translated.bus.memory().fastPath().traps()[address] & FastMemory.CODE) != 0;
    }

    private void both(Consumer<TestMachine> action) {
        action.accept(oracle);
        action.accept(translated);
    }

    /** Pointers stay in the upper half, away from the code under test. */
    private static TestMachine scramble(TestMachine machine, Random random) {
        for (String name : List.of("af", "af'", "bc'", "de'", "hl'", "wz", "i", "r", "q", "iff1", "iff2")) {
            machine.set(name, random.nextInt());
        }
        for (String name : List.of("bc", "de", "hl", "ix", "iy", "sp")) {
            machine.set(name, 0x8100 + random.nextInt(0x7E00));
        }
        return machine;
    }

    private static int[] bytes(String hex) {
        byte[] parsed = HexFormat.of().parseHex(hex);
        return IntStream.range(0, parsed.length).map(i -> parsed[i] & 0xFF).toArray();
    }

    private static void assertSame(Stateful expected, Stateful actual, String when) {
        assertThat(Snapshot.of(actual).differences(Snapshot.of(expected)))
                .as(when)
                .isEmpty();
    }
}

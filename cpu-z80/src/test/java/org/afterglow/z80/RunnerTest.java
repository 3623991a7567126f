package org.afterglow.z80;

import static org.assertj.core.api.Assertions.assertThat;

import org.afterglow.bus.Backplane;
import org.afterglow.bus.internal.FastMemory;
import org.afterglow.bus.memory.Layer;
import org.afterglow.bus.memory.MemoryBlock;
import org.afterglow.bus.memory.Region;
import org.afterglow.bus.time.Clock;
import org.junit.jupiter.api.Test;

class RunnerTest {
    private long accelerated;

    @Test
    void aGuestThatComputesFindsTheTranslatorAsAService() {
        assertThat(isTranslatedAfter(3_000_000, 0x00, 0x00, 0x18, 0xFE)).isTrue(); // NOP / NOP / JR to itself
    }

    @Test
    void afterAPortCycleTheGuestMayBeBootingAndIsInterpretedForLonger() {
        int[] program = {0xD3, 0x00, 0x18, 0xFE}; // OUT (0),A / JR to itself

        assertThat(isTranslatedAfter(9_000_000, program)).isFalse();
        assertThat(isTranslatedAfter(15_000_000, program)).isTrue();
    }

    private static boolean isTranslatedAfter(long states, int... program) {
        byte[] rom = new byte[program.length];
        for (int i = 0; i < rom.length; i++) {
            rom[i] = (byte) program[i];
        }
        Backplane bus = new Backplane();
        bus.memory().map(Region.rom("rom", 0, rom));
        new Z80(bus, new Clock(1_000_000), Wiring.main(Variant.ZILOG)).runToCycle(states);
        return (bus.memory().fastPath().traps()[2] & FastMemory.CODE) != 0;
    }

    @Test
    void codeInABusyBankIsInterpretedUntilTheBankRests() {
        TestMachine machine = new TestMachine();
        Region bank = machine.bus
                .memory()
                .map(Region.window("bank", 0, 0x100, MemoryBlock.ram(0x200)).in(Layer.OVERLAY));
        machine.bus.ports().mapOutput("select", 0, 1, (address, value) -> bank.select((value & 1) * 0x100));
        for (int offset : new int[] {0, 0x100}) {
            bank.select(offset);
            machine.load(0, 0x3C, 0xD3, 0x00, 0x18, 0xFB, 0x18, 0xFE); // INC A / OUT (0),A / JR 0 / JR to itself
        }
        machine.cpu.accelerate(cpu -> () -> {
            for (; cpu.hasTime(); accelerated++) {
                cpu.step();
            }
        });
        machine.run(3_000_000);

        accelerated = 0;
        machine.run(3_000_000);
        assertThat(accelerated).isZero();

        machine.set("pc", 5).run(9_000_000);
        assertThat(accelerated).isPositive();
    }
}

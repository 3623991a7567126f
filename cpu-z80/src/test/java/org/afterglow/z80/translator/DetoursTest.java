package org.afterglow.z80.translator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DetoursTest {
    @Test
    void aLoopThatIsEnteredOnlyAtItsHeadStaysDirect() {
        Detours detours = detours(Set.of(0, 1), new int[][] {{1}, {2}, {1, 3}, {}});

        assertThat(List.of(detours.isDirect(0, 1), detours.isDirect(2, 1))).containsExactly(true, true);
    }

    @Test
    void ofNestedLoopsWithAnEntryEachTheOuterGoesRound() {
        Detours detours = detours(Set.of(0, 1), new int[][] {{1}, {2}, {1, 3}, {0}});

        assertThat(List.of(detours.isDirect(0, 1), detours.isDirect(2, 1), detours.isDirect(3, 0)))
                .containsExactly(true, true, false);
    }

    @Test
    void aJumpBackwardsThatClosesNoLoopStaysDirect() {
        assertThat(detours(Set.of(0, 1), new int[][] {{}, {0}}).isDirect(1, 0)).isTrue();
    }

    /** An instruction at each address from 0, which leads to these targets. */
    private static Detours detours(Set<Integer> entries, int[][] targets) {
        GuestInstruction[] instructions = new GuestInstruction[targets.length];
        for (int address = 0; address < targets.length; address++) {
            Effect.Finish[] finishes = Arrays.stream(targets[address])
                    .mapToObj(target -> new Effect.Finish(
                            new Effect.Assignment[0], new Effect.Store[0], target, 0, 4, false, Effect.StackUse.NONE))
                    .toArray(Effect.Finish[]::new);
            instructions[address] = new GuestInstruction(address, new Effect.Decline(false), finishes, 0, 0, false);
        }
        BitSet wanted = new BitSet();
        entries.forEach(wanted::set);
        return new Detours(new MethodPlan(instructions, wanted, Map.of()));
    }
}

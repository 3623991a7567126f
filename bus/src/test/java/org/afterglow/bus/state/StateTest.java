package org.afterglow.bus.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StateTest {
    private static final class Counter implements Stateful {
        private final byte[] bytes = new byte[2];
        private int count;
        private int addedLater = 7;
        private boolean newRelease;

        @Override
        public void state(State state) {
            count = state.field("count", count);
            state.array("bytes", bytes);
            if (newRelease) {
                addedLater = state.field("addedLater", addedLater);
            }
        }
    }

    @Test
    void aSnapshotIsACopyAndAFieldThatItLacksKeepsItsValue() {
        Counter old = new Counter();
        old.count = 3;
        old.bytes[1] = 4;
        Snapshot saved = Snapshot.of(old);
        old.bytes[1] = 5;
        Counter later = new Counter();
        later.newRelease = true;
        saved.restore(later);
        assertThat(List.of(later.count, (int) later.bytes[1], later.addedLater)).containsExactly(3, 4, 7);
        assertThat(saved.differences(Snapshot.of(old))).containsExactly("bytes");
    }

    @Test
    void bytesThatAreSavedLazilyAreMadeOnlyForWhoeverWantsThem() {
        List<byte[]> made = new ArrayList<>();
        Snapshot saved = Snapshot.of(state -> state.saveLazily("track", () -> {
            made.add(new byte[] {1, 2});
            return made.get(0);
        }));
        assertThat(made).isEmpty();

        List<byte[]> loaded = new ArrayList<>();
        saved.restore(state -> loaded.add(state.constant("track", new byte[0])));
        assertThat(loaded).containsExactly(new byte[] {1, 2});
        assertThat(saved.fields()).containsEntry("track", new byte[] {1, 2});
        assertThat(saved.differences(new Snapshot(Map.of("track", new byte[] {1, 2}))))
                .isEmpty();
    }

    @Test
    void refusesAFieldOfAnotherTypeOrLength() {
        assertThatThrownBy(() -> new Snapshot(Map.of("count", "three")).restore(new Counter()))
                .hasMessageContaining("wrong type");
        assertThatThrownBy(() -> new Snapshot(Map.of("bytes", new byte[3])).restore(new Counter()))
                .hasMessageContaining("3 entries, not 2");
    }
}

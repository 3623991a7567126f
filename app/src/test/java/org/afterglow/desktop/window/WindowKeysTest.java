package org.afterglow.desktop.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.afterglow.app.Invocation;
import org.afterglow.bus.data.Hex;
import org.afterglow.testkit.VirtualDisplay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The PC's keyboard, through real X events. Numbers are X key codes, and so places on the keyboard. */
class WindowKeysTest {
    @TempDir
    private Path folder;

    /** The key words of the MERA manual: 1002h, the code at bit 2, and the mode keys at bit 8. */
    private static String word(int code, int mode) {
        return Hex.word(0x1002 | code << 2 | mode << 8);
    }

    private static String words(String text) {
        return text.chars().mapToObj(character -> word(character & 0x3F, 0)).collect(Collectors.joining(" "));
    }

    /** Replays the recorded input without a window, and gives the key words that the terminal sends. */
    private static String replayed(Path recording) {
        return Invocation.of(
                        "run",
                        "mera-terminal",
                        "--headless",
                        "--script",
                        recording,
                        "--do",
                        "run 10s",
                        "--do",
                        "sent display")
                .succeeded()
                .strip();
    }

    @Test
    void germanAndPolishLayoutsGiveTheSymbolsOnTheirKeys() {
        Path recording = folder.resolve("keys.steps");
        try (WindowUser user = new WindowUser(folder)) {
            user.display().run("setxkbmap", "de");
            user.start("mera-terminal", "--do", "record-input " + recording);
            user.does("key 29 52"); // Z and Y
            user.does("keydown 108 key 24 keyup 108"); // AltGr+Q is @
            user.does("keydown 50 key 16 38 keyup 50"); // Shift+7 is /, and Shift+A is the machine's own SHIFT
            user.does("key 48 21 26 56"); // a with umlaut, and e with a dead acute, give their nearest; B
            user.does("keydown 50 key 21 keyup 50 key 65 keydown 54"); // a dead grave and the space bar give an
            // apostrophe and no space; C
            user.sees("key C down");
            user.does("keyup 54");
            user.display().run("setxkbmap", "pl");
            user.does("keydown 108 key 38 keyup 108 key 29"); // AltGr+A loses its ogonek; Y
            user.does("keydown F1 key Left keyup F1 keydown Return");
            user.sees("key REL down");
            user.quits();
        }
        assertThat(replayed(recording))
                .isEqualTo(String.join(
                        " ", words("ZY@/"), word(0x01, 1), words("AEEB'CAY"), word(0x1F, 6), word(0x1D, 0)));
    }

    @Test
    void aKeyThatIsDownInALoadedStateComesUp() {
        Path state = folder.resolve("held.state");
        Invocation.headless("mera-terminal", "key-down SPACE", "run 100ms", "save " + state)
                .succeeded();
        try (WindowUser user = new WindowUser(folder)) {
            user.start(
                    "mera-terminal",
                    "--do",
                    "load " + state,
                    "--do",
                    "run 1s",
                    "--do",
                    "sent display",
                    "--do",
                    "pause");
            user.sees("Paused");
            assertThat(user.program().output().strip()).as("no auto-repeat").isEqualTo(words(" "));
        }
    }

    @Test
    void assignedKeysAreKeptUnderTheMachinesOwnNameHoweverThatWasTyped() {
        try (WindowUser user = new WindowUser(folder)) {
            user.start("MERA-Terminal");
            user.clicks("Assign keys");
            user.clicks("key V");
            user.sees("Now press the PC key for V.");
            user.does("key shift+F5");
            user.sees("Shift\\+F5 now reaches V. The key map is .*/mera-terminal-.*");
            user.quits();
        }
    }

    @Test
    void clickedKeysFocusLossAndPasteEachSendWhatTheyShould() throws IOException {
        Path recording = folder.resolve("keys.steps");
        try (WindowUser user = new WindowUser(folder)) {
            user.start("mera-terminal", "--do", "record-input " + recording);
            user.clicks("key PGM");
            user.sees("key PGM down");
            user.clicks("key V");
            user.seesNo("key PGM down");

            user.does("keydown F3");
            user.sees("key RCD down");
            user.does("windowfocus "
                    + user.xdotool("search", "--maxdepth", "0", "--name", "").strip());
            user.seesNo("key RCD down");
            user.does("keyup F3");
            user.focus();

            user.does("key alt+Tab alt+x");
            Path text = Files.writeString(folder.resolve("clip.txt"), "pa\u00DFte\u20AC\r\n12");
            VirtualDisplay.Child owner =
                    user.display().start("xclip", "-quiet", "-selection", "clipboard", text.toString());
            owner.await("the clipboard", () -> owner.errors().contains("Waiting"));
            user.does("key ctrl+shift+v");
            user.sees("Left out.*: \u20AC");
            user.quits();
        }
        assertThat(replayed(recording))
                .isEqualTo(String.join(" ", word(0x16, 4), words("PASSTE"), word(0x1D, 0), words("12")));
    }
}

package org.afterglow.session.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.afterglow.app.Emulator;
import org.afterglow.app.Invocation;
import org.afterglow.bus.signal.OutsideLink;
import org.afterglow.session.Session;
import org.afterglow.session.setup.SessionSetup;
import org.afterglow.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostLinkTest {
    private static final String SERIAL_CARD = "card = [{id = 'sio', type = 'z80-sio', port = 0, flow-control = true}]";

    /** Channel A at x16, 8 bits, receiver and transmitter on. */
    private static final String ENABLE = "out 2 04 44 03 C1 05 68";

    @TempDir
    Path folder;

    private Emulator serialCard(String link) throws IOException {
        Emulator emulator = Emulator.boot(
                Files.writeString(folder.resolve("m.toml"), SERIAL_CARD).toString(), "--link", link);
        emulator.steps(ENABLE);
        return emulator;
    }

    private static Socket connect(Emulator emulator) throws IOException {
        String notice = emulator.notices().get(0);
        assertThat(notice).contains("listening on 127.0.0.1:");
        return new Socket(
                InetAddress.getLoopbackAddress(), Integer.parseInt(notice.substring(notice.lastIndexOf(':') + 1)));
    }

    private static void runUntil(Emulator emulator, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        while (!condition.call()) {
            assertThat(System.nanoTime() - deadline).as("time left").isNegative();
            emulator.steps("run 20ms");
        }
    }

    private static boolean received(Emulator emulator) {
        return (emulator.machine().bus().ports().in(2) & 1) != 0;
    }

    private static void assertBothWays(Emulator emulator, InputStream fromMachine, OutputStream toMachine)
            throws Exception {
        toMachine.write('K');
        toMachine.flush();
        runUntil(emulator, () -> received(emulator));
        assertThat(emulator.steps("in 0", "out 0 4F")).containsExactly("4B");
        runUntil(emulator, () -> fromMachine.available() > 0);
        assertThat(fromMachine.read()).isEqualTo('O');
    }

    @Test
    void aLineThatHasGoneBackToTheMachinesFileNoLongerShowsTheUsersLink() {
        String other = "file:" + folder.resolve("other.txt");
        try (Session session = new SessionSetup()
                .parse("--set", "printer.file=" + folder.resolve("own.txt"), "--link", "printer=" + other)
                .open("a5120", line -> {}, notice -> {})) {
            HostLinks links = HostLinks.of(session);
            assertThat(links.status()).contains(new HostLinks.Status("printer.paper", Optional.of(other)));

            links.close("printer");
            session.powerCycle();

            assertThat(links.status())
                    .contains(new HostLinks.Status("printer.paper", Optional.of("the machine's own file")));
        }
    }

    @Test
    void anSioChannelTalksOverTcpToOnePeerAfterAnother() throws Exception {
        try (Emulator emulator = serialCard("sio.a=tcp:0")) {
            for (int i = 0; i < 2; i++) {
                try (Socket peer = connect(emulator)) {
                    assertBothWays(emulator, peer.getInputStream(), peer.getOutputStream());
                }
                emulator.steps("power", ENABLE);
            }
        }
    }

    @Test
    void aFileArrivesWholeThoughItsSenderHasHungUpAndTheGuestEchoesIt() throws Exception {
        byte[] file = new byte[1500];
        new Random(1).nextBytes(file);
        ByteArrayOutputStream arrived = new ByteArrayOutputStream();
        try (Emulator emulator = serialCard("sio.a=tcp:0")) {
            try (Socket peer = connect(emulator)) {
                peer.getOutputStream().write(file);
            }
            runUntil(emulator, () -> {
                while (received(emulator)) {
                    int character = emulator.machine().bus().ports().in(0);
                    arrived.write(character);
                    emulator.machine().bus().ports().out(0, character);
                }
                return arrived.size() == file.length;
            });
        }
        assertThat(arrived.toByteArray()).isEqualTo(file);
    }

    @Test
    void anSioChannelTalksOverASerialPort() throws Exception {
        Path device = folder.resolve("tty");
        Process cable =
                new ProcessBuilder(Prerequisites.program("socat"), "pty,raw,echo=0,link=" + device, "-").start();
        try {
            while (cable.isAlive() && !Files.exists(device)) {
                Thread.sleep(10);
            }
            try (Emulator emulator = serialCard("sio=serial:" + device + ":9600")) {
                assertBothWays(emulator, cable.getInputStream(), cable.getOutputStream());
                cable.destroyForcibly().waitFor();
                runUntil(emulator, () -> emulator.notices().toString().contains("has gone"));
            }
        } finally {
            cable.destroyForcibly();
        }
    }

    @Test
    void aFileLinkAddsToTheFileAndRewindingPrintsNothingTwice() throws IOException {
        Path paper = Files.writeString(folder.resolve("paper.txt"), "old ");
        try (Emulator emulator = serialCard("sio=file:" + paper)) {
            emulator.steps("run 1ms", "out 0 41", "run 100ms", "rewind 10ms", "out 0 42", "run 10ms");
        }
        assertThat(paper).hasContent("old AB");
    }

    @Test
    void theMeraTakesRawWordsLowestByteFirstAfterAPeerThatLeftHalfOfOne() throws Exception {
        try (Emulator emulator = Emulator.boot("mera-terminal", "--link", "display=tcp:0")) {
            try (Socket broken = connect(emulator)) {
                broken.getOutputStream().write(0x42);
            }
            try (Socket peer = connect(emulator)) {
                peer.getOutputStream().write(new byte[] {0x42, 0x10, 0x10});
                runUntil(emulator, () -> emulator.screen().get(0).equals("A"));
                emulator.steps("key A");
                runUntil(emulator, () -> peer.getInputStream().available() >= 2);
                assertThat(peer.getInputStream().readNBytes(2)).containsExactly(0x06, 0x10);
            }
        }
    }

    @Test
    void aStrayByteIsForgottenAfterASecondOfSilence() throws Exception {
        try (Emulator emulator = Emulator.boot("mera-terminal", "--link", "display=tcp:0");
                Socket peer = connect(emulator)) {
            peer.getOutputStream().write(new byte[] {0x42, 0x10, 0x10, 0x55});
            runUntil(emulator, () -> emulator.screen().get(0).equals("A"));
            Thread.sleep(1100); // the silence under test
            emulator.steps("run 20ms");

            peer.getOutputStream().write(new byte[] {0x42, 0x20, 0x10});
            runUntil(emulator, () -> emulator.screen().get(0).equals("B"));
        }
    }

    @Test
    void theMeraShowsAsciiTextAndTheNextPeerWritesOnWhereTheLastStopped() throws Exception {
        try (Emulator emulator = Emulator.boot("mera-terminal", "--link", "display=tcp:0,ascii")) {
            for (String text : List.of("hello\r\n\u001B[", "again")) {
                try (Socket peer = connect(emulator)) {
                    peer.getOutputStream().write(text.getBytes(StandardCharsets.US_ASCII));
                }
            }
            runUntil(emulator, () -> emulator.screen().subList(0, 2).equals(List.of("HELLO", "AGAIN")));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"raw", "ascii"})
    void aFloodOfRubbishWaitsAtThePeersEnd(String coding) throws Exception {
        byte[] rubbish = new byte[30_000];
        new Random(1).nextBytes(rubbish);
        try (Emulator emulator = Emulator.boot("mera-terminal", "--link", "display=tcp:0," + coding);
                Socket peer = connect(emulator)) {
            peer.getOutputStream().write(rubbish);
            OutsideLink line = emulator.machine().first(OutsideLink.class).orElseThrow();
            runUntil(emulator, () -> line.backlog() > 0);
            for (int i = 0; i < 100; i++) {
                emulator.steps("run 20ms");
                assertThat(line.backlog()).isLessThan(2000);
            }
        }
    }

    @Test
    void aBadLinkIsNamed() {
        Invocation.of("run", "k1520", "--headless", "--link", "sio=udp:1")
                .refused("--link sio=udp:1: expected CARD=tcp:");
        Invocation.of("run", "k1520", "--headless", "--link", "sio=tcp:70000").refused("TCP port");
        Invocation.of("run", "k1520", "--headless", "--link", "sio=serial:" + folder.resolve("absent"))
                .refused("serial port");
    }
}

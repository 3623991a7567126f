package org.afterglow.desktop.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.afterglow.app.Emulator;
import org.afterglow.app.Main;
import org.afterglow.desktop.ui.Box;
import org.afterglow.testkit.Prerequisites;
import org.afterglow.testkit.VirtualDisplay;
import org.afterglow.video.Display;
import org.afterglow.video.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The window as its user works it. */
class WindowTest {
    private static final int LIT = 0x60;

    @TempDir
    private Path folder;

    /** The smallest box around what is lit in an area. */
    private static Box litPart(Box area, IntBinaryOperator green) {
        IntSummaryStatistics across = new IntSummaryStatistics();
        IntSummaryStatistics down = new IntSummaryStatistics();
        for (int y = (int) area.y(); y < area.bottom(); y++) {
            for (int x = (int) area.x(); x < area.right(); x++) {
                if (green.applyAsInt(x, y) > LIT) {
                    across.accept(x);
                    down.accept(y);
                }
            }
        }
        return across.getCount() == 0
                ? new Box(0, 0, 0, 0)
                : new Box(
                        across.getMin(),
                        down.getMin(),
                        across.getMax() + 1f - across.getMin(),
                        down.getMax() + 1f - down.getMin());
    }

    /** How many dots of a frame are not as the window shows them. */
    private static int differences(Frame frame, WindowUser user) {
        IntBinaryOperator screen = user.display().pixels();
        IntBinaryOperator green = (x, y) -> screen.applyAsInt(x, y) >> 8 & 0xFF;
        Box dots = litPart(new Box(0, 0, frame.lines()[0].length, frame.lines().length), frame::dot);
        Box shown = litPart(user.sees("picture"), green);
        int differences = 0;
        for (int y = 0; y < dots.height(); y++) {
            for (int x = 0; x < dots.width(); x++) {
                int pixel = green.applyAsInt((int) (shown.x() + (x + 0.5) * shown.width() / dots.width()), (int)
                        (shown.y() + (y + 0.5) * shown.height() / dots.height()));
                differences += (pixel > LIT) == (frame.dot((int) dots.x() + x, (int) dots.y() + y) > LIT) ? 0 : 1;
            }
        }
        return differences;
    }

    @Test
    void dirTypedOnThePcListsTheFilesOfCpaInTheWindowsPixels() throws IOException {
        String roms = Prerequisites.shared("roms").toString();
        String disk = "A=" + Prerequisites.copyOfShared("disks/cpa.img", folder);
        String listing =
                Files.readString(Prerequisites.shared("screens/cpa-dir.txt")).strip();
        Frame expected;
        try (Emulator headless = Emulator.boot("a5120", "--rom-path", roms, "--disk", disk)) {
            headless.steps("wait TPA ist OK!", "wait A>", "type DIR\\n", "wait ZSID", "run 1s");
            expected =
                    headless.machine().first(Display.class).orElseThrow().beam().lastFrame();
        }
        try (WindowUser user = new WindowUser(folder, 2160, 1560)) {
            user.display()
                    .run("xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", "Xft.dpi: 192");
            user.start(
                    "a5120",
                    "--rom-path",
                    roms,
                    "--disk",
                    disk,
                    "--set",
                    "monitor.sharp=true",
                    "--set",
                    "monitor.preset=flat",
                    "--do",
                    "warp on",
                    "--do",
                    "wait TPA ist OK!",
                    "--do",
                    "wait A>",
                    "--do",
                    "warp off",
                    "--do",
                    "regs",
                    "--do",
                    "wait ZSID",
                    "--do",
                    "run 1s",
                    "--do",
                    "screen");
            assertThat(user.sees("menu File").height())
                    .as("the menus at 192 dots an inch")
                    .isEqualTo(2 * MenuBar.HEIGHT);
            user.program().awaitOutput("pc=");
            user.types("DIR\r");
            user.program().awaitOutput(listing);
            user.program().await("every dot of the listing", () -> differences(expected, user) == 0);
            user.sees("lamp A: cpa.img off");
            user.chooses("Disks", "Write-protect A");
            user.sees("lamp A: cpa.img \\(protected\\) off");
            user.chooses("Disks", "Eject A.*");
            user.sees("lamp A: off");
            user.quits();
        }
    }

    @Test
    void statesErrorsAndSettingsWorkFromTheMenusAndAreRemembered() throws IOException {
        Path state = folder.resolve("my state");
        Path photo = folder.resolve("photo.png");

        try (WindowUser user = new WindowUser(folder)) {
            user.start("eti-560", "--set", "monitor.scan-lines=0.9");
            user.types("one");
            user.reads("ONE");
            user.chooses("File", "Save the state...");
            user.answers(state);
            user.sees("Saved the state as my state");
            user.types("two");
            user.reads("ONETWO");

            user.does("key ctrl+shift+l");
            user.answers(Files.writeString(folder.resolve("rubbish.state"), "rubbish"));
            user.sees(".*not an Afterglow state file");
            user.does("key Escape");
            user.seesNo("OK");
            user.reads("ONETWO\n");
            user.does("key ctrl+shift+l");
            user.answers(state);
            user.reads("ONE\n");

            user.does("key ctrl+shift+b Right Right Down Down Down Down Down Down Return");
            user.sees("Paused");
            user.does("key ctrl+shift+g");
            user.answers(photo);
            user.sees("Saved the picture as photo.png");
            assertThat(photo).isNotEmptyFile();

            Path movie = folder.resolve("movie.gif");
            user.chooses("File", "Record a movie...");
            user.answers(movie);
            user.sees("Recording a movie");
            user.chooses("File", "Stop recording the movie");
            user.sees("Saved the movie");
            assertThat(Files.readAllBytes(movie)).startsWith('G', 'I', 'F');

            user.chooses("View", "Tube");
            user.sees("monitor.curvature=0.4");
            user.clicks("monitor.vignette");
            user.sees("monitor.vignette=0.5\\d*");
            user.clicks("Worn");
            user.sees("monitor.curvature=0.65");
            user.sees("monitor.vignette=0.7");
            user.clicks("monitor.curvature");
            user.sees("monitor.curvature=0.5\\d*");
            user.clicks("monitor.phosphor");
            user.clicks("amber"); // it lies over a slider, which must stay where it is
            user.seesNo("amber");
            assertThat(user.find("monitor.scan-lines=0.9")).isPresent();
            user.resize(800, 700);
            user.program()
                    .await(
                            "the smaller window",
                            () -> user.sees("Close the panel").right() == 800);
            user.quits();

            user.start("eti-560");
            user.sees("monitor.curvature=0.5\\d*");
            assertThat(user.sees("Close the panel").right()).isEqualTo(800);
            user.resize(1080, 780);
            user.program()
                    .await(
                            "the larger window",
                            () -> user.sees("Close the panel").right() == 1080);
            user.does("key ctrl+shift+m");
            user.clicks("machine a5120");
            user.sees("lamp D:.*");
            user.clicks("tab Disks");
            user.clicks("New..."); // the last of that name
            user.answers(folder.resolve("blank.img"));
            user.sees("lamp D: blank.img .*");
            assertThat(folder.resolve("blank.img")).hasSize(800 * 1024);
            user.quits();
        }
    }

    @Test
    void aBlankDiskHasTheFormatThatTheCommandLineGaveItsDrive() {
        try (WindowUser user = new WindowUser(folder)) {
            user.start("a5120", "--disk-format", "D=scpx640");
            user.chooses("Disks", "Blank disks, folders and formats");
            user.clicks("New..."); // the last of that name
            user.answers(folder.resolve("blank.img"));
            user.sees("lamp D: blank.img .*");
            assertThat(folder.resolve("blank.img")).hasSize(640 * 1024);
            user.quits();
        }
    }

    @Test
    void aDroppedDiskBootsAndADroppedStateBringsBackItsScreen() throws IOException {
        Path disk = Prerequisites.copyOfShared("disks/cpa.img", folder);
        Path state = folder.resolve("no suffix");
        try (WindowUser user = new WindowUser(folder)) {
            user.start("a5120", "--rom-path", Prerequisites.shared("roms"), "--do", "run 1s", "--do", "warp on");
            user.sees("Insert a disk...");
            user.drops(disk);
            user.reads("A>");
            user.chooses("File", "Save the state...");
            user.answers(state);
            user.sees("Saved the state as no suffix");
            user.does("key ctrl+shift+w");
            user.types("DIR\n"); // xdotool presses the Line Feed key for this
            user.reads("ZSID");
            user.drops(state);
            user.reads("OK!\nA>\n");
            user.quits();

            user.start();
            user.sees("Last time: Robotron A5120 with cpa.img.");
            user.clicks("Carry on");
            user.sees("lamp A: cpa.img off");
            user.reads("OK!\nA>\n");
            user.quits();
        }
    }

    @Test
    void aMissingRomIsDroppedAndNothingIsLostOnChangingMachineOrLosingTheWindow() throws IOException {
        Path rom = Files.copy(Prerequisites.shared("roms/prg710-boot.bin"), folder.resolve("dump 1"));
        try (WindowUser user = new WindowUser(folder, 1080, 1000)) {
            user.start();
            user.reads("HELP");
            user.does("key ctrl+shift+k");
            user.clicks("Assign keys");
            user.clicks("key Q");
            user.sees("Now press the PC key for Q.");
            user.does("key F9");
            user.sees("F9 now reaches Q.*");
            user.clicks("Done");
            user.does("key F9");
            user.reads(">Q");
            user.chooses("View", "Tube");
            user.clicks("monitor.glow");
            user.sees("monitor.glow=0.5\\d*");
            user.showsApart("picture", "key Space", "messages", "Close the panel");

            user.does("key ctrl+shift+m");
            user.sees("machine k1520");
            user.does("key Down Down Down Down Down Down Down Down");
            user.clicks("machine prg710");
            user.sees("Choose a file or zip...");
            user.drops(rom);
            user.reads("NKM-LOADER");
            user.clicks("Go back");
            user.reads(">Q");
            user.sees("monitor.glow=0.5\\d*");
            user.destroysTheWindow();
            user.program().awaitSuccess();

            user.start();
            user.sees("Last time: K1520.");
            user.clicks("Carry on");
            user.reads(">Q");
            user.does("key F9");
            user.reads(">QQ");
            user.selectsAllOfTheTube();
            user.sees("Copied the selected text");
            assertThat(user.display().run("xclip", "-selection", "clipboard", "-o"))
                    .contains("K1520 monitor", ">QQ");
            user.quits();
        }
    }

    @Test
    void quittingAsksAboutUnsavedRecordsAndTheChosenMappingIsRemembered() {
        try (WindowUser user = new WindowUser(folder)) {
            user.display().run("setxkbmap", "de");
            user.start("mera-7951", "--do", "wait ITEM", "--do", "screen");
            user.program().awaitOutput("ITEM");
            user.chooses("Edit", "Map keys by position");
            user.types("z");
            user.reads("ITEM     Y");
            user.does("key ctrl+shift+q");
            user.sees("Not saved yet: 1 record.*");
            user.clicks("Cancel");
            user.seesNo("Cancel");
            user.does("key ctrl+shift+q");
            user.sees("Quit anyway");
            user.quits();

            user.start("mera-7951", "--do", "wait ITEM", "--do", "screen");
            user.program().awaitOutput("ITEM");
            user.types("z");
            user.reads("ITEM     Y");
            user.does("key ctrl+shift+q");
            user.clicks("Quit anyway");
            user.program().awaitSuccess();

            user.start("mera-7951", "--set", "display.mapping=symbol", "--do", "wait ITEM", "--do", "screen");
            user.program().awaitOutput("ITEM");
            user.types("z");
            user.reads("ITEM     Z");
        }
    }

    @Test
    @Timeout(300)
    void droppedFilesOpenLoadAndTypeAndAMovedJumperRestartsTheMachine() throws IOException {
        Path machine = Files.writeString(folder.resolve("my board.toml"), """
                [[card]]
                id = "display"
                type = "k7024"
                base = 0xF800
                [[card]]
                id = "second"
                type = "k7023"
                base = 0xE000
                """);
        Path hex = Files.writeString(folder.resolve("hi.hex"), ":02F80000486955\n:02E000004E6F61\n:00000001FF\n");
        Path text = Files.writeString(folder.resolve("note.txt"), "dropped");
        Path photo = Files.writeString(folder.resolve("photo.jpg"), "no disk");
        try (WindowUser user = new WindowUser(folder)) {
            user.start("eti-560");
            user.drops(text);
            user.reads("DROPPED");
            user.drops(photo);
            user.sees(".*photo.jpg.*");
            user.clicks("OK");
            user.drops(machine);
            user.drops(hex);
            user.reads("Hi\n");
            user.chooses("View", "Show the display 'second'");
            user.reads("No\n");

            user.chooses("View", "Switches");
            user.clicks("display.base");
            user.seesNo("display.base=0xF800");
            user.does("key ctrl+a");
            user.types("0xF000\r");
            user.clicks("Restart with the new jumpers");
            user.seesNo("Restart with the new jumpers");
            user.sees("display.base=0xF000");
            user.clicks("display.base S3 closed"); // the K7024's switch for AB13
            user.clicks("Restart with the new jumpers");
            user.seesNo("Restart with the new jumpers");
            user.sees("display.base=0xD000");
            user.quits();
        }
    }

    @Test
    void soundIsRecordedWhileMutedAndRewindingTakesBackAKey() throws IOException {
        Path sound = folder.resolve("click.wav");
        try (WindowUser user = new WindowUser(folder)) {
            user.start("mera-7951", "--do", "run 1s", "--do", "screen");
            user.program().awaitOutput("ITEM");
            user.chooses("Sound", "Mute");
            user.sees("Muted");
            user.chooses("File", "Record sound...");
            user.answers(sound);
            user.sees("Recording sound");
            user.types("qq");
            user.reads("QQ");
            user.chooses("File", "Stop recording sound");
            user.seesNo("Recording sound");
            byte[] wav = Files.readAllBytes(sound);
            assertThat(IntStream.range(44, wav.length)).as("the key clicks").anyMatch(at -> wav[at] != 0);
            user.chooses("Machine", "Rewind 60 seconds");
            user.reads("ITEM     __");
        }
    }

    @Test
    void theDesktopsOwnDialogIsUsedWhereThereIsOne() throws IOException {
        Path dots = folder.resolve("dots.png");
        Path zenity = Files.writeString(
                folder.resolve("zenity"),
                "#!/bin/sh\ncase \"$*\" in *--save*) echo '" + dots + "';; *) echo 3.44.0;; esac\n");
        assumeTrue(zenity.toFile().setExecutable(true));
        try (WindowUser user = new WindowUser(folder)) {
            user.display().setVariable("AFTERGLOW_DIALOGS", "");
            user.display().setVariable("PATH", folder + File.pathSeparator + System.getenv("PATH"));
            user.start("tv-synthesizer");
            user.chooses("File", "Save the plain dots...");
            user.sees("Saved the dots as dots.png");
            assertThat(dots).isNotEmptyFile();
            user.quits();
        }
    }

    @ParameterizedTest
    @CsvSource({"DISPLAY,'',there is no display", "MESA_GL_VERSION_OVERRIDE,2.1,there is no OpenGL 3.3"})
    void withNoWindowAndNoTerminalTheSettledScreenIsPrinted(String variable, String value, String reason) {
        try (VirtualDisplay display = new VirtualDisplay(folder, 640, 480)) {
            display.setVariable(variable, value);
            VirtualDisplay.Child program = display.java(Main.class.getName());
            assertThat(program.awaitSuccess()).contains("K1520 monitor").hasLineCount(24);
            assertThat(program.errors()).contains(reason).hasLineCount(1);
        }
    }
}

package org.afterglow.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.testkit.Prerequisites;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The release archive, unpacked outside the checkout. */
class ArchiveIT {
    private static final String VERSION = System.getProperty("afterglow.version");
    private static final Pattern SHELL_BLOCK = Pattern.compile("(?ms)^```sh\n(.*?)^```");

    @TempDir
    static Path installed;

    private static Path home;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack() throws Exception {
        Path archive = Prerequisites.checkout().resolve("app/target/afterglow-" + VERSION + ".zip");
        home = installed.resolve("with blanks/afterglow-" + VERSION);
        new Shell(installed, Map.of())
                .run(Prerequisites.program("unzip") + " -q '" + archive + "' -d 'with blanks'")
                .succeeded();
        Files.createSymbolicLink(
                Files.createDirectory(installed.resolve("bin")).resolve("afterglow"), home.resolve("afterglow"));
    }

    private Shell shell(Map<String, String> more) {
        Map<String, String> environment = new HashMap<>(more);
        environment.put("PATH", installed.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
        return new Shell(folder, environment);
    }

    private String run(String script) throws Exception {
        return shell(Map.of()).run(script).succeeded();
    }

    @Test
    void runsThroughALinkFromAnyFolder() throws Exception {
        assertThat(run("afterglow --version")).isEqualTo("afterglow " + VERSION + "\n");
    }

    @Test
    void withNoDisplayAndNoTerminalItPrintsTheDefaultMachinesScreen() throws Exception {
        assertThat(run("afterglow")).contains("K1520").hasLineCount(24);
    }

    @Test
    void opensANameBeyondAsciiWithNoLocale() throws Exception {
        String script =
                "f=$(printf 'B\\303\\274ro.toml'); echo 'extends = \"k1520\"' >$f; LC_ALL=C afterglow check $f; rm $f";
        assertThat(run(script)).isEqualTo("Büro.toml: OK\n");
    }

    @Test
    void hasNativeLibrariesForEveryPlatform() throws Exception {
        try (ZipFile jar = new ZipFile(home.resolve("lib/afterglow.jar").toFile())) {
            List<String> names = jar.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .toList();
            for (String platform : List.of("linux/x64", "linux/arm64", "windows/x64", "macos/x64", "macos/arm64")) {
                for (String part : List.of("glfw", "openal", "nuklear")) {
                    assertThat(names).anyMatch(name -> name.startsWith(platform + "/org/lwjgl/" + part + "/"));
                }
            }
        }
    }

    @Test
    void theCheckoutsLauncherRunsTheFreshBuildThroughALink() throws Exception {
        Files.createSymbolicLink(
                folder.resolve("linked"), Prerequisites.checkout().resolve("afterglow"));
        Invocation result = shell(Map.of()).run("./linked list; rm linked");
        assertThat(result.succeeded()).contains("k1520");
        assertThat(result.err()).isEmpty();
    }

    @Test
    void theExamplePluginAddsACardAndAMachine() throws Exception {
        String plugin = " --plugin-path '" + Prerequisites.checkout().resolve("examples/plugin/target") + "'";
        assertThat(run("afterglow list" + plugin)).contains("bitmap-computer");
        // LD A,81h; LD (E020h),A; HALT
        run("afterglow run bitmap-computer --headless --do 'poke 0 3E 81 32 20 E0 76' --do 'probe a.vcd display.VSYNC'"
                + " --do 'run 2frames' --do 'dots a.png'"
                + plugin);
        var dots = ImageIO.read(folder.resolve("a.png").toFile()).getRaster();
        assertThat(dots.getPixels(0, 1, 9, 1, (int[]) null)).containsExactly(255, 0, 0, 0, 0, 0, 0, 255, 0);
    }

    @Test
    void theEmbeddingExampleReadsTheScreen() throws Exception {
        assertThat(run("cd '" + home + "'; java -cp lib/afterglow.jar examples/ReadScreen.java"))
                .contains("CA FE");
    }

    @Test
    void terminatingTheProgramClosesItsRecording() throws Exception {
        run("""
                afterglow run mera-7951 --headless --do 'run 1ms' --do 'record-input input.txt' --do 'key A' --do 'dots ready.png' \\
                    --do 'run 2000h' &
                until [ -e ready.png ]; do kill -0 $!; sleep 0.1; done
                kill $!; wait $! || true
                """);
        assertThat(folder.resolve("input.txt")).content().contains("strike A");
    }

    static Stream<Path> pagesWithCommands() throws IOException {
        return DocsTest.pages().stream()
                .filter(page -> SHELL_BLOCK.matcher(UserFiles.readText(page)).find());
    }

    /** A page's {@code sh} blocks run in order, in a folder that has the examples. */
    @ParameterizedTest
    @MethodSource("pagesWithCommands")
    void theCommandsInTheDocsWork(Path page) throws Exception {
        String script = SHELL_BLOCK
                .matcher(UserFiles.readText(page))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        Map<String, String> roms = script.contains("a5120")
                ? Map.of("AFTERGLOW_ROM_PATH", Prerequisites.shared("roms").toString())
                : Map.of();
        shell(roms)
                .run("cp -r '" + home + "/examples' .; ln -s '" + home + "/afterglow' .\n" + script + "rm afterglow")
                .succeeded();
    }
}

package org.afterglow.app.bench;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.afterglow.asm.Assembler;
import org.afterglow.bus.internal.Resources;
import org.afterglow.z80.asm.Z80InstructionSet;

/** A scratch folder with the benchmark's programs, and the means to run them. */
final class BenchmarkRunner implements AutoCloseable {
    /** Prints a program's results as the z80ex harness does. */
    static final String SHOW_RESULTS = "peek 4000 10";

    private static final String JAVA_OPTIONS = "AFTERGLOW_JAVA_OPTIONS";

    private final Path folder = Files.createTempDirectory("afterglow-bench");

    BenchmarkRunner() throws IOException {}

    /** A Z80 with 64 KiB of RAM. */
    Path machine() throws IOException {
        return unpack("bare.toml");
    }

    /** A Z80 with two banks of RAM and a ROM that can be switched in. */
    Path bankedMachine() throws IOException {
        assemble("bank-rom");
        return unpack("banked.toml");
    }

    Path assemble(String program) throws IOException {
        unpack("frame.asm");
        byte[] binary = new Assembler(new Z80InstructionSet())
                .assemble(unpack(program + ".asm"))
                .binary();
        return Files.write(folder.resolve(program + ".bin"), binary);
    }

    /** The harness around libz80ex, if there are a C compiler and that library. */
    Optional<Path> buildZ80ex() throws IOException, InterruptedException {
        Path harness = folder.resolve("z80ex");
        List<String> compile =
                List.of("cc", "-O2", unpack("z80ex.c").toString(), "-o", harness.toString(), "-l:libz80ex.a");
        try {
            return measure(compile).failed() ? Optional.empty() : Optional.of(harness);
        } catch (IOException noCompiler) {
            return Optional.empty();
        }
    }

    Measurement measure(List<String> command) throws IOException, InterruptedException {
        return Measurement.of(command, folder);
    }

    /** Runs Afterglow in a new process, started as this one was. */
    Measurement afterglow(List<String> arguments) throws IOException, InterruptedException {
        return measure(launcher(List.of(), arguments));
    }

    /** The same without the translator. */
    Measurement interpreted(List<String> arguments) throws IOException, InterruptedException {
        return measure(launcher(List.of("-Dafterglow.interpret=true"), arguments));
    }

    /** The arguments that run a machine headless. */
    static List<String> headless(String machine, List<String> options, String... steps) {
        List<String> arguments = new ArrayList<>(List.of("run", machine, "--headless"));
        arguments.addAll(options);
        for (String step : steps) {
            arguments.addAll(List.of("--do", step));
        }
        return arguments;
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }

    /** The archive's launcher lies beside the jar's folder. Without one, this JVM's options have to do. */
    private static List<String> launcher(List<String> javaOptions, List<String> arguments) {
        String classPath = System.getProperty("java.class.path");
        Path script = classPath.endsWith("/lib/afterglow.jar") && File.separatorChar == '/'
                ? Path.of(classPath).resolveSibling("../afterglow")
                : null;
        List<String> command = new ArrayList<>();
        if (script != null && Files.isExecutable(script)) {
            if (!javaOptions.isEmpty()) {
                String given = Objects.requireNonNullElse(System.getenv(JAVA_OPTIONS), "");
                command.addAll(List.of("env", JAVA_OPTIONS + "=" + given + " " + String.join(" ", javaOptions)));
            }
            command.add(script.toString());
        } else {
            command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
            command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
            command.addAll(javaOptions);
            command.addAll(List.of("-cp", classPath, "org.afterglow.app.Main"));
        }
        command.addAll(arguments);
        return command;
    }

    private Path unpack(String name) throws IOException {
        return Files.write(folder.resolve(name), Resources.read(BenchmarkRunner.class, name));
    }
}

package org.afterglow.app.cli;

import java.io.File;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.afterglow.app.session.WaitTimeout;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Names;
import org.afterglow.config.Catalog;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The top of the command line. It turns every failure into one message and an exit code. */
@Command(
        name = "afterglow",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        sortOptions = false,
        usageHelpAutoWidth = true,
        versionProvider = AfterglowCommand.Version.class,
        description = "An emulator of early display hardware. With no command, it opens the machine k1520.")
public final class AfterglowCommand {
    private static final int INTERNAL_ERROR = 1;
    private static final int BAD_INPUT = 2;
    private static final int TIMED_OUT = 3;

    private AfterglowCommand() {}

    public static int execute(String[] arguments, PrintStream out, PrintStream err) {
        Console console = new Console(out, err);
        String[] line = withDefaultCommand(arguments);
        try {
            int exitCode = executeIfPlain(console, Arrays.asList(line))
                    .orElseGet(() -> commandLine(console, line)
                            .setOut(new PrintWriter(out, true, Charset.defaultCharset()))
                            .setErr(new PrintWriter(err, true, Charset.defaultCharset()))
                            .setParameterExceptionHandler((fault, ignored) -> misused(fault, console))
                            .setExecutionExceptionHandler((fault, command, parsed) -> failed(fault, console))
                            .execute(line));
            if (console.hasLostOutput()) {
                console.message(
                        "cannot write to standard output, so what was printed is incomplete; is the disk full?");
                return exitCode == 0 ? BAD_INPUT : exitCode;
            }
            return exitCode;
        } catch (RuntimeException | OutOfMemoryError | LinkageError | StackOverflowError e) {
            return failed(e, console);
        }
    }

    /** The two commands that scripts call most start without picocli where they can. */
    private static OptionalInt executeIfPlain(Console console, List<String> line) {
        if (line.get(0).equals("run")) {
            RunCommand run = new RunCommand(console);
            if (PlainArguments.fillIn(run, line.subList(1, line.size()))) {
                return OptionalInt.of(run.call());
            }
        } else if (line.size() > 2 && line.subList(0, 2).equals(List.of("disk", "ls"))) {
            DiskListCommand list = new DiskListCommand(console);
            if (PlainArguments.fillIn(list, line.subList(2, line.size()))) {
                list.run();
                return OptionalInt.of(0);
            }
        }
        return OptionalInt.empty();
    }

    /** The model of the command line, as far as these arguments need it. */
    static CommandLine commandLine(Console console, String... line) {
        String wanted = line[0];
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("run", () -> new RunCommand(console));
        commands.put("open", () -> new OpenCommand(console));
        commands.put("list", () -> new ListCommand(console));
        commands.put("roms", () -> new RomsCommand(console));
        commands.put("info", () -> new InfoCommand(console));
        commands.put("check", () -> new CheckCommand(console));
        commands.put("keys", () -> new KeysCommand(console));
        commands.put(
                "disk",
                () -> DiskCommand.commandLine(console, wanted.equals("disk") && line.length > 1 ? line[1] : ""));
        commands.put("asm", () -> new AsmCommand(console));
        commands.put("bench", () -> new BenchCommand(console));
        commands.put("steps", () -> new StepsCommand(console));
        commands.put("completion", () -> new CompletionCommand(console));
        commands.put("help", CommandLine.HelpCommand::new);
        CommandLine top = Subcommands.under(new AfterglowCommand(), commands, wanted.equals("help") ? "" : wanted);
        top.getCommandSpec()
                .usageMessage()
                .footer(
                        "",
                        "Examples:",
                        "  afterglow open cpa.img",
                        "  afterglow run mera-7951",
                        "  afterglow run a5120 --rom-path roms --disk A=cpa.img",
                        "  afterglow run k1520 --headless --do 'run 1s' --do screen",
                        "",
                        "Exit codes: 0 done, 2 bad input, 3 a wait timed out, 4 a disk is damaged.");
        return top.setExpandAtFiles(false);
    }

    /** Nothing at all, or options alone, mean {@code run}. */
    private static String[] withDefaultCommand(String[] arguments) {
        boolean bare = arguments.length == 0
                || (arguments[0].startsWith("--")
                        && !List.of("--help", "--version").contains(arguments[0]));
        return bare ? Stream.concat(Stream.of("run"), Arrays.stream(arguments)).toArray(String[]::new) : arguments;
    }

    private static int misused(ParameterException fault, Console console) {
        Set<String> commands = fault.getCommandLine().getSubcommands().keySet();
        if (fault instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()
                && !commands.isEmpty()) {
            console.message(unknownCommand(unmatched.getUnmatched().get(0), commands));
            return BAD_INPUT;
        }
        String hint = "";
        if (fault instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            hint = "; did you mean '" + unmatched.getSuggestions().get(0) + "'?";
        }
        String command = fault.getCommandLine().getCommandSpec().qualifiedName();
        console.message(fault.getMessage() + hint + " (see '" + command + " --help')");
        return BAD_INPUT;
    }

    private static String unknownCommand(String word, Set<String> commands) {
        return word.endsWith(".toml") || Catalog.builtIn().machine(word).isPresent()
                ? "'" + word + "' is no command; did you mean 'afterglow run " + word + "'?"
                : new File(word).isFile()
                        ? "'" + word + "' is no command; did you mean 'afterglow open " + word + "'?"
                        : Names.unknown("command", word, commands);
    }

    /** For bad input or a timeout. */
    static int exitCode(Throwable fault) {
        return fault instanceof WaitTimeout ? TIMED_OUT : BAD_INPUT;
    }

    private static int failed(Throwable fault, Console console) {
        if (fault instanceof BadInputException || fault instanceof WaitTimeout) {
            console.message(String.valueOf(fault.getMessage()));
            return exitCode(fault);
        }
        console.message("internal error: " + fault + " (AFTERGLOW_DEBUG=1 shows where)");
        if (System.getenv("AFTERGLOW_DEBUG") != null) {
            fault.printStackTrace(console.err());
        }
        return INTERNAL_ERROR;
    }

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = AfterglowCommand.class.getPackage().getImplementationVersion();
            return new String[] {"afterglow " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}

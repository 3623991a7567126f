package org.afterglow.app.cli;

import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;

/** Reflecting on a command takes time, so only the wanted one is added if it exists. */
final class Subcommands {
    private Subcommands() {}

    static CommandLine under(Object parent, Map<String, Supplier<Object>> commands, String wanted) {
        CommandLine line = new CommandLine(parent);
        commands.forEach((name, command) -> {
            if (name.equals(wanted) || !commands.containsKey(wanted)) {
                line.addSubcommand(name, command.get());
            }
        });
        return line;
    }
}

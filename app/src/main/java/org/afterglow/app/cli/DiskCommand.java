package org.afterglow.app.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code afterglow disk}, which only holds its subcommands. */
@Command(name = "disk", description = "Work on disk images and the files in them.", synopsisSubcommandLabel = "COMMAND")
final class DiskCommand {
    private DiskCommand() {}

    static CommandLine commandLine(Console console, String wanted) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("ls", () -> new DiskListCommand(console));
        commands.put("get", () -> new DiskGetCommand(console));
        commands.put("put", () -> new DiskPutCommand(console));
        commands.put("rm", () -> new DiskRemoveCommand(console));
        commands.put("new", () -> new DiskNewCommand(console));
        commands.put("convert", () -> new DiskConvertCommand(console));
        commands.put("info", () -> new DiskInfoCommand(console));
        commands.put("check", () -> new DiskCheckCommand(console));
        commands.put("undelete", () -> new DiskUndeleteCommand(console));
        commands.put("sector", () -> new DiskSectorCommand(console));
        commands.put("system", () -> new DiskSystemCommand(console));
        commands.put("map", () -> new DiskMapCommand(console));
        commands.put("formats", () -> new DiskFormatsCommand(console));
        return Subcommands.under(new DiskCommand(), commands, wanted);
    }
}

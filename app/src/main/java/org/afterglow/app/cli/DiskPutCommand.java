package org.afterglow.app.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.disk.Disk;
import org.afterglow.session.media.Insertion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code afterglow disk put}. */
@Command(
        name = "put",
        description = "Copy PC files or a folder to a CP/M or UDOS disk, replacing those of the same names.")
final class DiskPutCommand implements Runnable {
    private final Console console;

    @Mixin
    private VolumeArgument image = new VolumeArgument();

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "PC files or folders. Of two, the second is the file's name on the disk, unless --each is given.")
    private List<String> sources = new ArrayList<>();

    @Option(names = "--each", description = "Take every name for a PC file, even if there are just two.")
    private boolean each;

    @Option(names = "--text", description = "Give texts the disk's line ends and end mark.")
    private boolean text;

    @Option(
            names = "--load",
            paramLabel = "HEX",
            description = "UDOS: make it a program that is loaded at this address.")
    private @Nullable String load;

    @Option(names = "--entry", paramLabel = "HEX", description = "UDOS: where the program starts. Default: at --load.")
    private @Nullable String entry;

    @Option(
            names = "--type",
            paramLabel = "TYPE",
            description = "UDOS: text, binary, procedure or, for a driver, procedure1.")
    private @Nullable String type;

    @Option(names = "--properties", paramLabel = "LETTERS", description = "UDOS: any of W, E, L, S, R and F.")
    private @Nullable String properties;

    DiskPutCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        List<String> notices = new ArrayList<>();
        image.withVolume((file, volume) -> {
            file.requireWritable();
            Runnable keepReplaced = put(new Insertion(image.path(), volume, settings(), notices::add));
            Disk changed = volume.toDisk();
            keepReplaced.run();
            image.update(file, changed, console);
            return changed;
        });
        notices.forEach(console::message);
    }

    private Runnable put(Insertion insertion) {
        Path first = UserFiles.path(sources.get(0));
        if (each || sources.size() > 2 || Files.isDirectory(first)) {
            insertion.putAll(sources.stream().map(UserFiles::path).toList());
        } else if (sources.size() == 1) {
            insertion.put(first, Optional.empty());
        } else {
            return putAs(insertion, first, sources.get(1));
        }
        return () -> {};
    }

    private static Runnable putAs(Insertion insertion, Path file, String name) {
        // Windows has no path with a user number in it.
        Path other = name.contains(":") ? file : UserFiles.path(name);
        if (!Files.exists(other) || name.contains(":") || name.equalsIgnoreCase(String.valueOf(file.getFileName()))) {
            insertion.put(file, Optional.of(name));
            return () -> {};
        }
        return insertion.putUnderNameOf(file, other, name);
    }

    private Insertion.Settings settings() {
        Map<String, String> attributes = new HashMap<>();
        Optional.ofNullable(entry).ifPresent(value -> attributes.put("entry", value));
        Optional.ofNullable(type).ifPresent(value -> attributes.put("type", value));
        Optional.ofNullable(properties).ifPresent(value -> attributes.put("properties", value));
        return new Insertion.Settings(text, Optional.ofNullable(load), attributes);
    }
}

package org.afterglow.session.media;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.disk.files.DiskFile;
import org.afterglow.disk.files.Salvage;
import org.afterglow.disk.files.TextFormat;
import org.afterglow.disk.files.UdosVolume;
import org.afterglow.disk.files.Volume;

/** Copies files from a disk to the PC. */
public final class Extraction {
    private static final String SALVAGE_HINT = "--salvage takes what can be read";

    /** The largest PC file that is kept when it is replaced. */
    private static final int MAX_KEPT = 64 << 20;

    private final Path image;
    private final Volume volume;
    private final boolean text;
    private final boolean salvage;
    private final Consumer<String> notices;
    private final List<String> failures = new ArrayList<>();
    private boolean damageMet;

    /**
     * @param text whether texts get the PC's line ends
     * @param salvage whether damaged files are copied too
     */
    public Extraction(Path image, Volume volume, boolean text, boolean salvage, Consumer<String> notices) {
        this.image = image;
        this.volume = volume;
        this.text = text;
        this.salvage = salvage;
        this.notices = notices;
        if (!salvage && !volume.isCertain()) {
            throw new BadInputException(
                    "files may be missing: " + volume.damage().orElseThrow() + "; " + SALVAGE_HINT);
        }
    }

    /** Gets what it can. The disk chooses the names, so no link is followed. */
    public void toFolder(List<DiskFile> files, Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw UserFiles.fault(folder, "cannot make the folder", e);
        }
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (DiskFile file : files) {
            String name = file.hostName();
            for (int copy = 2; !taken.add(name); copy++) {
                name = file.hostName() + "-" + copy;
            }
            Path target = folder.resolve(name);
            attempt(() -> copy(file, requireNoLink(target), false, false));
        }
    }

    /** {@code keepOld} says that a file which is replaced must be kept under another name. */
    public void toFile(DiskFile file, Path target, boolean keepOld) {
        attempt(() -> copy(file, target, true, keepOld));
    }

    /**
     * Throws if a file was not copied, or if there may be more in a damaged directory.
     *
     * @return whether a salvage has met damage
     */
    public boolean finish() {
        volume.damage().map(why -> "files may be missing: " + why).ifPresent(why -> {
            damageMet = true;
            if (salvage) {
                notices.accept(image + ": " + why);
            } else {
                failures.add(why);
            }
        });
        if (!failures.isEmpty()) {
            throw new BadInputException(
                    String.join("; ", failures) + (damageMet && !salvage ? "; " + SALVAGE_HINT : ""));
        }
        return damageMet;
    }

    private void attempt(Runnable action) {
        try {
            action.run();
        } catch (BadInputException e) {
            failures.add(e.getMessage());
        }
    }

    private static Path requireNoLink(Path target) {
        if (Files.isSymbolicLink(target)) {
            throw new BadInputException(target + " is a link, which a name from a disk must not follow");
        }
        return target;
    }

    private void copy(DiskFile file, Path target, boolean namedAlone, boolean keepOld) {
        Outputs.requireExpendable(target, image);
        Salvage found = volume.salvage(file);
        damageMet |= !found.doubts().isEmpty();
        if (!salvage && !found.doubts().isEmpty()) {
            throw new BadInputException(file.label() + ": " + found.doubts().get(0));
        }
        found.doubts().forEach(doubt -> notices.accept(file.label() + " is doubtful: " + doubt));
        byte[] contents = text ? asText(file, found.contents(), namedAlone) : found.contents();
        boolean differs = Files.isRegularFile(target)
                && (keepOld || !found.doubts().isEmpty())
                && !Arrays.equals(UserFiles.read(target, MAX_KEPT), contents);
        if (differs) {
            Path kept = NewFiles.create(target, "replaced", UserFiles.read(target, MAX_KEPT));
            notices.accept(file.label() + " from the disk has replaced " + target + ", which is kept as " + kept);
        }
        UserFiles.replace(target, contents, notices);
        if (volume instanceof UdosVolume udos && Files.isRegularFile(target) && !Files.isSymbolicLink(target)) {
            udos.attributes(file)
                    .ifPresent(attributes -> UserFiles.replace(
                            requireNoLink(PcFiles.attributesOf(target)),
                            attributes.toText().getBytes(StandardCharsets.US_ASCII)));
        }
    }

    /** Among many files, one that goes on after an end mark is taken for no text. */
    private byte[] asText(DiskFile file, byte[] contents, boolean namedAlone) {
        TextFormat format = volume.textFormat();
        boolean goesOn = !format.isNothingButText(file, contents);
        if (goesOn && !(namedAlone && format.beginsAsText(file, contents))) {
            notices.accept(file.label() + " is no text, and is copied unchanged");
            return contents;
        }
        if (goesOn) {
            notices.accept(file.label() + " goes on after its end mark; only a copy without --text has the rest");
        }
        return format.toPc(contents, System.lineSeparator());
    }
}

package org.afterglow.session.media;

import java.nio.file.Files;
import java.nio.file.Path;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.disk.image.ImageSigns;
import org.afterglow.session.Session;

/** Keeps states, pictures, traces and other output off the user's disk images, which may be the only copies. */
public final class Outputs {
    private Outputs() {}

    /** Refuses a file that is read-only, that holds a disk image, or that a drive anywhere has open for writing. */
    public static void requireExpendable(Path file) {
        if (!Files.isRegularFile(file)) {
            return;
        }
        UserFiles.requireWritable(file);
        if (ImageSigns.isImage(file)) {
            throw Place.of(file).fault("is a disk image, and will not be overwritten; choose another name");
        }
        ImageLock.acquire(file).release();
    }

    /** The same, and a file in one of the session's drives: a protected raw image of an odd size shows in no other way. */
    public static void requireExpendable(Path file, Session session) {
        for (Disks.Status drive : Disks.of(session).status()) {
            if (drive.file().filter(image -> ImageLock.isSameFile(image, file)).isPresent()) {
                throw Place.of(file)
                        .fault("is the disk in drive " + drive.name()
                                + ", and will not be overwritten; what the guest writes reaches it by itself");
            }
        }
        requireExpendable(file);
        UserFiles.hardLinkNotice(file).ifPresent(session::notice);
    }

    /** The same, and the image that the output comes from. */
    public static void requireExpendable(Path file, Path image) {
        if (Files.exists(file) && ImageLock.isSameFile(image, file)) {
            throw Place.of(file).fault("is the image itself");
        }
        requireExpendable(file);
    }
}

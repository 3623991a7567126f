package org.afterglow.app.launch;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Makes the JVM's archive of ready-parsed classes, which halves the start-up time. It is a static archive, from a list of
 * classes: that starts faster than a dynamic one, which would leave picocli out.
 */
public final class ClassDataArchive {
    private static final String CLASS = ".class";

    private final Path jar = Path.of(System.getProperty("java.class.path"));

    private ClassDataArchive() {}

    /**
     * Run with {@code lib/afterglow.jar} as the class path. The argument names the archive, which replaces all others in
     * its folder. It is left empty if this Java cannot make one, so that the launcher does not try again.
     */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        new ClassDataArchive().make(Path.of(arguments[0]));
    }

    private void make(Path archive) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(archive.toAbsolutePath().getParent());
        Path list = Files.createTempFile(folder, "classes", ".txt");
        Path draft = Path.of(list + ".draft");
        try {
            boolean made =
                    java("-XX:TieredStopAtLevel=1", "-XX:DumpLoadedClassList=" + list, Rehearsal.class.getName());
            Files.write(list, ownClasses(), StandardOpenOption.APPEND);
            if (!made || !java("-Xshare:dump", "-XX:SharedClassListFile=" + list, "-XX:SharedArchiveFile=" + draft)) {
                delete(draft);
                Files.createFile(draft);
            }
            for (Path old : find(folder, "*.jsa")) {
                delete(old);
            }
            Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            delete(list);
            delete(draft);
        }
    }

    /** All of them, as one that is missing makes the JVM search the jar. */
    private List<String> ownClasses() throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(ClassDataArchive::isOwnClass)
                    .map(name -> name.substring(0, name.length() - CLASS.length()))
                    .toList();
        }
    }

    static boolean isOwnClass(String entry) {
        return entry.startsWith("org/afterglow/") && entry.endsWith(CLASS);
    }

    /** Runs this Java with the launchers' options, and returns whether it succeeded. */
    private boolean java(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("@" + jar.resolveSibling("java-options"), "-cp", jar.toString()));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        process.getOutputStream().close();
        return process.waitFor() == 0;
    }

    private static List<Path> find(Path folder, String pattern) throws IOException {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, pattern)) {
            files.forEach(found::add);
        }
        return found;
    }

    /** The JVM makes its archives read-only, and Windows does not delete such a file. */
    private static void delete(Path file) throws IOException {
        file.toFile().setWritable(true);
        Files.deleteIfExists(file);
    }
}

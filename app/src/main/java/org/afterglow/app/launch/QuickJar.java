package org.afterglow.app.launch;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** The last step of packaging: rewrites the program's jar so that it starts sooner. */
public final class QuickJar {
    /** Where a class file has the low byte of its major version. */
    private static final int VERSION_OFFSET = 7;

    /** A headless start reads no file this large, and so needs no inflater. */
    private static final int COMPRESSED_FROM = 100_000;

    private QuickJar() {}

    /** The arguments name the jar to read and the one to write. */
    public static void main(String[] arguments) throws IOException {
        Path target = Path.of(arguments[1]);
        Files.createDirectories(target.toAbsolutePath().getParent());
        try (ZipFile zip = new ZipFile(arguments[0]);
                ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(target)))) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (Map.Entry<String, byte[]> file :
                            rewrite(entry.getName(), in.readAllBytes()).entrySet()) {
                        add(out, file.getKey(), file.getValue(), entry.getTime());
                    }
                }
            }
        }
    }

    /** What takes the place of a file, by name. */
    static Map<String, byte[]> rewrite(String name, byte[] bytes) {
        if (ClassDataArchive.isOwnClass(name)) {
            return LambdaLinker.link(bytes);
        }
        boolean old = name.endsWith(".class") && bytes[VERSION_OFFSET] < Opcodes.V1_6;
        return Map.of(name, old ? withFrames(bytes) : bytes);
    }

    /** ASM and picocli come as Java 5 classes, which have no stack map frames and so are verified anew at each start. */
    private static byte[] withFrames(byte[] classFile) {
        ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        ClassVisitor newer = new ClassVisitor(Opcodes.ASM9, out) {
            @Override
            public void visit(
                    int version, int flags, String name, String signature, String parent, String[] interfaces) {
                super.visit(Opcodes.V1_6, flags, name, signature, parent, interfaces);
            }
        };
        new ClassReader(classFile).accept(newer, 0);
        return out.toByteArray();
    }

    private static void add(ZipOutputStream out, String name, byte[] bytes, long time) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        ZipEntry entry = new ZipEntry(name);
        entry.setMethod(bytes.length < COMPRESSED_FROM ? ZipEntry.STORED : ZipEntry.DEFLATED);
        entry.setSize(bytes.length);
        entry.setCrc(checksum.getValue());
        entry.setTime(time);
        out.putNextEntry(entry);
        out.write(bytes);
    }
}

package org.afterglow.app.launch;
import java.util.zip.CRC32;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Turns the lambdas in the packaged jar into ordinary classes. The JVM links each lambda when it is first met, even one
 * from the class-data archive, and a start meets several hundred: that was a fifth of its time. The implicit {@code equals}
 * and {@code hashCode} of records become plain code too, as linking the first of them costs a tenth.
 */
public final class LambdaLinker extends ClassVisitor {
    private final List<LambdaClass> lambdas = new ArrayList<>();
    private String host = "";
    private boolean hostIsInterface;

    private LambdaLinker(ClassWriter out) {
        super(Opcodes.ASM9, out);
    }

    /** Copies the first jar to the second, with Afterglow's own classes linked. */
    public static void main(String[] arguments) throws IOException {
        try (ZipFile zip = new ZipFile(arguments[0]);
                ZipOutputStream out =
                        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(arguments[1]))))) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name = entry.getName();
                try (InputStream in = zip.getInputStream(entry)) {
                    byte[] bytes = in.readAllBytes();
                    Map<String, byte[]> files = ClassDataArchive.isOwnClass(name) ? link(bytes) : Map.of(name, bytes);
                    for (Map.Entry<String, byte[]> file : files.entrySet()) {
                        store(out, file.getKey(), file.getValue(), entry.getTime());
                    }
                }
            }
        }
    }

    /** Uncompressed, so that a start need not load an inflater. */
    private static void store(ZipOutputStream out, String name, byte[] bytes, long time) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        ZipEntry entry = new ZipEntry(name);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(bytes.length);
        entry.setCrc(checksum.getValue());
        entry.setTime(time);
        out.putNextEntry(entry);
        out.write(bytes);
    }

    /** The class and one for each of its lambdas, by their file names. */
    static Map<String, byte[]> link(byte[] classFile) {
        ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        LambdaLinker linker = new LambdaLinker(out);
        new ClassReader(classFile).accept(linker, 0);
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(linker.host + ".class", out.toByteArray());
        for (LambdaClass lambda : linker.lambdas) {
            files.put(lambda.name() + ".class", lambda.toClassFile());
        }
        return files;
    }

    @Override
    public void visit(int version, int flags, String name, String signature, String parent, String[] interfaces) {
        host = name;
        hostIsInterface = (flags & Opcodes.ACC_INTERFACE) != 0;
        super.visit(version, flags, name, signature, parent, interfaces);
    }

    @Override
    public MethodVisitor visitMethod(int flags, String name, String descriptor, String signature, String[] thrown) {
        return new MethodVisitor(Opcodes.ASM9, super.visitMethod(flags, name, descriptor, signature, thrown)) {
            @Override
            public void visitInvokeDynamicInsn(String method, String site, Handle linker, Object... arguments) {
                if (linker.getOwner().equals("java/lang/runtime/ObjectMethods") && !method.equals("toString")) {
                    List<Handle> components = Arrays.stream(arguments)
                            .skip(2)
                            .map(Handle.class::cast)
                            .toList();
                    RecordMethod body = new RecordMethod(mv, host, components);
                    if (method.equals("equals")) {
                        body.writeEquals();
                    } else {
                        body.writeHashCode();
                    }
                    return;
                }
                if (linker.getName().equals("metafactory")) {
                    LambdaClass lambda = new LambdaClass(
                            host,
                            hostIsInterface,
                            lambdas.size(),
                            Type.getMethodType(site),
                            method,
                            (Type) arguments[0],
                            (Handle) arguments[1],
                            (Type) arguments[2]);
                    if (lambda.needsOnlyCasts()) {
                        lambdas.add(lambda);
                        super.visitMethodInsn(Opcodes.INVOKESTATIC, lambda.name(), LambdaClass.FACTORY, site, false);
                        return;
                    }
                }
                super.visitInvokeDynamicInsn(method, site, linker, arguments);
            }
        };
    }

    @Override
    public void visitEnd() {
        lambdas.forEach(lambda -> lambda.writeBridge(cv));
        super.visitEnd();
    }
}

package org.afterglow.app.launch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
final class LambdaLinker extends ClassVisitor {
    private final List<LambdaClass> lambdas = new ArrayList<>();
    private String host = "";
    private boolean hostIsInterface;

    private LambdaLinker(ClassWriter out) {
        super(Opcodes.ASM9, out);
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

package org.afterglow.session.state;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.bus.state.Snapshot;
import org.afterglow.session.Session;
import org.afterglow.session.media.Disks;

/**
 * A saved state: a signature, the format version, a deflated body and the CRC-32 of all before it. The body is the
 * machine's identity and then its snapshot, both as {@link FieldCodec} fields.
 */
public final class StateFile {
    static final int VERSION = 1;
    static final int LIMIT = 64 << 20;
    private static final byte[] SIGNATURE = "AFTERGLOW STATE\n".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER = SIGNATURE.length + Integer.BYTES;

    /** Tells a state that this run has saved from any other, even one with the same contents. */
    private record Identity(Path file, int length, int checksum) {
        static Identity of(Path file, byte[] bytes) {
            return new Identity(file.toAbsolutePath().normalize(), bytes.length, StateFile.checksum(bytes));
        }
    }

    private StateFile() {}

    /** Whether a file that begins with these bytes is a state. */
    public static boolean recognises(byte[] file) {
        return file.length >= SIGNATURE.length
                && Arrays.equals(file, 0, SIGNATURE.length, SIGNATURE, 0, SIGNATURE.length);
    }

    public static void save(Session session, Path file) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(body)) {
            FieldCodec.write(MachineIdentity.of(session).facts(), out);
            FieldCodec.write(Snapshot.of(session.machine()).fields(), out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byte[] bytes = wrap(body.toByteArray());
        UserFiles.replace(file, bytes);
        Disks.of(session).saved(Identity.of(file, bytes));
    }

    /** Checks everything before it changes anything. */
    public static void load(Session session, Path file) {
        try {
            byte[] bytes = UserFiles.read(file, LIMIT);
            byte[] body = unwrap(bytes, Place.of(file));
            Disks.of(session).loading(Identity.of(file, bytes), () -> loadBody(session, body));
        } catch (BadInputException e) {
            throw e.at(Place.of(file));
        }
    }

    /** What a state says of the machine that it is from. */
    static MachineIdentity identityOf(Path file) {
        try {
            return MachineIdentity.read(ByteBuffer.wrap(unwrap(UserFiles.read(file, LIMIT), Place.of(file))));
        } catch (BadInputException e) {
            throw e.at(Place.of(file));
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            throw damaged().at(Place.of(file));
        }
    }

    static void loadBody(Session session, byte[] body) {
        MachineIdentity saved;
        Snapshot snapshot;
        try {
            ByteBuffer in = ByteBuffer.wrap(body);
            saved = MachineIdentity.read(in);
            snapshot = new Snapshot(FieldCodec.read(in));
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            throw damaged();
        }
        MachineIdentity.of(session).requireSameAs(saved);
        session.restore(snapshot);
    }

    static byte[] wrap(byte[] body) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ByteBuffer file = ByteBuffer.allocate(HEADER + packed.size() + Integer.BYTES);
        file.put(SIGNATURE).putInt(VERSION).put(packed.toByteArray());
        return file.putInt(checksum(file.array())).array();
    }

    static byte[] unwrap(byte[] file, Place place) {
        if (!recognises(file)) {
            throw new BadInputException("not an Afterglow state file");
        }
        ByteBuffer bytes = ByteBuffer.wrap(file);
        if (file.length < HEADER + Integer.BYTES || bytes.getInt(file.length - Integer.BYTES) != checksum(file)) {
            throw new BadInputException("the state file is damaged or cut short: its checksum is wrong");
        }
        int version = bytes.getInt(SIGNATURE.length);
        if (version != VERSION) {
            throw new BadInputException("the state has format version " + version + "; this release reads " + VERSION);
        }
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(file, HEADER, file.length - HEADER))) {
            return UserFiles.read(in, LIMIT, place);
        } catch (IOException e) {
            throw damaged();
        }
    }

    private static int checksum(byte[] file) {
        CRC32 crc = new CRC32();
        crc.update(file, 0, file.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    private static BadInputException damaged() {
        return new BadInputException("the state file is damaged");
    }
}

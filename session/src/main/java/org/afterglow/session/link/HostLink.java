package org.afterglow.session.link;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.afterglow.bus.machine.Part;
import org.afterglow.bus.signal.OutsideLink;
import org.afterglow.session.Session;

/** Carries words between one outside line and one transport, no faster than each end takes them. */
final class HostLink implements AutoCloseable {
    /** The peer is not read while the card has this many words to get through, so a flood waits at the peer's end. */
    private static final int MAX_BACKLOG = 256;

    /** A word whose rest has not come after this long was noise, which would otherwise shift every word after it. */
    private static final long LONGEST_GAP_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Session session;
    private final String name;
    private final String farEnd;
    private final boolean ascii;
    private final Transport transport;
    private final ByteBuffer input = ByteBuffer.allocate(MAX_BACKLOG);
    private final Outbox output;
    private final List<Integer> words = new ArrayList<>();
    private OutsideLink line;
    private OutsideLink.TextCoding coding;
    private int connections;
    private long lastHeardNanos = System.nanoTime();

    HostLink(Session session, Part<OutsideLink> line, String farEnd, boolean ascii, Transport transport) {
        this.session = session;
        this.name = line.path();
        this.line = line.value();
        this.farEnd = farEnd;
        this.ascii = ascii;
        this.transport = transport;
        output = new Outbox(transport, message -> session.notice(name + ": " + message));
        coding = newCoding(this.line, ascii);
        this.line.setListener(this::sent);
    }

    /** In the words that the user is shown. */
    String farEnd() {
        return farEnd;
    }

    /** Carries on with the same line of a machine that has been powered on again. */
    void moveTo(OutsideLink newLine) {
        line = newLine;
        coding = newCoding(line, ascii);
        line.setListener(this::sent);
    }

    void exchange() {
        if (line.backlog() < MAX_BACKLOG) {
            receive();
        }
        output.flush();
    }

    @Override
    public void close() {
        line.setListener(null);
        output.drain();
        transport.close();
    }

    private void receive() {
        transport.read(input.clear());
        if (input.position() > 0) {
            lastHeardNanos = System.nanoTime();
        }
        if (connections != transport.connections() || System.nanoTime() - lastHeardNanos > LONGEST_GAP_NANOS) {
            connections = transport.connections();
            coding.resynchronize();
            words.clear();
        }
        for (input.flip(); input.hasRemaining(); ) {
            coding.toWords(input.get() & 0xFF, words::add);
        }
        List<Integer> whole =
                words.subList(0, words.size() - words.size() % line.format().group());
        if (!whole.isEmpty()) {
            LinkSteps.feed(session, name, whole);
            whole.clear();
        }
    }

    private void sent(int word) {
        if (!session.history().isReplaying() && output.accepts()) {
            coding.toText(word, output::add);
        }
    }

    private static OutsideLink.TextCoding newCoding(OutsideLink line, boolean ascii) {
        Supplier<OutsideLink.TextCoding> text = line.format().textCoding();
        return ascii && text != null ? text.get() : new RawCoding(line.format());
    }
}

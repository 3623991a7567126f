package org.afterglow.session.link;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.bus.machine.Machine;
import org.afterglow.bus.machine.Part;
import org.afterglow.bus.signal.LinkFile;
import org.afterglow.bus.signal.OutsideLink;
import org.afterglow.session.Session;
import org.afterglow.session.SessionListener;

/** A session's host links. Only the user opens a port; a machine file can ask for no more than a file beside itself. */
public final class HostLinks implements SessionListener {
    private static final String USAGE =
            "CARD=tcp:[ADDRESS:]PORT, CARD=connect:[ADDRESS:]PORT, CARD=serial:DEVICE[:BAUD] or CARD=file:PATH, then ,ascii or ,raw";
    private static final Pattern FORM = Pattern.compile("(?i)([^=]+)=(tcp|connect|serial|file):(.+?)(?:,(ascii|raw))?");
    private static final Pattern TCP = Pattern.compile("(?:(.+):)?(\\d{1,5})");
    private static final Pattern SERIAL = Pattern.compile("(.+?)(?::(\\d{2,7}))?");
    private static final int DEFAULT_BAUD = 9600;
    private static final int HIGHEST_PORT = 0xFFFF;

    /**
     * One of the machine's lines to the outside.
     *
     * @param farEnd as it was given, if the line is linked
     */
    public record Status(String line, Optional<String> farEnd) {}

    private final Session session;
    private final Map<String, HostLink> links = new LinkedHashMap<>();

    private HostLinks(Session session) {
        this.session = session;
        openMachinesFiles();
    }

    public static HostLinks of(Session session) {
        return session.service(HostLinks.class, HostLinks::new);
    }

    /** Opens a link as {@code --link} describes it, in place of any on the same line. */
    public void open(String description) {
        Matcher form = FORM.matcher(description.strip());
        if (!form.matches()) {
            throw new BadInputException("expected " + USAGE);
        }
        Part<OutsideLink> line = line(form.group(1));
        close(line.path());
        Transport transport = transport(form.group(2).toLowerCase(Locale.ROOT), form.group(3), notices(line));
        String farEnd = form.group(2) + ":" + form.group(3);
        links.put(line.path(), new HostLink(session, line, farEnd, "ascii".equalsIgnoreCase(form.group(4)), transport));
    }

    public List<Status> status() {
        return session.machine().parts(OutsideLink.class).stream()
                .map(Part::path)
                .map(line ->
                        new Status(line, Optional.ofNullable(links.get(line)).map(HostLink::farEnd)))
                .toList();
    }

    public void close(String card) {
        HostLink link = links.remove(line(card).path());
        if (link != null) {
            link.close();
        }
    }

    @Override
    public void advanced() {
        links.values().forEach(HostLink::exchange);
    }

    @Override
    public void machineChanged(Machine previous) {
        Map<String, OutsideLink> lines = new HashMap<>();
        session.machine().parts(OutsideLink.class).forEach(line -> lines.put(line.path(), line.value()));
        Map.copyOf(links).forEach((name, link) -> {
            OutsideLink line = lines.get(name);
            if (line == null) {
                links.remove(name);
                link.close();
            } else {
                link.moveTo(line);
            }
        });
        openMachinesFiles();
    }

    @Override
    public void closing() {
        links.values().forEach(HostLink::close);
    }

    private void openMachinesFiles() {
        for (Part<LinkFile> request : session.machine().parts(LinkFile.class)) {
            Part<OutsideLink> line = line(request.value().link());
            links.computeIfAbsent(
                    line.path(),
                    name -> new HostLink(
                            session,
                            line,
                            "the machine's own file",
                            true,
                            new FileTransport(request.value().file(), notices(line))));
        }
    }

    Part<OutsideLink> line(String card) {
        return Part.named(session.machine().parts(OutsideLink.class), "outside line", card);
    }

    private Consumer<String> notices(Part<OutsideLink> line) {
        return message -> session.notice(line.path() + ": " + message);
    }

    private static Transport transport(String kind, String target, Consumer<String> notices) {
        Matcher tcp = TCP.matcher(target);
        Matcher serial = SERIAL.matcher(target);
        if (kind.equals("file")) {
            return new FileTransport(UserFiles.path(target), notices);
        }
        if (kind.equals("serial") && serial.matches()) {
            int baud = serial.group(2) == null ? DEFAULT_BAUD : Integer.parseInt(serial.group(2));
            return SerialPorts.installed().open(serial.group(1), baud, notices);
        }
        if (!tcp.matches() || Integer.parseInt(tcp.group(2)) > HIGHEST_PORT) {
            throw new BadInputException("expected a TCP port from 0 to " + HIGHEST_PORT + ", found '" + target + "'");
        }
        String address = Objects.requireNonNullElse(tcp.group(1), "127.0.0.1");
        InetSocketAddress port = new InetSocketAddress(address, Integer.parseInt(tcp.group(2)));
        return new TcpTransport(
                kind.equals("tcp") ? new TcpListener(port, notices) : new TcpConnector(port, notices), notices);
    }
}

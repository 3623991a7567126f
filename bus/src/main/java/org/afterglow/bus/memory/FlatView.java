package org.afterglow.bus.memory;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.afterglow.bus.internal.FastMemory;
import org.jspecify.annotations.Nullable;

/**
 * Decides which spans are copied into the processor's flat view. A span that is seldom switched is copied at each switch.
 * One that is switched often is left out, and then a switch only decodes it again, whatever its size.
 */
final class FlatView implements FastMemory {
    /** Between two reviews. */
    private static final int MAX_COPIED_SWITCHES = 2;

    /** Shifts a trap bit to the one which says that it is there only because the span is not in the view. */
    private static final int BANKED_SHIFT = 3;

    private static final int BOTH_TRAPS = READ_TRAP | WRITE_TRAP;

    private final byte[] view = new byte[MemorySpace.SIZE];
    private final byte[] traps = new byte[MemorySpace.SIZE];
    private PageTable pages = new PageTable(this, List.of());

    /** Replaced, never modified, as an observer may remove itself while it is being called. */
    private Watch[] watches = {};

    private @Nullable Listener listener;
    private boolean alwaysCopies;

    FlatView() {
        place(pages.spanAt(0));
    }

    /** A region that lies in these spans has been switched. */
    static void switched(Span[] spans) {
        boolean anyLeft = false;
        for (Span span : spans) {
            if (span.decode()) {
                span.switches = Math.min(span.switches, MAX_COPIED_SWITCHES) + 1;
                anyLeft |= span.inView;
                withdraw(span);
            }
        }
        if (anyLeft) {
            for (Span span : spans) {
                if (!span.inView) {
                    span.view.place(span);
                }
            }
        }
    }

    /** Makes a change while these spans are out of their views. */
    static void refresh(List<Span> spans, Runnable change) {
        for (Span span : spans) {
            withdraw(span);
        }
        try {
            change.run();
        } finally {
            for (Span span : spans) {
                span.decode();
                if (!span.inView) {
                    span.view.place(span);
                }
            }
        }
    }

    /** Gives the span's bytes back to their block. The traps are wrong until it is placed again. */
    private static void withdraw(Span span) {
        if (span.lender != null) {
            span.lender.takeBack(span);
            span.lender = null;
        }
        span.inView = false;
    }

    /** The regions come from the top down. */
    void setRegions(List<Region> regions) {
        for (Span span : pages.spansIn(0, MemorySpace.SIZE)) {
            withdraw(span);
        }
        pages = new PageTable(this, regions);
        for (Span span : pages.spansIn(0, MemorySpace.SIZE)) {
            span.decode();
            place(span);
        }
    }

    Span spanAt(int address) {
        return pages.spanAt(address);
    }

    Watch[] watches() {
        return watches;
    }

    /** Replaces the watches, which differ from the old ones only in this range. */
    void setWatches(Watch[] newWatches, int from, int to) {
        watches = newWatches;
        for (Span span : pages.spansIn(from, to)) {
            setTraps(span, Math.max(from, span.from), Math.min(to, span.to));
        }
    }

    /** From now on every switch copies, for a plug-in that reads the view and knows nothing of banks. */
    void copyAlways() {
        if (!alwaysCopies) {
            alwaysCopies = true;
            placeThoseAtRest();
        }
    }

    @Override
    public byte[] view() {
        return view;
    }

    @Override
    public byte[] traps() {
        return traps;
    }

    @Override
    public int readBanked(int address) {
        if ((traps[address] & READ_TRAP << BANKED_SHIFT) == 0) {
            return NEEDS_BUS;
        }
        Span span = pages.spanAt(address);
        if (span.source != null) {
            return span.source.read(address + span.displacement);
        }
        return (span.traps & READ_TRAP) == 0 ? Span.OPEN_BUS : NEEDS_BUS;
    }

    @Override
    public boolean writeBanked(int address, int value) {
        if ((traps[address] & WRITE_TRAP << BANKED_SHIFT) == 0) {
            return false;
        }
        Span span = pages.spanAt(address);
        if ((span.traps & WRITE_TRAP) != 0) {
            return false;
        }
        Objects.requireNonNull(span.source).write(address + span.displacement, value);
        return true;
    }

    @Override
    public void writeView(int address, byte value) {
        byte before = view[address];
        if (before != value) {
            view[address] = value;
            if ((traps[address] & CODE) != 0 && listener != null) {
                listener.codeChanged(address, before & 0xFF);
            }
        }
    }

    @Override
    public void markCode(int address, boolean translated) {
        traps[address] = (byte) (translated ? traps[address] | CODE : traps[address] & ~CODE);
    }

    @Override
    public void setListener(Listener newListener) {
        listener = newListener;
    }

    @Override
    public void reviewBanks() {
        placeThoseAtRest();
        for (Span span : pages.spansIn(0, MemorySpace.SIZE)) {
            span.switches = 0;
        }
    }

    private void placeThoseAtRest() {
        for (Span span : pages.spansIn(0, MemorySpace.SIZE)) {
            if (!span.inView && (alwaysCopies || span.switches == 0) && makeRoomFor(span)) {
                place(span);
            }
        }
    }

    /** Puts a withdrawn span into the view if it belongs there, and sets its traps either way. */
    private void place(Span span) {
        span.inView = (alwaysCopies || span.switches <= MAX_COPIED_SWITCHES) && makeRoomFor(span);
        if (span.inView && span.source != null) {
            span.lender = span.source;
            span.lender.lend(span, span.from + span.displacement);
        } else {
            Arrays.fill(view, span.from, span.to, (byte) Span.OPEN_BUS);
        }
        setTraps(span, span.from, span.to);
    }

    /** Of the spans that show the same RAM, the largest gets the view. Returns whether that is this one. */
    private static boolean makeRoomFor(Span span) {
        if (span.source == null) {
            return true;
        }
        List<Span> rivals = span.source.borrowers(span.from + span.displacement, span.to + span.displacement);
        for (Span rival : rivals) {
            if (rival.size() >= span.size()) {
                return false;
            }
        }
        for (Span rival : rivals) {
            withdraw(rival);
            rival.view.setTraps(rival, rival.from, rival.to);
        }
        return true;
    }

    private void setTraps(Span span, int from, int to) {
        Arrays.fill(traps, from, to, (byte) (span.inView ? span.traps : BOTH_TRAPS | BOTH_TRAPS << BANKED_SHIFT));
        for (Watch watch : watches) {
            int kept = ~(watch.traps() << BANKED_SHIFT);
            int added = watch.traps();
            int end = Math.min(to, watch.to());
            for (int address = Math.max(from, watch.from()); address < end; address++) {
                traps[address] = (byte) ((traps[address] & kept) | added);
            }
        }
        if (listener != null) {
            listener.remapped(from, to);
        }
    }
}

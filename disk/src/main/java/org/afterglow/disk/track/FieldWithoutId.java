package org.afterglow.disk.track;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the data of a sector whose ID is destroyed, by its place between the sectors with the numbers next to it. */
public final class FieldWithoutId {
    private FieldWithoutId() {}

    /** The sector has the flaw of a bad ID. */
    public static Optional<Sector> find(TrackScan scan, int number, int size) {
        List<Integer> marks = new ArrayList<>(scan.strays());
        List<TrackScan.Found> named = new ArrayList<>();
        for (TrackScan.Found found : scan.found()) {
            if (!found.sector().has(Sector.Flaw.BAD_ID_CRC)) {
                named.add(found);
            } else if (found.dataMark() >= 0) {
                marks.add(found.dataMark());
            }
        }
        for (int next = 0; next <= named.size() && !named.isEmpty(); next++) {
            boolean first = next == 0;
            boolean last = next == named.size();
            if ((first || named.get(next - 1).sector().id().number() == number - 1)
                    && (last || named.get(next).sector().id().number() == number + 1)) {
                int from = first ? 0 : named.get(next - 1).end();
                int to = last ? scan.track().length() : named.get(next).idMark();
                List<Integer> between =
                        marks.stream().filter(mark -> mark >= from && mark < to).toList();
                Sector.Id model = named.get(0).sector().id();
                if (between.size() == 1 && model.size() == size) {
                    Sector.Id id = new Sector.Id(model.cylinder(), model.head(), number, model.sizeCode());
                    return Optional.of(SectorFinder.withBadId(scan, between.get(0), id));
                }
            }
        }
        return Optional.empty();
    }
}

package org.afterglow.session.step;

import java.util.List;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.bus.signal.Lamp;
import org.afterglow.session.Session;
import org.afterglow.video.Paper;
import org.afterglow.video.Printout;

/** Looking at a machine's lamps, and at what it has printed. */
final class ConsoleSteps {
    static final List<Step> ALL = List.of(
            Step.plain("lamps", "print the names of the lamps that are lit, one a line", ConsoleSteps::lamps),
            Step.plain("paper FILE.png", "save the printer's paper, a pixel a dot", ConsoleSteps::paper),
            Step.input(
                    "tear-off",
                    "throw away the printed paper",
                    Step.bare(session -> roll(session).tearOff())));

    private ConsoleSteps() {}

    private static void lamps(Session session, Arguments arguments) {
        arguments.end();
        session.machine().parts(Lamp.class).stream()
                .filter(lamp -> lamp.value().lit().getAsBoolean())
                .forEach(lamp -> session.print(lamp.value().label()));
    }

    private static void paper(Session session, Arguments arguments) {
        Printout printout = roll(session).printout();
        UserFiles.replace(arguments.outputFile(session), printout.image().png());
        if (printout.droppedRows() > 0) {
            session.notice("the picture lacks the paper's first " + printout.droppedRows() + " rows of dots: only the"
                    + " last " + Paper.MAX_ROWS + " are kept");
        }
    }

    private static Paper roll(Session session) {
        return session.machine()
                .first(Paper.class)
                .orElseThrow(() -> new BadInputException("this machine has no printer"));
    }
}

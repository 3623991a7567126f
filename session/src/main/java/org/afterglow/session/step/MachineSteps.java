package org.afterglow.session.step;

import java.util.List;
import java.util.stream.Collectors;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.processor.Processor;
import org.afterglow.session.Durations;
import org.afterglow.session.Session;
import org.afterglow.session.state.StateFile;

/** The machine's buttons, and its state as a whole. */
final class MachineSteps {
    static final List<Step> ALL = List.of(
            Step.input(
                    "reset",
                    "press the reset button",
                    Step.bare(session -> session.machine().reset())),
            Step.input(
                    "nmi",
                    "raise a non-maskable interrupt",
                    Step.bare(session -> session.machine().bus().nmi().pulse())),
            Step.outsideInput(
                    "power", "switch off and on again; disks and switches stay", Step.bare(Session::powerCycle)),
            Step.plain(
                    "save FILE",
                    "save the state of the whole machine",
                    (session, arguments) -> StateFile.save(session, arguments.outputFile(session))),
            Step.plain(
                    "load FILE",
                    "load such a state",
                    (session, arguments) -> StateFile.load(session, arguments.existingFile())),
            Step.plain("rewind TIME", "go back in time, by up to 70 s", MachineSteps::rewind),
            Step.plain(
                    "record-input FILE|off",
                    "write all input from now on as a script that replays it exactly",
                    MachineSteps::recordInput),
            Step.plain("help [STEP]", "list the steps, or explain one", MachineSteps::help),
            Step.plain("quit", "end the run", Step.bare(Session::quit)));

    private MachineSteps() {}

    private static void help(Session session, Arguments arguments) {
        if (arguments.hasMore()) {
            Step step = Steps.of(arguments.text("the step"));
            session.print(step.usage() + ": " + step.help());
        } else {
            Steps.GROUPS.forEach(group -> session.print(group.title() + ": "
                    + group.steps().stream().map(Step::name).collect(Collectors.joining(" "))));
            session.print("'help STEP' explains one. Addresses and bytes are hex, and counts decimal.");
        }
    }

    private static void rewind(Session session, Arguments arguments) {
        long span = arguments.duration(session);
        long present = session.machine().scheduler().goal();
        long available = present - session.history().earliest();
        // Cycles and frames are measured forwards, and may be a picosecond longer than the same ones behind us.
        if (span > available + 1) {
            throw new BadInputException("the history reaches back only " + Durations.seconds(available));
        }
        session.rewindTo(present - Math.min(span, available));
    }

    private static void recordInput(Session session, Arguments arguments) {
        if (arguments.isOff()) {
            session.recorder().stop();
            return;
        }
        session.recorder().start(arguments.outputFile(session), state -> StateFile.save(session, state));
        // A state does not say which processor `reg` acts on.
        session.focus()
                .chosenProcessor()
                .filter(part -> part.value().role() != Processor.Role.MAIN)
                .ifPresent(part -> Steps.execute(session, "cpu " + part.path()));
    }
}

package org.afterglow.desktop.window;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.IntelHex;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.bus.signal.UnsavedWork;
import org.afterglow.bus.time.Time;
import org.afterglow.config.MachineDescription;
import org.afterglow.config.MachineNotes;
import org.afterglow.desktop.dialog.Question;
import org.afterglow.desktop.panel.FileType;
import org.afterglow.desktop.ui.Ink;
import org.afterglow.session.Durations;
import org.afterglow.session.Printable;
import org.afterglow.session.Tempo;
import org.afterglow.session.media.Drafts;
import org.afterglow.session.step.KeyText;
import org.afterglow.session.step.Script;
import org.afterglow.session.step.Step;
import org.afterglow.session.step.Steps;
import org.jspecify.annotations.Nullable;

/** The menus' commands that take more than one step. */
final class Actions {
    private final Dispatcher dispatcher;
    private final NativeWindow window;

    private volatile @Nullable Question aboutQuitting;

    Actions(Dispatcher dispatcher, NativeWindow window) {
        this.dispatcher = dispatcher;
        this.window = window;
    }

    /** Intel HEX knows its place; for a binary the user is asked. */
    void loadProgram(Path file) {
        if (IntelHex.recognises(file.toString(), UserFiles.read(file, UserFiles.TEXT_LIMIT))) {
            dispatcher.fileStep("loadmem", file, "Loaded into memory:");
            return;
        }
        String question = file.getFileName()
                + " is no known ROM. To load it into memory as a program, give the address in hex at which it begins.";
        dispatcher.show(Question.asking(
                "Load a program",
                question,
                "0000",
                address -> dispatcher.post(session -> {
                    Steps.execute(session, Step.withFile("loadmem", file) + " " + address);
                    dispatcher.inform("Loaded " + file.getFileName() + " at " + address);
                })));
    }

    void runScript(Path file) {
        Script script = Script.read(file);
        dispatcher.post(session -> {
            script.run(session);
            dispatcher.inform(file.getFileName() + " has ended");
        });
    }

    void chooseDisk(String drive) {
        dispatcher.askOpen("Insert a disk in drive " + drive, FileType.DISKS, file -> insertDisk(drive, file));
    }

    /** A boot ROM that found no disk may have stopped looking for one. */
    void insertDisk(String drive, Path file) {
        dispatcher.post(session -> {
            boolean awaited = Status.awaitsDisk(session);
            Steps.execute(session, Step.withFile("insert " + drive, file));
            String news = Printable.of(file.getFileName() + " is in drive " + drive);
            if (awaited) {
                dispatcher.show(Question.offering(
                        news,
                        "Reset the machine, so that it boots from this disk?",
                        "Reset",
                        () -> dispatcher.step("reset")));
            } else {
                dispatcher.inform(news);
            }
        });
    }

    void paste() {
        type(window.clipboard());
    }

    void typeFile(Path file) {
        type(UserFiles.readText(file));
    }

    private void type(String text) {
        if (text.isEmpty() || text.length() > UserFiles.TEXT_LIMIT) {
            throw new BadInputException(text.isEmpty() ? "there is no text to type" : "the text is too long to type");
        }
        dispatcher.step("paste-text " + KeyText.escape(text));
    }

    /** Asks first if work is unsaved. Quitting again is as good as saying yes. */
    void quit() {
        Question asked = aboutQuitting;
        boolean insists = asked != null && dispatcher.isShowing(asked);
        dispatcher.post(session -> {
            List<UnsavedWork.Draft> drafts = Drafts.of(session).present();
            if (insists || drafts.isEmpty()) {
                session.quit();
                return;
            }
            String text = drafts.stream()
                    .map(UnsavedWork.Draft::summary)
                    .collect(Collectors.joining(", ", "Not saved yet: ", "."));
            Question question = Question.offering(
                    "Quit?",
                    text
                            + Drafts.of(session)
                                    .folder()
                                    .map(copies -> " If you quit, a copy is kept in " + copies + ".")
                                    .orElse(""),
                    "Quit anyway",
                    () -> dispatcher.step("quit"));
            aboutQuitting = question;
            dispatcher.show(question);
        });
    }

    void stopMovie() {
        dispatcher.post(session -> {
            Steps.execute(session, "movie off");
            dispatcher.inform("Saved the movie");
        });
    }

    void togglePause() {
        dispatcher.post(session -> session.tempo().setPaused(!session.tempo().isPaused()));
    }

    void toggleWarp(Tempo.Warp warp) {
        dispatcher.post(session -> session.tempo().setWarp(session.tempo().warp() == warp ? Tempo.Warp.OFF : warp));
    }

    /** As far as the history reaches, if that is less. */
    void rewind(int seconds) {
        dispatcher.post(session -> {
            long present = session.machine().scheduler().goal();
            long span =
                    Math.min(seconds * Time.SECOND, present - session.history().earliest());
            session.rewindTo(present - span);
            dispatcher.inform("Went back " + Durations.seconds(span));
        });
    }

    void showHelp(List<Menu> menus) {
        dispatcher.show(new HelpDialog(menus));
    }

    void showAbout() {
        dispatcher.post(session -> {
            MachineDescription machine = session.description();
            MachineNotes notes = machine.notes();
            String text = Stream.of(
                            machine.description(),
                            notes.history(),
                            notes.standing()
                                    .map(standing -> "It " + standing.sentence() + ".")
                                    .orElse(""),
                            notes.firstSteps())
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining("\n \n"));
            dispatcher.show(Question.telling(machine.name(), Printable.of(text), Ink.ACCENT));
        });
    }
}

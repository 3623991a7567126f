package org.afterglow.session;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.input.Keyboard;
import org.afterglow.bus.machine.Machine;
import org.afterglow.bus.machine.Part;
import org.afterglow.bus.memory.AddressSpace;
import org.afterglow.bus.memory.PortSpace;
import org.afterglow.bus.processor.Processor;
import org.afterglow.video.Display;

/** Which of the machine's displays, keyboards and processors the steps and the window act on. */
public final class Focus {
    private static final int NOT_CHOSEN = -1;

    private final Supplier<Machine> machine;
    private int displayNumber;
    private int processorNumber = NOT_CHOSEN;
    private int keyboardNumber;

    Focus(Supplier<Machine> machine) {
        this.machine = machine;
    }

    /** The display that the user is looking at, if the machine has one. */
    public Optional<Display> findDisplay() {
        List<Part<Display>> displays = machine.get().parts(Display.class);
        return displayNumber < displays.size()
                ? Optional.of(displays.get(displayNumber).value())
                : Optional.empty();
    }

    public Display display() {
        return findDisplay().orElseThrow(() -> new BadInputException("this machine has no display"));
    }

    public void selectDisplay(String card) {
        List<Part<Display>> displays = machine.get().parts(Display.class);
        displayNumber = displays.indexOf(Part.named(displays, "display", card));
    }

    /** The display's text, with trailing blanks cut. */
    public List<String> screen() {
        return display().text().stream()
                .map(row -> Printable.of(row).stripTrailing())
                .toList();
    }

    /** The first keyboard, unless another was chosen. */
    public Optional<Part<Keyboard>> findKeyboard() {
        return machine.get().parts(Keyboard.class).stream().skip(keyboardNumber).findFirst();
    }

    public Keyboard keyboard() {
        return findKeyboard()
                .orElseThrow(() -> new BadInputException("this machine has no keyboard"))
                .value();
    }

    public void selectKeyboard(String card) {
        List<Part<Keyboard>> keyboards = machine.get().parts(Keyboard.class);
        keyboardNumber = keyboards.indexOf(Part.named(keyboards, "keyboard", card));
    }

    /** The processor that the user has chosen, if any. */
    public Optional<Part<Processor>> chosenProcessor() {
        return processorNumber == NOT_CHOSEN
                ? Optional.empty()
                : machine.get().parts(Processor.class).stream()
                        .skip(processorNumber)
                        .findFirst();
    }

    /** The chosen processor, or else the main one, or else the first that a card has for itself. */
    public Optional<Part<Processor>> findProcessor() {
        return chosenOrMain()
                .or(() -> machine.get().parts(Processor.class).stream().findFirst());
    }

    public Part<Processor> processorPart() {
        return findProcessor().orElseThrow(() -> new BadInputException("this machine has no processor"));
    }

    public Processor processor() {
        return processorPart().value();
    }

    public void selectProcessor(String name) {
        List<Part<Processor>> processors = machine.get().parts(Processor.class);
        processorNumber = processors.indexOf(Part.named(processors, "processor", name));
    }

    /** Memory as the chosen or main processor sees it, or else the bus's. */
    public AddressSpace memory() {
        return chosenOrMain()
                .map(part -> part.value().memory())
                .orElse(machine.get().bus().memory());
    }

    /** The chosen processor's own ports, or else the bus's. */
    public PortSpace ports() {
        return chosenProcessor()
                .flatMap(part -> part.value().localPorts())
                .orElse(machine.get().bus().ports());
    }

    private Optional<Part<Processor>> chosenOrMain() {
        return chosenProcessor().or(machine.get()::mainProcessor);
    }

    /** The action, tied to the processor and keyboard that are chosen now. Replaying it leaves a later choice alone. */
    Runnable pinned(Runnable action) {
        int processorThen = processorNumber;
        int keyboardThen = keyboardNumber;
        return () -> {
            int processorNow = processorNumber;
            int keyboardNow = keyboardNumber;
            choose(processorThen, keyboardThen);
            try {
                action.run();
            } finally {
                choose(processorNow, keyboardNow);
            }
        };
    }

    /** Back to the first of each, for another machine. */
    void reset() {
        displayNumber = 0;
        choose(NOT_CHOSEN, 0);
    }

    private void choose(int processor, int keyboard) {
        processorNumber = processor;
        keyboardNumber = keyboard;
    }
}

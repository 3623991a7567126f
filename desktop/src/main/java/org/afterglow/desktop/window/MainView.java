package org.afterglow.desktop.window;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.desktop.keyboard.HostKeyboard;
import org.afterglow.desktop.keyboard.KeyboardStatus;
import org.afterglow.desktop.keyboard.KeyboardView;
import org.afterglow.desktop.keyboard.Shortcuts;
import org.afterglow.desktop.panel.TubeView;
import org.afterglow.desktop.ui.Box;
import org.afterglow.desktop.ui.Canvas;
import org.afterglow.desktop.ui.Face;
import org.afterglow.desktop.ui.Gui;
import org.afterglow.desktop.ui.Ink;
import org.afterglow.desktop.ui.Space;
import org.afterglow.desktop.ui.Ui;
import org.afterglow.video.tube.TubeSnapshot;

/** Everything in the window around the picture, and how they share the room. */
final class MainView {
    private static final float MAX_PANEL_SHARE = 0.65f;

    private final NativeWindow window;
    private final Dispatcher dispatcher;
    private final Preferences preferences;
    private final Actions actions;
    private final SidePanels panels;
    private final Menus menus;
    private final FileOpener opener;
    private final Welcome welcome;
    private final Docks docks = new Docks();
    private final MenuBar menuBar = new MenuBar();
    private final KeyboardView keyboard;
    private final TextSelector selector;
    private Status status;
    private List<Path> disks = List.of();
    private boolean showsKeyboard;
    private boolean editing;

    private Map<String, TubeSnapshot> pictures = Map.of();

    MainView(
            NativeWindow window,
            Dispatcher dispatcher,
            Preferences preferences,
            MachineChanger changer,
            Status status) {
        this.window = window;
        this.dispatcher = dispatcher;
        this.preferences = preferences;
        this.status = status;
        actions = new Actions(dispatcher, window);
        opener = new FileOpener(dispatcher, changer, actions);
        welcome = new Welcome(dispatcher, preferences, changer, opener);
        panels = new SidePanels(preferences, actions, changer);
        menus = new Menus(actions, dispatcher, this, preferences, changer, opener, welcome);
        keyboard = new KeyboardView(dispatcher);
        selector = new TextSelector(dispatcher);
        showKeyboardIfWanted();
    }

    private void showKeyboardIfWanted() {
        showsKeyboard = preferences.showsKeyboard() || asksForKeyboard();
    }

    void show(Status next) {
        Status previous = status;
        status = next;
        welcome.follow(next);
        List<Path> inserted =
                next.drives().stream().flatMap(drive -> drive.file().stream()).toList();
        inserted.stream()
                .filter(file -> !disks.contains(file) && Files.isRegularFile(file))
                .forEach(preferences::addRecentDisk);
        disks = inserted;
        if (!previous.machine().source().equals(next.machine().source())) {
            selector.clear();
            keyboard.stopAssigning();
            showKeyboardIfWanted();
        }
        if (!previous.keys().map(KeyboardStatus::map).equals(next.keys().map(KeyboardStatus::map))) {
            keyboard.forget();
        }
    }

    private boolean asksForKeyboard() {
        return status.keys().filter(keys -> keys.map().layout().shownAtStart()).isPresent();
    }

    /** Lays out a frame in a window of this many points, and says whether it looks different. */
    boolean frame(Gui gui, Box whole) {
        List<Menu> present = menus.of(status);
        Consumer<Ui> cover = dispatcher.hasDialog()
                ? ui -> dispatcher.drawDialog(ui, whole)
                : menuBar.isOpen() ? ui -> menuBar.drawOpen(ui, whole, present) : null;

        boolean changed = gui.frame(whole, ui -> draw(ui, whole, present), cover);
        editing = gui.isEditing();
        return changed;
    }

    /** Each part cuts its room off what is left, and the tube gets the rest. */
    private void draw(Ui ui, Box whole, List<Menu> present) {
        Space space = new Space(whole);
        boolean hasBars =
                !isFullScreen() || menuBar.isOpen() || ui.canvas().hasMouse(new Space(whole).takeTop(MenuBar.HEIGHT));
        Box top = space.takeTop(hasBars ? MenuBar.HEIGHT : 0);
        Box foot = space.takeBottom(hasBars ? StatusLine.HEIGHT : 0);
        dispatcher.messages().draw(ui, space, isFullScreen());
        drawPanelAndKeyboard(ui, space);
        Optional<String> tube =
                docks.draw(ui, space, status.display(), dispatcher) ? Optional.empty() : status.display();
        Box picture = space.rest();
        ui.canvas().name("picture", picture);
        if (tube.isPresent() && status.housed()) {
            ui.canvas().fill(picture, Ink.SURROUND);
        }
        tube.ifPresent(card -> ui.canvas().tube(card, picture));
        if (status.displays().isEmpty()) {
            ui.canvas().centredText(picture, "This machine has no display.", Face.NORMAL, Ink.DIM);
        }
        if (hasBars) {
            menuBar.drawTitles(ui, top, present, status.machine().name());
            StatusLine.draw(ui, foot, status, dispatcher);
        }
        ui.canvas().beginOverlay();
        tube.ifPresent(card -> drawOnTube(ui, card, picture));
    }

    private void drawOnTube(Ui ui, String card, Box room) {
        TubeSnapshot picture = pictures.get(card);
        if (status.awaitsDisk()) {
            drawDiskPrompt(ui.canvas(), room, status.drives().get(0).name());
        } else if (picture != null) {
            TubeView tube = TubeView.of(card, picture, room);
            selector.draw(ui.canvas(), tube);
            panels.shown().ifPresent(panel -> panel.drawOnTube(ui, tube));
        }
    }

    private void drawDiskPrompt(Canvas canvas, Box picture, String drive) {
        Box button = picture.centred(200, Ui.ROW + 6);
        Box above = new Box(picture.x(), button.y() - button.height(), picture.width(), Ui.LINE);
        canvas.centredText(above, "Drop a disk image here, or", Face.NORMAL, Ink.DIM);
        if (canvas.button("Insert a disk...", button)) {
            actions.chooseDisk(drive);
        }
    }

    /** The keyboard goes on under the panel if its keys would be small beside it. */
    private void drawPanelAndKeyboard(Ui ui, Space space) {
        Optional<PanelView<?>> panel = panels.shown();
        float width = space.rest().width();
        float panelWidth = panel.map(shown -> Math.min(shown.panel().width(), width * MAX_PANEL_SHARE))
                .orElse(0f);
        Optional<KeyboardStatus> keys = status.keys().filter(any -> showsKeyboard);
        boolean beside = keys.filter(each -> KeyboardView.isLegible(each.map().layout(), width - panelWidth))
                .isPresent();
        if (!beside) {
            keys.ifPresent(each -> drawKeyboard(ui, space, each));
        }
        panel.ifPresent(shown -> panels.draw(ui, space.takeRight(panelWidth), shown, dispatcher));
        if (beside) {
            keys.ifPresent(each -> drawKeyboard(ui, space, each));
        }
    }

    private void drawKeyboard(Ui ui, Space space, KeyboardStatus keys) {
        keyboard.draw(ui, space.takeBottom(KeyboardView.height(keys.map().layout(), space.rest())), keys);
    }

    /** The latest picture of each display on show, by card. */
    void setPictures(Map<String, TubeSnapshot> latest) {
        pictures = latest;
    }

    Docks docks() {
        return docks;
    }

    SidePanels panels() {
        return panels;
    }

    /** Whether keys are for a menu, dialog or text field, and not for the machine. */
    boolean wantsKeys() {
        return editing || menuBar.isOpen() || dispatcher.hasDialog();
    }

    void shortcut(char letter) {
        dispatcher.later(() -> {
            if (dispatcher.hasDialog() && letter != 'Q') {
                return;
            }
            menuBar.open(letter == Menus.MENU_KEY ? 0 : -1);
            menus.of(status).stream()
                    .flatMap(menu -> menu.items().stream())
                    .filter(item -> item.shortcut() == letter && item.enabled())
                    .findFirst()
                    .ifPresent(item -> item.action().run());
        });
    }

    /** Says whether the window has taken a key that would otherwise go to the machine. */
    boolean offerKey(HostKeyboard.Press press) {
        if (!press.isModifier() && !press.command()) {
            dispatcher.later(selector::clear);
        }
        return keyboard.offer(press);
    }

    /** Says whether the side panel has taken a key, which it may do even while one of its fields is being edited. */
    boolean offerKeyToPanel(HostKeyboard.Press press) {
        boolean plain = !press.shift() && !press.ctrl() && !press.command();
        return plain
                && !menuBar.isOpen()
                && !dispatcher.hasDialog()
                && panels.shown()
                        .filter(panel -> panel.takesKey(press.name(), dispatcher))
                        .isPresent();
    }

    void copyText() {
        selector.copy();
    }

    void dropped(List<String> files) {
        dispatcher.later(() -> opener.open(files.stream().map(UserFiles::path).toList()));
    }

    void begin(Startup startup) {
        if (startup instanceof Startup.Plain) {
            welcome.offerLast();
        } else if (startup instanceof Startup.Asking asking) {
            dispatcher.post(session -> opener.open(session, asking));
        }
    }

    void closeRequested() {
        dispatcher.later(actions::quit);
    }

    void focusLost() {
        dispatcher.later(() -> {
            keyboard.releaseAll();
            menuBar.close();
        });
    }

    boolean isFullScreen() {
        return window.isFullScreen();
    }

    void toggleFullScreen() {
        window.toggleFullScreen();
        if (isFullScreen()) {
            dispatcher.inform(Shortcuts.HOST.name('F') + " leaves the full screen. The menus are at the top edge.");
        }
    }

    boolean showsKeyboard() {
        return showsKeyboard;
    }

    void toggleKeyboard() {
        keyboard.releaseAll();
        keyboard.stopAssigning();
        showsKeyboard = !showsKeyboard;
        if (!asksForKeyboard()) {
            preferences.setShowsKeyboard(showsKeyboard);
        }
    }
}

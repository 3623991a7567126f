package org.afterglow.desktop.window;

import static org.lwjgl.glfw.GLFW.glfwPostEmptyEvent;
import static org.lwjgl.glfw.GLFW.glfwSetWindowCloseCallback;
import static org.lwjgl.glfw.GLFW.glfwSetWindowRefreshCallback;
import static org.lwjgl.glfw.GLFW.glfwSetWindowTitle;
import static org.lwjgl.glfw.GLFW.glfwShowWindow;
import static org.lwjgl.glfw.GLFW.glfwWaitEventsTimeout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.afterglow.bus.input.Keyboard;
import org.afterglow.config.MachineDescription;
import org.afterglow.config.UserFolders;
import org.afterglow.desktop.keyboard.HostKeyboard;
import org.afterglow.desktop.keyboard.KeyboardStatus;
import org.afterglow.desktop.ui.UiInput;
import org.afterglow.session.Camera;
import org.afterglow.session.Environment;
import org.afterglow.session.Pacer;
import org.afterglow.session.Session;
import org.afterglow.session.SessionListener;
import org.afterglow.video.tube.Preset;
import org.afterglow.video.tube.SoftwareTube;
import org.afterglow.video.tube.TubeSnapshot;

/**
 * The window of one session. It must be opened and run on the main thread, as macOS demands. The machine has a thread and
 * a clock of its own, so neither the screen's refresh rate nor a stalled window has any effect on it.
 */
public final class Window implements AutoCloseable {
    private static final double LONGEST_WAIT_SECONDS = 0.25;

    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    /** After this long a photo is drawn in software, as a hidden window may never return from a buffer swap. */
    private static final long PHOTO_PATIENCE_SECONDS = 20;

    private final Preferences preferences;
    private final NativeWindow window;
    private final List<String> earlyNotices = new ArrayList<>();
    private final Object wakeLock = new Object();
    private boolean closed;

    public Window(Consumer<String> notices) throws NoWindowException {
        preferences = new Preferences(UserFolders.settings().resolve("window.toml"), earlyNotices::add);
        window = NativeWindow.open(preferences.width(), preferences.height());
        earlyNotices.forEach(notices);
    }

    /** The folders of ROMs that the user has named in the window. */
    public List<Path> romFolders() {
        return preferences.romFolders();
    }

    /** A machine with the jumpers that the user has moved on it in the window. */
    public MachineDescription withJumpers(MachineDescription machine, Environment environment) {
        return SettingsKeeper.withJumpers(machine, preferences, environment.romPath(), environment.notices());
    }

    /**
     * Shows the session until it ends, and throws what ended it if that was a fault.
     *
     * @param start starts the machine's thread, which must first run the given preparation
     */
    public void run(
            Session session, Startup startup, List<String> noticesSoFar, Function<Consumer<Session>, Pacer> start) {
        StatusPublisher publisher = new StatusPublisher(session, window.drawsInSoftware(), this::wake);
        CompletableFuture<Consumer<Session>> preparation = new CompletableFuture<>();
        Pacer pacer = start.apply(ready -> preparation.join().accept(ready));
        Dispatcher dispatcher = new Dispatcher(pacer, window, preferences, this::wake);
        try {
            noticesSoFar.forEach(dispatcher::warn);
            MachineChanger changer = new MachineChanger(dispatcher, preferences, startup instanceof Startup.Chosen);
            MainView view = new MainView(window, dispatcher, preferences, changer, publisher.status());
            view.begin(startup);
            UiInput input = new UiInput();
            HostKeyboard keyboard = new HostKeyboard(dispatcher::liveKey);
            new HostEvents(window, view, input, keyboard).listen();
            try (Renderer renderer = new Renderer(window, view, input, preferences)) {
                glfwSetWindowCloseCallback(window.handle(), source -> view.closeRequested());
                glfwShowWindow(window.handle());
                renderer.layOut();
                preparation.complete(ready -> prepare(ready, publisher, dispatcher, changer, renderer));
                new Loop(publisher, dispatcher, view, renderer, keyboard).run();
            }
        } finally {
            preparation.complete(ready -> {});
            pacer.quit();
        }
        pacer.join();
    }

    private void prepare(
            Session session,
            StatusPublisher publisher,
            Dispatcher dispatcher,
            MachineChanger changer,
            Renderer renderer) {
        Camera.of(session).setUsualPreset(Preset.NEW);
        session.addNoticeListener(dispatcher::warn);
        session.addListener(publisher);
        session.addListener(new SettingsKeeper(session, preferences));
        session.addListener(new SessionListener() {
            @Override
            public void beforeClosing() {
                changer.keepLast(session);
            }

            /** The finger that held a key in that state has long since left it. */
            @Override
            public void stateRestored() {
                if (session.focus()
                        .findKeyboard()
                        .filter(keyboard -> keyboard.value().hasLiveKeys())
                        .isPresent()) {
                    dispatcher.step("key-up");
                }
            }
        });
        Camera.of(session)
                .renderWith(picture -> CompletableFuture.supplyAsync(() -> renderer.photo(picture), dispatcher::later)
                        .orTimeout(PHOTO_PATIENCE_SECONDS, TimeUnit.SECONDS)
                        .exceptionally(failure -> SoftwareTube.photo(picture))
                        .join());
        session.rested();
    }

    /** From any thread, even after GLFW has gone. */
    private void wake() {
        synchronized (wakeLock) {
            if (!closed) {
                glfwPostEmptyEvent();
            }
        }
    }

    @Override
    public void close() {
        synchronized (wakeLock) {
            closed = true;
        }
        window.close();
    }

    /** Sleeps until the user or the machine has done something, and shows it. */
    private final class Loop {
        private final StatusPublisher publisher;
        private final Dispatcher dispatcher;
        private final MainView view;
        private final Renderer renderer;
        private final HostKeyboard keyboard;
        private List<Object> shown = List.of();
        private String title = "";
        private boolean waiting;
        private long lookedAt = System.nanoTime();

        Loop(
                StatusPublisher publisher,
                Dispatcher dispatcher,
                MainView view,
                Renderer renderer,
                HostKeyboard keyboard) {
            this.publisher = publisher;
            this.dispatcher = dispatcher;
            this.view = view;
            this.renderer = renderer;
            this.keyboard = keyboard;
        }

        void run() {
            // Windows keeps the thread inside its wait while the window is dragged, and only asks for it to be drawn.
            glfwSetWindowRefreshCallback(window.handle(), source -> {
                renderer.redraw();
                if (waiting) {
                    showFrame();
                }
            });
            while (!publisher.isClosed() && !isDestroyed()) {
                showFrame();
                waiting = true;
                glfwWaitEventsTimeout(LONGEST_WAIT_SECONDS);
                waiting = false;
            }
        }

        /** Finding out takes a word with the X server, which a still picture should not pay for at every wake-up. */
        private boolean isDestroyed() {
            if (System.nanoTime() - lookedAt < LOOK_NANOS) {
                return false;
            }
            lookedAt = System.nanoTime();
            return window.isDestroyed();
        }

        private void showFrame() {
            boolean wasWaiting = waiting;
            waiting = false;
            follow(publisher.status());
            boolean expired = dispatcher.messages().expire();
            if (dispatcher.runTasks() || expired) {
                renderer.unsettle();
            }
            Map<String, TubeSnapshot> pictures = publisher.pictures();
            view.setPictures(pictures);
            renderer.layOut();
            if (view.wantsKeys()) {
                keyboard.releaseAll();
            }
            renderer.draw(pictures);
            waiting = wasWaiting;
        }

        private void follow(Status status) {
            Optional<PanelView<?>> panel = view.panels().shown();
            publisher.follow(panel.orElse(null), view.docks(), renderer.displaysOnShow());
            List<Object> present = List.of(
                    status, panel.flatMap(PanelView::model), view.docks().present());
            if (present.equals(shown)) {
                return;
            }
            shown = present;
            view.show(status);
            keyboard.use(
                    status.keys().map(KeyboardStatus::map).orElse(null),
                    status.keys().map(KeyboardStatus::mapping).orElse(Keyboard.Mapping.SYMBOL));
            renderer.invalidate();
            if (!title.equals(status.machine().name())) {
                title = status.machine().name();
                glfwSetWindowTitle(window.handle(), title + " - Afterglow");
            }
        }
    }
}

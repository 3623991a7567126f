package org.afterglow.desktop.window;

import static org.lwjgl.glfw.GLFW.glfwSetFramebufferSizeCallback;
import static org.lwjgl.glfw.GLFW.glfwSetWindowContentScaleCallback;
import static org.lwjgl.glfw.GLFW.glfwSetWindowIconifyCallback;
import static org.lwjgl.glfw.GLFW.glfwSwapBuffers;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.afterglow.bus.data.UserFiles;
import org.afterglow.desktop.ui.Box;
import org.afterglow.desktop.ui.Gui;
import org.afterglow.desktop.ui.UiInput;
import org.afterglow.video.Image;
import org.afterglow.video.gl.GlTube;
import org.afterglow.video.tube.TubeSnapshot;

/** Draws the window's contents, when and only when they have changed. */
final class Renderer implements AutoCloseable {
    /** Names a file that always lists the controls on show and their places, for scripts that work the window. */
    private static final String CONTROLS_PROPERTY = "afterglow.controls";

    /** An immediate-mode control shows the effect of a click only in a later frame. */
    private static final int FRAMES_TO_SETTLE = 3;

    private final NativeWindow window;
    private final MainView view;
    private final UiInput input;
    private final Preferences preferences;
    private final Map<String, GlTube> tubes = new HashMap<>();
    private final ControlsCache cache = new ControlsCache();
    private Gui gui;
    private Box size;
    private int unsettled = FRAMES_TO_SETTLE;
    private boolean resized = true;
    private boolean stale = true;
    private boolean controlsChanged;

    private boolean tubesChanged;

    /** How many frames have been drawn whole since anything but a part of a tube changed. */
    private int wholeFrames;

    private boolean minimised;

    private Map<String, Box> listed = Map.of();

    Renderer(NativeWindow window, MainView view, UiInput input, Preferences preferences) {
        this.window = window;
        this.view = view;
        this.input = input;
        this.preferences = preferences;
        size = window.framebuffer();
        gui = new Gui(input, window.scale() * preferences.zoom() / 100);
        long handle = window.handle();
        glfwSetFramebufferSizeCallback(handle, (source, width, height) -> resized = true);
        glfwSetWindowContentScaleCallback(handle, (source, across, down) -> resized = true);

        glfwSetWindowIconifyCallback(handle, (source, iconified) -> minimised = iconified);
    }

    /** Something that the controls show has changed. */
    void invalidate() {
        unsettled = Math.max(unsettled, 1);
    }

    /** The window system has lost what was drawn. */
    void redraw() {
        stale = true;
    }

    /** The user has done something. */
    void unsettle() {
        unsettled = FRAMES_TO_SETTLE;
    }

    /** Whether another frame is due without waiting for anything. */
    boolean isUnsettled() {
        return unsettled > 0 || input.isWaiting();
    }

    void layOut() {
        float scale = window.scale() * preferences.zoom() / 100;
        if (scale != gui.scale()) {
            gui.close();
            gui = new Gui(input, scale);
            resized = true;
        }
        if (resized) {
            resized = false;
            controlsChanged = true;
            size = window.framebuffer();
            if (window.hasOwnSize() && size.width() > 0) {
                preferences.setSize(
                        Math.round(size.width() / window.scale()), Math.round(size.height() / window.scale()));
            }
            unsettle();
        }
        if (input.isWaiting()) {
            unsettle();
        }
        // The events of a burst each need a frame, but only the last frame needs drawing.
        while (isUnsettled()) {
            unsettled = input.isWaiting() ? FRAMES_TO_SETTLE : unsettled - 1;
            controlsChanged |= view.frame(
                    gui, new Box(0, 0, Math.max(1, size.width()) / scale, Math.max(1, size.height()) / scale));
        }
    }

    /** The displays that the last frame has room for, by card. */
    Set<String> displaysOnShow() {
        return Set.copyOf(gui.tubes().keySet());
    }

    void draw(Map<String, TubeSnapshot> pictures) {
        if (minimised || size.width() == 0 || size.height() == 0) {
            return;
        }
        updateTubes(pictures);
        // Mesa's software renderer crashes if it draws in a window that has gone.
        if ((stale || controlsChanged || tubesChanged) && !window.isDestroyed()) {
            compose();
            glfwSwapBuffers(window.handle());
            stale = false;
            controlsChanged = false;
            tubesChanged = false;
        }
        listControls();
    }

    private void updateTubes(Map<String, TubeSnapshot> pictures) {
        for (String card : List.copyOf(tubes.keySet())) {
            if (!gui.tubes().containsKey(card) || !pictures.containsKey(card)) {
                Objects.requireNonNull(tubes.remove(card)).close();
                stale = true;
            }
        }
        gui.tubes().forEach((card, room) -> {
            TubeSnapshot picture = pictures.get(card);
            if (picture != null) {
                GlTube tube = tubes.computeIfAbsent(card, any -> new GlTube());
                if (tube.update(picture, (int) Math.max(1, room.width()), (int) Math.max(1, room.height()))) {
                    tubesChanged = true;
                    stale |= tube.wasRenewed();
                }
            }
        });
    }

    private void compose() {
        int width = (int) size.width();
        int height = (int) size.height();
        if (controlsChanged) {
            cache.fill(width, height, () -> gui.drawBase(width, height));
        }
        // In software, copying the whole window for each blink of the cursor would cost more than the emulation.
        if (stale || controlsChanged || gui.hasOverlay() || !window.keepsBuffers()) {
            wholeFrames = 0;
        }
        boolean whole = wholeFrames < GlTube.MAX_BUFFERS;
        if (whole) {
            wholeFrames++;
            cache.copyToWindow();
        }
        gui.tubes().forEach((card, room) -> {
            GlTube tube = tubes.get(card);
            int bottom = height - (int) room.bottom();
            if (tube != null && whole) {
                tube.draw((int) room.x(), bottom, (int) room.width(), (int) room.height());
            } else if (tube != null) {
                tube.drawChanges((int) room.x(), bottom, (int) room.width(), (int) room.height());
            }
        });
        gui.drawOverlay(width, height);
    }

    /** The tube as OpenGL draws it. */
    Image photo(TubeSnapshot picture) {
        try (GlTube tube = new GlTube()) {
            return tube.photo(picture);
        }
    }

    private void listControls() {
        String file = System.getProperty(CONTROLS_PROPERTY);
        if (file != null && !gui.controls().equals(listed)) {
            listed = gui.controls();
            StringBuilder lines = new StringBuilder();
            listed.forEach((name, box) -> lines.append("%.0f %.0f %.0f %.0f %s\n"
                    .formatted(box.x(), box.y(), box.width(), box.height(), name.replace('\n', ' '))));
            UserFiles.replace(Path.of(file), lines.toString().getBytes(StandardCharsets.UTF_8));
        }
    }

    @Override
    public void close() {
        gui.close();
        tubes.values().forEach(GlTube::close);
        cache.close();
    }
}

package org.afterglow.session;

import java.util.function.Function;
import org.afterglow.bus.card.Settings;
import org.afterglow.bus.data.Place;
import org.afterglow.bus.data.Table;
import org.afterglow.video.Display;
import org.afterglow.video.Image;
import org.afterglow.video.tube.Preset;
import org.afterglow.video.tube.SoftwareTube;
import org.afterglow.video.tube.Tube;
import org.afterglow.video.tube.TubeOptions;
import org.afterglow.video.tube.TubeSnapshot;

/** Photographs the tube: in software, unless a window draws the photos with OpenGL. */
public final class Camera {
    private final Session session;
    private final Settings usualKnobs = new Settings(TubeOptions.ALL, Table.empty(Place.NOWHERE));
    private volatile Function<TubeSnapshot, Image> renderer = SoftwareTube::photo;
    private Preset usualPreset = Preset.FLAT;

    private Camera(Session session) {
        this.session = session;
    }

    public static Camera of(Session session) {
        return session.service(Camera.class, Camera::new);
    }

    /** The renderer is called on the machine's thread, and may wait there for the window's. */
    public void renderWith(Function<TubeSnapshot, Image> newRenderer) {
        renderer = newRenderer;
    }

    /** The look of a tube whose settings name no preset. */
    public Preset usualPreset() {
        return usualPreset;
    }

    public void setUsualPreset(Preset preset) {
        usualPreset = preset;
    }

    /** The look of the chosen display's tube. */
    public Preset preset() {
        return session.focus()
                .findDisplay()
                .map(display -> Tube.of(session.monitor(), display, usualPreset).preset())
                .orElse(usualPreset);
    }

    /** The chosen display's tube as it looks now, at the session's speed. */
    public TubeSnapshot picture() {
        return picture(session.focus().display());
    }

    /** The same of any display. The knobs are those of the chosen one; the others are as their cards have them. */
    public TubeSnapshot picture(Display display) {
        Tempo tempo = session.tempo();
        Settings knobs = display.equals(session.focus().display()) ? session.monitor() : usualKnobs;
        return TubeSnapshot.of(display, knobs, usualPreset, tempo.isWarping() ? 1 : tempo.speed());
    }

    public Image photo() {
        return renderer.apply(picture());
    }
}

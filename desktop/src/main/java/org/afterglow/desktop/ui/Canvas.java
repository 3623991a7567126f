package org.afterglow.desktop.ui;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.afterglow.video.Image;
import org.lwjgl.nuklear.NkColor;
import org.lwjgl.nuklear.NkCommandBuffer;
import org.lwjgl.nuklear.NkContext;
import org.lwjgl.nuklear.NkImage;
import org.lwjgl.nuklear.NkPanel;
import org.lwjgl.nuklear.NkRect;
import org.lwjgl.nuklear.NkUserFont;
import org.lwjgl.nuklear.Nuklear;
import org.lwjgl.system.MemoryStack;

/** Shapes and text at given places, and where the mouse is. For whatever the controls of {@link Ui} do not cover. */
public final class Canvas {
    private static final String ELLIPSIS = "...";

    private final NkContext context;
    private final Fonts fonts;
    private final Textures textures;
    private final UiInput input;
    private final float scale;
    private final Map<String, Box> named = new LinkedHashMap<>();
    private final Map<String, Box> tubes = new LinkedHashMap<>();

    Canvas(NkContext context, Fonts fonts, Textures textures, UiInput input, float scale) {
        this.context = context;
        this.fonts = fonts;
        this.textures = textures;
        this.input = input;
        this.scale = scale;
    }

    public void fill(Box box, Ink ink) {
        fill(box, ink, 0);
    }

    public void fill(Box box, Ink ink, float rounding) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            Nuklear.nk_fill_rect(commands(), rect(box, stack), rounding * scale, ink.into(NkColor.malloc(stack)));
        }
    }

    public void disc(Box box, Ink ink) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            Nuklear.nk_fill_circle(commands(), rect(box, stack), ink.into(NkColor.malloc(stack)));
        }
    }

    public void line(float fromX, float fromY, float toX, float toY, float thickness, Ink ink) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            Nuklear.nk_stroke_line(
                    commands(),
                    fromX * scale,
                    fromY * scale,
                    toX * scale,
                    toY * scale,
                    thickness * scale,
                    ink.into(NkColor.malloc(stack)));
        }
    }

    /** Stretches an image over the box. It is sent to OpenGL once, so give the same one while it is unchanged. */
    public void image(Image image, Box box) {
        texture(textures.of(image), box);
    }

    /** A picture of a tube at its true shape, on dark glass that fills the box. */
    public void photo(Optional<Image> photo, Box box) {
        fill(box, Ink.GLASS, Theme.ROUNDING);
        photo.ifPresent(image -> image(image, box.inset(3, 3).fitting((float) image.width() / image.height())));
    }

    /** Wraps text from the top of a space, which gives up the lines that it takes. The last that fits is cut short. */
    public void paragraph(Space space, String text, Face face, Ink ink) {
        float height = face.points() + 2f;
        wrap(text, face, space.rest().width(), (int) (space.rest().height() / height))
                .forEach(line -> text(space.takeTop(height), line, face, ink));
    }

    /** Shows a display card's tube, afterglow and all, at the largest size that fits the box. */
    public void tube(String card, Box box) {
        tubes.put(card, box.scaled(scale));
    }

    /** What is drawn from now on lies over the tubes. The window calls it once a frame. */
    public void beginOverlay() {
        texture(DrawList.OVERLAY_MARK, new Box(0, 0, 2, 2));
    }

    private void texture(int name, Box box) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            NkImage image = NkImage.calloc(stack);
            image.handle().id(name);
            Nuklear.nk_draw_image(commands(), rect(box, stack), image, Ink.TEXT.into(NkColor.malloc(stack)));
        }
    }

    /** A tick mark in the middle of the box. */
    public void tick(Box box, Ink ink) {
        Box at = box.centred(10, 8).scaled(scale);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            NkColor colour = ink.into(NkColor.malloc(stack));
            float corner = at.x() + at.width() * 0.35f;
            Nuklear.nk_stroke_line(
                    commands(), at.x(), at.y() + at.height() / 2, corner, at.bottom(), 2 * scale, colour);
            Nuklear.nk_stroke_line(commands(), corner, at.bottom(), at.right(), at.y(), 2 * scale, colour);
        }
    }

    /** One line, at the left of the box and cut short to fit it. */
    public void text(Box box, String text, Face face, Ink ink) {
        String shown = fitted(text, face, box.width());
        NkUserFont font = fonts.get(face);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            NkRect at = rect(box, stack);
            at.y(at.y() + Math.round((at.h() - font.height()) / 2))
                    .w(at.w() + font.height())
                    .h(font.height());
            Nuklear.nk_draw_text(commands(), at, shown, font, NkColor.calloc(stack), ink.into(NkColor.malloc(stack)));
        }
    }

    public void centredText(Box box, String text, Face face, Ink ink) {
        text(box.centred(Math.min(box.width(), width(text, face)), box.height()), text, face, ink);
    }

    public void rightText(Box box, String text, Face face, Ink ink) {
        float width = Math.min(box.width(), width(text, face));
        text(new Box(box.right() - width, box.y(), width, box.height()), text, face, ink);
    }

    public float width(String text, Face face) {
        return fonts.width(text, face) / scale;
    }

    private String fitted(String text, Face face, float room) {
        if (width(text, face) <= room + 0.5f) {
            return text;
        }
        return text.substring(0, fitting(text, face, room - width(ELLIPSIS, face))) + ELLIPSIS;
    }

    private int fitting(String text, Face face, float room) {
        int count = 0;
        for (float used = 0; count < text.length(); count++) {
            used += width(text.substring(count, count + 1), face);
            if (used > room) {
                break;
            }
        }
        return count;
    }

    /** Breaks text into lines of this width, at blanks where there are any. */
    public List<String> wrap(String text, Face face, float room) {
        List<String> lines = new ArrayList<>();
        for (String paragraph : text.lines().toList()) {
            String rest = paragraph;
            do {
                int end = Math.min(rest.length(), Math.max(1, fitting(rest, face, room)));
                int blank = end == rest.length() ? -1 : rest.lastIndexOf(' ', end);
                lines.add(rest.substring(0, blank > 0 ? blank : end));
                rest = rest.substring(blank > 0 ? blank + 1 : end);
            } while (!rest.isEmpty());
        }
        return lines;
    }

    /** The same in at most so many lines. The last takes all that is left, and is cut short when it is drawn. */
    public List<String> wrap(String text, Face face, float room, int maxLines) {
        List<String> lines = wrap(text, face, room);
        return IntStream.range(0, Math.min(lines.size(), maxLines))
                .mapToObj(i -> String.join(" ", lines.subList(i, i == maxLines - 1 ? lines.size() : i + 1)))
                .toList();
    }

    /** Pixels to the point. */
    public float scale() {
        return scale;
    }

    public float mouseX() {
        return input.x() / scale;
    }

    public float mouseY() {
        return input.y() / scale;
    }

    /** How many notches the wheel has turned over the box in this frame; up is positive. */
    public float wheel(Box box) {
        return isHovered(box) ? input.wheel() : 0;
    }

    /** Whether the button went down on the box, now or earlier, and is still down. */
    public boolean isDragging(String name, Box box) {
        return input.isDragging(name, isPressed(name, box));
    }

    /** Whether the mouse is in the box, even if something covers it. */
    public boolean hasMouse(Box box) {
        return box.contains(input.x() / scale, input.y() / scale);
    }

    /** Whether the mouse is over the box and nothing covers it. */
    public boolean isHovered(Box box) {
        NkPanel panel = panel();
        return hasMouse(box)
                && (panel.flags() & Nuklear.NK_WINDOW_ROM) == 0
                && box(panel.clip()).contains(input.x() / scale, input.y() / scale);
    }

    /** Whether the button went down on the box in this frame. The name is listed in {@link Gui#controls}. */
    public boolean isPressed(String name, Box box) {
        name(name, box);
        return input.pressed() && isHovered(box);
    }

    /** A button at a given place, which says whether it was clicked. */
    public boolean button(String text, Box box) {
        return button(text, box, Face.NORMAL);
    }

    public boolean button(String text, Box box, Face face) {
        fill(box, isHovered(box) ? Ink.HOVER : Ink.CONTROL, Theme.ROUNDING);
        centredText(box, text, face, Ink.TEXT);
        return isPressed(text, box);
    }

    /** Lists something that is on show in {@link Gui#controls}. */
    public void name(String name, Box box) {
        Box middle = box.centred(0, 0);
        if (box(panel().clip()).contains(middle.x(), middle.y())) {
            named.put(name, box.scaled(scale));
        }
    }

    Map<String, Box> tubes() {
        return tubes;
    }

    Map<String, Box> named() {
        return named;
    }

    NkRect rect(Box box, MemoryStack stack) {
        Box pixels = box.scaled(scale);
        return NkRect.malloc(stack).set(pixels.x(), pixels.y(), pixels.width(), pixels.height());
    }

    Box box(NkRect pixels) {
        return new Box(pixels.x() / scale, pixels.y() / scale, pixels.w() / scale, pixels.h() / scale);
    }

    private NkPanel panel() {
        return Objects.requireNonNull(Nuklear.nk_window_get_panel(context));
    }

    private NkCommandBuffer commands() {
        return Objects.requireNonNull(Nuklear.nk_window_get_canvas(context));
    }
}

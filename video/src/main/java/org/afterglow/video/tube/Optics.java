package org.afterglow.video.tube;

import org.afterglow.video.Raster;

/**
 * How the light of a raster's dots reaches an image of the tube's face.
 *
 * @param across the spot along a line
 * @param down the spot across the lines
 * @param glowAcross the glow, on a grid coarser than the image
 * @param scanDepth how much darker it is midway between two lines
 * @param rowDepth how much darker every other row of pixels is, in place of scan lines too fine to be drawn
 * @param glow the share of light that is scattered
 * @param bulge how far the picture's corners are drawn in, as a part of their distance from the centre
 * @param vignette the share of light that is lost in the image's corners
 * @param gain scales the light
 * @param housed whether the image shows the glass in its {@link Housing}, or the picture alone
 */
public record Optics(
        Axis across,
        Axis down,
        Axis glowAcross,
        Axis glowDown,
        double scanDepth,
        double rowDepth,
        double glow,
        double bulge,
        double vignette,
        double gain,
        boolean housed) {
    /** The dark border on each side of a flat picture, as a part of the picture. */
    private static final double MARGIN = 0.025;

    /** The glow's reach, as a part of the picture's height. */
    private static final double GLOW_RADIUS = 0.022;

    private static final double HOUSED_GLOW_RADIUS = 0.034;

    /** The height of the glow's grid. */
    private static final int GLOW_CELLS = 120;

    private static final double MAX_GLOW = 0.4;
    private static final double MAX_BULGE = 0.08;

    /** The spot does not grow with the dots of a raster coarser than this many lines. */
    private static final int COARSEST_SPOT_LINES = 200;

    /** The least softening, in pixels, that keeps strokes evenly thick wherever they fall. */
    private static final double SMOOTH_PIXELS = 0.9;

    private static final double SHARP_PIXELS = 0.5;

    // Scan lines would beat against the pixels as they near two pixels each, so they fade out before that.
    private static final double PIXELS_FOR_NO_SCAN_LINES = 2.2;
    private static final double PIXELS_FOR_FULL_SCAN_LINES = 3;

    // In a housing they do not fade: below this many pixels a line, the rows of pixels stand in for them.
    private static final double PIXELS_FOR_TRUE_LINES = 2.7;
    private static final double PIXELS_FOR_NO_ROWS = 1.2;
    private static final double PIXELS_FOR_FULL_ROWS = 1.7;

    /** Dark rows have hard edges, and so look deeper than scan lines of the same depth. */
    private static final double ROW_CONTRAST = 0.85;

    private static final int INVERSION_ROUNDS = 6;

    private static final int PHOTO_PICTURE_WIDTH = 1400;
    private static final int PHOTO_PICTURE_HEIGHT = 800;
    private static final int PHOTO_HOUSING_HEIGHT = 1200;
    private static final int PHOTO_LONGEST_SIDE = 4096;

    /** The largest face of the true shape that fits this size, and at least one pixel. */
    public static Optics fitting(Raster raster, Tube tube, int width, int height) {
        boolean housed = tube.preset().isHoused();
        Span span = housed ? Span.housed(raster, tube) : Span.flat(raster, tube);
        double shape = span.shape();
        int faceHeight = (int) Math.max(1, Math.min(height, Math.round(width / shape)));
        int faceWidth = (int) Math.max(1, Math.min(width, Math.round(faceHeight * shape)));

        // Sizes on the glass, as parts of the picture's height.
        double dotWidth = tube.horizontal().size() * tube.aspect() / raster.width();
        double lineHeight = tube.vertical().size() / raster.height();
        double spot = tube.spot() * Math.min(Math.min(dotWidth, lineHeight), 1.0 / COARSEST_SPOT_LINES);

        Axis across = axis(raster.width(), span.dots(), tube.horizontal(), faceWidth, spot / dotWidth, tube);
        Axis down = axis(raster.height(), span.lines(), tube.vertical(), faceHeight, spot / lineHeight, tube);
        double bulge = tube.curvature() * MAX_BULGE;
        double linePixels = 1 / down.step() / (1 + bulge);
        double trueLines = Axis.smoothStep(PIXELS_FOR_NO_SCAN_LINES, PIXELS_FOR_FULL_SCAN_LINES, linePixels);
        boolean byRows = housed && linePixels < PIXELS_FOR_TRUE_LINES;
        double rows = byRows ? Axis.smoothStep(PIXELS_FOR_NO_ROWS, PIXELS_FOR_FULL_ROWS, linePixels) : 0;
        double glowRadius = housed ? HOUSED_GLOW_RADIUS : GLOW_RADIUS;
        return new Optics(
                across,
                down,
                across.onGrid((int) Math.ceil(shape * GLOW_CELLS), glowRadius / dotWidth),
                down.onGrid(GLOW_CELLS, glowRadius / lineHeight),
                byRows ? 0 : tube.scanLines() * trueLines,
                tube.scanLines() * rows * ROW_CONTRAST,
                tube.glow() * MAX_GLOW,
                bulge,
                tube.vignette(),
                tube.sharp() ? 1 : tube.preset().gain,
                housed);
    }

    /** The face at the size of a photo: no fewer pixels than dots and, if it is flat, a whole number of them a line. */
    public static Optics forPhoto(Raster raster, Tube tube) {
        if (tube.preset().isHoused()) {
            Span span = Span.housed(raster, tube);
            double height = Math.max(PHOTO_HOUSING_HEIGHT, Math.max(span.lines(), span.dots() / span.shape()));
            return fitting(raster, tube, PHOTO_LONGEST_SIDE, (int) Math.ceil(height));
        }
        double width = Math.max(raster.width(), Math.min(PHOTO_PICTURE_WIDTH, PHOTO_PICTURE_HEIGHT * tube.aspect()));
        int linePixels = (int) Math.ceil(width / tube.aspect() / raster.height());
        int height = Math.min(PHOTO_LONGEST_SIDE, withMargins(raster.height()) * linePixels);
        return fitting(raster, tube, PHOTO_LONGEST_SIDE, height);
    }

    public int width() {
        return across.pixels();
    }

    public int height() {
        return down.pixels();
    }

    /** A place in pixels or in dots, from the top left. */
    public record Point(double x, double y) {}

    /** The dot that a pixel shows. */
    public Point dotAt(double x, double y) {
        double u = 2 * x / width() - 1;
        double v = 2 * y / height() - 1;
        return new Point(
                across.position((u * (1 + bulge * v * v) + 1) / 2 * width()),
                down.position((v * (1 + bulge * u * u) + 1) / 2 * height()));
    }

    /** The pixel that shows a dot: the inverse of {@link #dotAt}, found by approximation. */
    public Point pixelOf(double dot, double line) {
        Point pixel = new Point(width() / 2.0, height() / 2.0);
        for (int round = 0; round < INVERSION_ROUNDS; round++) {
            Point shown = dotAt(pixel.x(), pixel.y());
            pixel = new Point(
                    pixel.x() + (dot - shown.x()) / across.step(), pixel.y() + (line - shown.y()) / down.step());
        }
        return pixel;
    }

    /** The area, in dots, that light from this area of dots reaches. */
    public Area reach(Area dots) {
        int sideways = (int) Math.ceil(across.radius() + (glow > 0 ? glowAcross.radius() + 2 * glowAcross.step() : 0));
        int upright = (int) Math.ceil(down.radius() + (glow > 0 ? glowDown.radius() + 2 * glowDown.step() : 0));
        return new Area(dots.left() - sideways, dots.top() - upright, dots.right() + sideways, dots.bottom() + upright);
    }

    /** The pixels that light from this area of dots reaches. */
    public Area pixelsLitBy(Area dots) {
        return pixels(reach(dots), across, down, bulge / 2);
    }

    /** The pixels that show an area of dots on these axes, and {@code slack} times the image's size around them. */
    public static Area pixels(Area dots, Axis across, Axis down, double slack) {
        double sideways = (slack * across.pixels() + 1) * across.step();
        double upright = (slack * down.pixels() + 1) * down.step();
        return new Area(
                across.pixelAt(dots.left() - sideways),
                down.pixelAt(dots.top() - upright),
                across.pixelAt(dots.right() + sideways),
                down.pixelAt(dots.bottom() + upright));
    }

    private static Axis axis(
            int dots, double usualSpan, Tube.Deflection deflection, int pixels, double spot, Tube tube) {
        double span = usualSpan / deflection.size();
        double radius = Math.hypot(spot, span / pixels * (tube.sharp() ? SHARP_PIXELS : SMOOTH_PIXELS));
        return new Axis(dots, (span - dots) / 2 + deflection.shift() * span, span, pixels, radius);
    }

    /** The dots and lines that would reach across the whole image, and its width over its height. */
    private record Span(double dots, double lines, double shape) {
        static Span flat(Raster raster, Tube tube) {
            int dots = withMargins(raster.width());
            int lines = withMargins(raster.height());
            return new Span(dots, lines, tube.aspect() * dots / raster.width() * raster.height() / lines);
        }

        static Span housed(Raster raster, Tube tube) {
            double halfHeight = tube.pictureShare() * Math.min(1, Housing.GLASS_SHAPE / tube.aspect());
            return new Span(
                    raster.width() * Housing.HALF_WIDTH / (halfHeight * tube.aspect()),
                    raster.height() * Housing.HALF_HEIGHT / halfHeight,
                    Housing.HALF_WIDTH / Housing.HALF_HEIGHT);
        }
    }

    private static int withMargins(int dots) {
        return dots + 2 * (int) Math.round(dots * MARGIN);
    }
}

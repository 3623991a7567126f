package org.afterglow.machines.common;

/** The part of a tube's face that can show a picture. */
public final class Glass {
    /** Its width in millimetres on a 31 cm tube, which is assumed. */
    public static final double WIDTH_OF_31_CM_TUBE = 245;

    private Glass() {}
}

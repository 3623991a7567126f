package org.afterglow.session.step;

import java.util.List;
import org.afterglow.bus.card.Option;
import org.afterglow.session.Session;
import org.afterglow.session.sound.Sound;

/** Recording, volume, mute and the drives' sounds. */
final class SoundSteps {
    static final List<Step> ALL = List.of(
            Step.plain("record FILE.wav|off", "record the sound, as 48 kHz 16-bit mono, or stop", SoundSteps::record),
            Step.plain("volume PERCENT", "set how loud the host plays, from 0 to 100", SoundSteps::volume),
            Step.plain(
                    "mute on|off",
                    "silence the host's sound; a recording goes on",
                    (session, arguments) -> Sound.of(session).setMuted(arguments.value(Option.flag("mute", "")))),
            Step.plain(
                    "drive-sounds on|off|recorded",
                    "let the host play the drives' steps and motors; `recorded` puts them into a recording too",
                    (session, arguments) -> Sound.of(session).setDriveSounds(arguments.choice(Sound.Drives.class))));

    private SoundSteps() {}

    private static void record(Session session, Arguments arguments) {
        if (arguments.isOff()) {
            Sound.of(session).stopRecording();
        } else {
            Sound.of(session).record(arguments.outputFile(session));
        }
    }

    private static void volume(Session session, Arguments arguments) {
        int percent = (int) arguments.count("the volume", Sound.FULL_VOLUME);
        arguments.end();
        Sound.of(session).setVolume(percent);
    }
}

package org.afterglow.machines.mera;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.afterglow.bus.data.BadInputException;
import org.afterglow.bus.data.Hex;

/**
 * Makes a microprogram of its dumps. We have seen none, so the order of the halves and the wiring of their outputs are
 * worked out from the 21 words that the manual gives.
 */
final class MicroprogramDump {
    /** Table 6. */
    private static final byte[] RECEIVER = HexFormat.of().parseHex("101F10101010101010101E1010101D101010101019");

    private MicroprogramDump() {}

    /** From one dump of eight bits, or from two of four in either order. {@code name} stands for them in a refusal. */
    static byte[] words(String name, List<byte[]> images) {
        List<byte[]> readings = new ArrayList<>();
        if (images.size() == 1) {
            readings.addAll(wirings(images.get(0), 0, Byte.SIZE));
        } else {
            for (byte[] first : halves(images.get(0))) {
                for (byte[] second : halves(images.get(1))) {
                    readings.add(joined(first, second));
                    readings.add(joined(second, first));
                }
            }
        }
        return readings.stream()
                .filter(words -> hasReceiverAt(words, origin(words)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(name + " does not fit: it does not begin with the 21 words"
                        + " of the manual's table 6 (10 1F 10 ...), even with its bits inverted or reversed"));
    }

    /** The manual has 21 steps up to USTAW MBZ, yet twice puts that at "address 21". So a dump may begin at 1. */
    static int origin(byte[] words) {
        return words[RECEIVER.length - 1] == RECEIVER[RECEIVER.length - 1] ? 0 : 1;
    }

    private static boolean hasReceiverAt(byte[] words, int origin) {
        return Arrays.equals(words, origin, origin + RECEIVER.length, RECEIVER, 0, RECEIVER.length);
    }

    /** A programmer leaves a PROM's four bits at either end of a byte. */
    private static List<byte[]> halves(byte[] image) {
        List<byte[]> halves = wirings(image, 0, 4);
        halves.addAll(wirings(image, 4, 4));
        return halves;
    }

    /** Some bits of each byte: as they are, inverted, reversed, and both. */
    private static List<byte[]> wirings(byte[] image, int lowestBit, int bits) {
        int mask = (1 << bits) - 1;
        List<byte[]> wirings = new ArrayList<>();
        for (boolean reversed : List.of(false, true)) {
            for (int inversion : List.of(0, mask)) {
                byte[] values = new byte[image.length];
                for (int address = 0; address < image.length; address++) {
                    int value = image[address] >> lowestBit & mask ^ inversion;
                    values[address] = (byte) (reversed ? Integer.reverse(value) >>> Integer.SIZE - bits : value);
                }
                wirings.add(values);
            }
        }
        return wirings;
    }

    private static byte[] joined(byte[] high, byte[] low) {
        byte[] words = new byte[high.length];
        for (int address = 0; address < words.length; address++) {
            words[address] = (byte) (high[address] << 4 | low[address]);
        }
        return words;
    }

    /**
     * A sign of a bad dump, or of a wrong reading of ours: a command that meets an unknown word or cannot end. It is
     * worded to follow the file's name.
     */
    static Optional<String> flaw(byte[] words) {
        for (int rw = 0; rw < Microprogram.SIZE; rw++) {
            int[] reached = reachable(words, Microprogram.entry(rw, origin(words) + RECEIVER.length));
            for (int address : reached) {
                if (!MicroInstruction.isListed(words[address] & 0xFF)) {
                    return Optional.of("has " + Hex.octet(words[address] & 0xFF) + " at address " + Hex.octet(address)
                            + ", which is none of the manual's instructions");
                }
            }
            if (IntStream.of(reached).noneMatch(address -> words[address] == MicroInstruction.RESET.code())) {
                return Optional.of("never ends the command with CB " + (rw >> 7) + (rw >> 6 & 1) + " and code "
                        + Hex.octet(rw & MeraDisplay.CODE_BITS));
            }
        }
        return Optional.empty();
    }

    private static int[] reachable(byte[] words, int entry) {
        BitSet reached = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(entry));
        while (!open.isEmpty()) {
            int address = open.remove() & 0xFF;
            int word = words[address] & 0xFF;
            MicroInstruction instruction = MicroInstruction.of(word);
            if (!reached.get(address) && instruction != MicroInstruction.RESET) {
                open.add(instruction == MicroInstruction.JUMP ? MicroInstruction.jumpTarget(word) : address + 1);
                if (instruction.isTest()) {
                    open.add(address + MicroInstruction.SKIP);
                }
            }
            reached.set(address);
        }
        return reached.stream().toArray();
    }
}

/**
 * Turns hot guest code into JVM bytecode. Not public API. The Z80 finds the {@code TranslatorFactory} as a service, and then
 * lets the {@code Dispatcher} run its program.
 *
 * <p>No instruction is described here. The {@code Specializer} runs the interpreter's own bytecode with the opcode known
 * and all else unknown, and what is left over is the opcode's {@code Template}. The {@code Decoder} fills in an
 * instruction's address and operands, which gives its {@code Effect}. The {@code MethodPlanner} chooses which instructions
 * go into one method, {@code FlowAnalysis} finds what that method must check and keep, and the {@code MethodWriter} writes
 * it.
 *
 * <p>Where {@code UnstablePages} finds code changing too often for that to pay, the {@code HandlerTable} runs it by
 * handlers, one for each opcode, which are made from the same templates. {@code HandlerChains} joins
 * those that often follow each other.
 */
@NullMarked
package org.afterglow.z80.translator;

import org.jspecify.annotations.NullMarked;

package io.cutnet.benchmarks.internal.sweep;

import io.cutnet.rules.internal.pipeline.Via;

/**
 * The measured cost of one gradient.
 *
 * @param size the steps, inputs or squarings of the program
 * @param flops those of the value and the gradient together
 */
public record Point(String family, int size, Via via, long primalFlops, long flops) {}

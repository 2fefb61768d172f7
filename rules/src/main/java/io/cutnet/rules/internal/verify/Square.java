package io.cutnet.rules.internal.verify;

import org.jspecify.annotations.Nullable;

/**
 * How often the two ways round a square of the paper's diagram give the same net, up to σ and the
 * non-exponential cuts. The paper conjectures that they always do.
 *
 * @param smallestOpen the source of the smallest program found for which they do not, or null if
 *     there is none short enough to shrink
 */
public record Square(String name, int tried, int closed, @Nullable String smallestOpen) {}

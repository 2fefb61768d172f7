package io.cutnet.calculus.internal.typing;

import io.cutnet.calculus.internal.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * What makes a term unsafe.
 *
 * @param place where it is, unless the term has no source
 */
public record Hazard(String reason, Source.@Nullable Location place) {}

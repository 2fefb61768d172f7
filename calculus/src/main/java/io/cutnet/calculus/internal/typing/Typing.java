package io.cutnet.calculus.internal.typing;

import io.cutnet.calculus.internal.term.Type;

/**
 * What the type checker finds out about a well-typed program.
 *
 * @param workload the paper's static bound on the flops of a safe term under safe reduction
 * @param safe whether no {@code !} holds work and no additive pair shares a non-ground variable
 */
public record Typing(Type type, long workload, boolean safe) {}

package io.cutnet.rules.internal.pipeline;

import io.cutnet.calculus.internal.paper.Stage;

/** A step of a {@link Route}, and the stage that it led to. */
public record Stop(String step, Stage stage) {}

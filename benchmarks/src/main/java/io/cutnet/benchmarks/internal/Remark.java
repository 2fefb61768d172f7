package io.cutnet.benchmarks.internal;

/**
 * What a reader of the measurements should know, such as that a mode crashed and does not count.
 *
 * @param isFailure whether it leaves the contender without a measurement
 */
public record Remark(String workload, String contender, String message, boolean isFailure) {}

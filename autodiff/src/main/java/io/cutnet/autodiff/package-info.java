/**
 * Derivatives of Java functions and formulas, found by rewriting nets and compiled to kernels.
 * Start at {@link io.cutnet.autodiff.RealFunction}; for a sum over data, at {@link
 * io.cutnet.autodiff.DataSum}.
 */
package io.cutnet.autodiff;

package org.fulgur.analysis;

/**
 * A self-diffusion coefficient: a sixth of the slope of the mean-square displacement.
 *
 * @param coefficient the coefficient, in Å²/ps or reduced units
 * @param error its standard error from the scatter between eight groups of atoms; NaN with a single
 *     atom
 * @param from the shortest lag time of the fit
 * @param to the longest lag time of the fit
 */
public record Diffusion(double coefficient, double error, double from, double to) {}

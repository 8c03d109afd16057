package org.fulgur.internal.engine;

/**
 * What changes as a system moves.
 *
 * @param cell the vectors a, b and c, one after the other, in any orientation and handedness
 * @param positions unwrapped, and relative to the cell's origin
 * @param velocities of every atom
 */
public record Configuration(double[] cell, double[] positions, double[] velocities) {}

package org.fulgur.validation.internal.reference;

/**
 * Atom i and an image of atom j.
 *
 * @param image how many of each cell vector lead from j's unwrapped position to the image
 * @param separation the vector from i to the image
 * @param distance its length
 */
public record Pair(int i, int j, int[] image, double[] separation, double distance) {}

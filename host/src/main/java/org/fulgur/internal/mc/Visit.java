package org.fulgur.internal.mc;

/**
 * Some turns in some squares. Each is a Metropolis move of a random atom, and squares of one colour
 * do not feel each other, so a visit to one colour obeys detailed balance.
 *
 * @param firstPhase the first of the board's colours, in their order for this sweep
 * @param phases how many colours, one after the other
 * @param firstSquare the first among the squares of a colour
 * @param squares how many of them
 * @param slice which part of each square's turns
 * @param slices into how many parts the turns are cut
 */
public record Visit(
    int firstPhase, int phases, int firstSquare, int squares, int slice, int slices) {}

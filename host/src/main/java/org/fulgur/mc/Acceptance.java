package org.fulgur.mc;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * How the moves of the latest Monte Carlo run fared since its equilibration ended, or so far if it
 * has not. A share of no attempts is 0.
 *
 * @param sweeps how many sweeps are counted
 * @param equilibrated whether they were all taken with frozen step sizes
 * @param moves the share of single-atom moves that passed their own test
 * @param movesBySpecies the same by the name of each species
 * @param stepSizes each species' longest move along a cell vector
 * @param volumeMoves the share of accepted volume moves, at constant pressure
 * @param blocks the share of accepted blocks, in exact Monte Carlo
 * @param blockLength the mean number of trial moves in those blocks
 * @param squaredDisplacement the sum of the squared lengths of all moves that stand
 * @param energyChange the sum of the energy changes of all moves that stand, volume moves included
 */
public record Acceptance(
    long sweeps,
    boolean equilibrated,
    double moves,
    Map<String, Double> movesBySpecies,
    Map<String, Double> stepSizes,
    OptionalDouble volumeMoves,
    OptionalDouble blocks,
    OptionalDouble blockLength,
    double squaredDisplacement,
    double energyChange) {

  /** Copies the maps, and keeps their order. */
  public Acceptance {
    movesBySpecies = Collections.unmodifiableMap(new LinkedHashMap<>(movesBySpecies));
    stepSizes = Collections.unmodifiableMap(new LinkedHashMap<>(stepSizes));
  }
}

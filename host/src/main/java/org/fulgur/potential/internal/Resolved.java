package org.fulgur.potential.internal;

import java.util.List;
import org.fulgur.internal.engine.PairModel;

/**
 * A force field applied to one structure.
 *
 * @param model the interactions, with the structure's species as types
 * @param charges each atom's charge; all 0 without a Coulomb sum
 * @param notices sentences for the user about what was assumed or looks doubtful
 */
public record Resolved(PairModel model, double[] charges, List<String> notices) {}

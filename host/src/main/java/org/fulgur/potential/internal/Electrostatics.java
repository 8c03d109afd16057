package org.fulgur.potential.internal;

import java.util.List;
import org.fulgur.Units;
import org.fulgur.cutoff.DistanceFunction;
import org.fulgur.potential.Coulomb;
import org.fulgur.potential.Wolf;
import org.fulgur.structure.Structure;

/**
 * What a Coulomb method adds to a pair model, for unit charges and without Coulomb's constant.
 *
 * @param pair the term that engines sum over neighbours, of finite range
 * @param whole the whole Coulomb energy of two atoms, from which cores are found: the pair term of
 *     a Wolf sum, or 1/r where a reciprocal sum adds the rest
 * @param self the factor of Σ qi²
 */
record Electrostatics(DistanceFunction pair, DistanceFunction whole, double self) {

  /** Resolves a method for a structure. */
  static Electrostatics of(Coulomb method, Units units, Structure structure, List<String> notices) {
    Wolf wolf = (Wolf) method;
    boolean oxide =
        units == Units.METAL && structure.species().stream().anyMatch(s -> s.name().equals("O"));
    if (wolf.followsDampingLaw() && wolf.bondLength().isEmpty() && !oxide) {
      notices.add(
          "The Wolf damping of "
              + Figures.of(wolf.damping(), 4)
              + " assumes silica's bond length of 1.6. Give this system's bond length or a damping.");
    }
    DistanceFunction pair = wolf.pairTerm();
    return new Electrostatics(pair, pair, wolf.selfTerm());
  }
}

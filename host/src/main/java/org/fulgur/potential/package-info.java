/** Pair potentials, the Coulomb sum, and the force fields that are made of them. */
package org.fulgur.potential;

package org.fulgur.potential;

/** A method of summing the Coulomb energy. Its {@code toString} gives the resolved settings. */
public sealed interface Coulomb permits Ewald, Wolf {}

package org.fulgur.io.internal;

/**
 * What a file says about a kind of atom.
 *
 * @param number the type, counted from 1, or 0 without one
 * @param label a symbol or name, or empty without one
 * @param mass the mass, or NaN without one
 */
record Kind(long number, String label, double mass) {}

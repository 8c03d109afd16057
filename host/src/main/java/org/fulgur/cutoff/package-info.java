/** The ways to bring a pair energy to zero at a finite distance. */
package org.fulgur.cutoff;

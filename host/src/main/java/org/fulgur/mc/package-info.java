/** Descriptions of Metropolis Monte Carlo, and what it reports. */
package org.fulgur.mc;

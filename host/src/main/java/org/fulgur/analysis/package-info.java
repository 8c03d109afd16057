/**
 * Structure and dynamics from a series of configurations, and statistics of time series.
 *
 * <p>{@link org.fulgur.analysis.StructureAnalysis} and {@link org.fulgur.analysis.MotionAnalysis}
 * take configurations one at a time, from a simulation or a file, and give their results as {@link
 * org.fulgur.analysis.Table}s.
 */
package org.fulgur.analysis;

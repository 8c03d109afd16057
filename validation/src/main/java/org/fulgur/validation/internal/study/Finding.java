package org.fulgur.validation.internal.study;

/**
 * One claim of the paper beside our result.
 *
 * @param claim what is compared
 * @param paper what the paper says
 * @param ours what was measured, with one standard error where it has one
 * @param verdict computed from the two
 * @param reason why the verdict is not "agrees"; empty if it is
 */
public record Finding(String claim, String paper, String ours, Verdict verdict, String reason) {}

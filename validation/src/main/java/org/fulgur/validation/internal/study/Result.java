package org.fulgur.validation.internal.study;

import java.util.ArrayList;
import java.util.List;

/** What one part of the study found, as plain data. */
public final class Result {
  private static final String NOISY = "The uncertainty is too large to decide.";

  private final List<String> method = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();
  private final List<Sheet> sheets = new ArrayList<>();

  Result() {}

  void describe(String paragraph) {
    method.add(paragraph);
  }

  /** Adds a finding, with the explanation that applies only if it differs. */
  void judge(String claim, String paper, String ours, Verdict verdict, String ifDifferent) {
    String reason =
        switch (verdict) {
          case AGREES -> "";
          case DIFFERS -> ifDifferent;
          case UNRESOLVED -> NOISY;
        };
    findings.add(new Finding(claim, paper, ours, verdict, reason));
  }

  /** Adds a finding that cannot be decided for a reason other than noise. */
  void leaveOpen(String claim, String paper, String ours, String reason) {
    findings.add(new Finding(claim, paper, ours, Verdict.UNRESOLVED, reason));
  }

  Figure figure(String name, String xLabel, String yLabel, Figure.Scale scale, String caption) {
    Figure figure = new Figure(name, xLabel, yLabel, scale, caption);
    figures.add(figure);
    return figure;
  }

  Sheet sheet(String name, String caption, String... header) {
    Sheet sheet = new Sheet(name, caption, List.of(header), new ArrayList<>());
    sheets.add(sheet);
    return sheet;
  }

  /** Returns paragraphs on how the numbers were found. */
  public List<String> method() {
    return List.copyOf(method);
  }

  /** Returns the paper's claims beside our results. */
  public List<Finding> findings() {
    return List.copyOf(findings);
  }

  /** Returns the plots. */
  public List<Figure> figures() {
    return List.copyOf(figures);
  }

  /** Returns the tables. */
  public List<Sheet> sheets() {
    return List.copyOf(sheets);
  }
}

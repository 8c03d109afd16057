package org.fulgur.io.internal;

import java.util.Locale;

/** A cursor over the tokens of CIF 1.1: bare words, quoted strings and text fields. */
final class CifTokens {
  private final Lines lines;
  private String line = "";
  private int at;
  private String text = "";
  private boolean quoted;
  private boolean ended;

  CifTokens(Lines lines) {
    this.lines = lines;
  }

  boolean ended() {
    return ended;
  }

  String text() {
    return text;
  }

  /** Returns the token in lower case, with the dot of newer tags as '_'; a string gives "". */
  String keyword() {
    return quoted || ended ? "" : text.toLowerCase(Locale.ROOT).replace('.', '_');
  }

  boolean isTag() {
    return !ended && !quoted && text.startsWith("_");
  }

  boolean isValue() {
    return !ended && (quoted || !(isTag() || startsWith("loop_") || startsWith("data_")));
  }

  void advance() {
    while (true) {
      while (at < line.length() && Lines.isSpace(line.charAt(at))) {
        at++;
      }
      if (at < line.length() && line.charAt(at) != '#') {
        word();
        return;
      }
      if (!lines.nextRaw()) {
        ended = true;
        return;
      }
      line = lines.text();
      at = 0;
      if (line.startsWith(";")) {
        textField();
        return;
      }
    }
  }

  private boolean startsWith(String prefix) {
    return text.regionMatches(true, 0, prefix, 0, prefix.length());
  }

  /** A quote closes a string only before white space. */
  private void word() {
    char first = line.charAt(at);
    quoted = first == '\'' || first == '"';
    int start = at++;
    while (at < line.length()
        && !(Lines.isSpace(line.charAt(at)) && (!quoted || isClosed(start, first)))) {
      at++;
    }
    if (quoted && !isClosed(start, first)) {
      throw lines.error(
          "the quote before " + Lines.quote(line.substring(start + 1)) + " is not closed");
    }
    text = quoted ? line.substring(start + 1, at - 1) : line.substring(start, at);
  }

  private boolean isClosed(int start, char quote) {
    return at > start + 1 && line.charAt(at - 1) == quote;
  }

  /** Keeps the first line with content, since no field that is used here has more. */
  private void textField() {
    long opened = lines.lineNumber();
    quoted = true;
    text = "";
    line = line.substring(1);
    do {
      text = text.isEmpty() ? line.strip() : text;
      if (!lines.nextRaw()) {
        throw lines.errorAt(opened, "the text field is not closed by ';'. The file may be cut off");
      }
      line = lines.text();
    } while (!line.startsWith(";"));
    at = 1;
  }
}

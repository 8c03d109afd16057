package org.fulgur.validation.internal.study;

import java.util.List;

/**
 * A table of results.
 *
 * @param name suits a file
 * @param caption what it holds
 * @param header the names of the columns
 * @param rows text and numbers
 */
public record Sheet(String name, String caption, List<String> header, List<List<Object>> rows) {
  void add(Object... cells) {
    rows.add(List.of(cells));
  }
}

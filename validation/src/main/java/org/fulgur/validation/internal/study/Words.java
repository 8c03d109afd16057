package org.fulgur.validation.internal.study;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers in sentences, whatever the locale. */
final class Words {
  private Words() {}

  @SuppressWarnings("AnnotateFormatMethod")
  static String of(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Lists round numbers without trailing zeros. */
  static String list(double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(", "));
  }
}

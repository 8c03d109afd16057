package org.fulgur.analysis;

import java.util.ArrayList;
import java.util.List;
import org.fulgur.InputException;

/** Named columns of equal length. The first column is the variable that the others depend on. */
public final class Table {
  private final List<String> names;
  private final List<double[]> columns;

  private Table(List<String> names, List<double[]> columns) {
    this.names = List.copyOf(names);
    this.columns = List.copyOf(columns);
  }

  /** Creates a table of one column. */
  public static Table of(String name, double[] values) {
    return new Table(List.of(name), List.of(values.clone()));
  }

  /** Returns this table with one more column. */
  public Table with(String name, double[] values) {
    if (values.length != rows()) {
      throw new InputException(
          "Column " + name + " has " + values.length + " rows, but the table has " + rows() + ".");
    }
    List<String> moreNames = new ArrayList<>(names);
    List<double[]> moreColumns = new ArrayList<>(columns);
    moreNames.add(name);
    moreColumns.add(values.clone());
    return new Table(moreNames, moreColumns);
  }

  /** Returns the names of the columns, in order. */
  public List<String> names() {
    return names;
  }

  /** Returns the number of rows. */
  public int rows() {
    return columns.get(0).length;
  }

  /** Returns the column at an index, which starts at 0. */
  public double[] column(int index) {
    return columns.get(index).clone();
  }

  /** Returns the first column of a name. */
  public double[] column(String name) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new InputException("The table has no column " + name + ", only " + names + ".");
    }
    return column(index);
  }
}

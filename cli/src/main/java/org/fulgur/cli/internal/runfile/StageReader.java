package org.fulgur.cli.internal.runfile;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.fulgur.cli.internal.run.RunPlan.PlannedStage;
import org.fulgur.cli.internal.run.Stage;
import org.fulgur.potential.ForceField;

/** Reads a [[stage]]. A new kind of stage is a {@link Stage}, its reader, and a line here. */
final class StageReader {
  private record Kind(
      String name, List<String> keys, BiFunction<Table, ForceField, Stage> reader) {}

  /** The first is the default. */
  private static final List<Kind> KINDS =
      List.of(
          new Kind("md", MdReader.KEYS, (table, field) -> MdReader.read(table, field.units())),
          new Kind("mc", McReader.KEYS, McReader::read),
          new Kind(
              "minimize",
              MinimizeReader.KEYS,
              (table, field) -> MinimizeReader.read(table, field.units())));

  private StageReader() {}

  static void checkKeys(Table table) {
    List<String> own = kind(table).keys();
    table.allow(Stream.concat(Stream.of("kind", "name"), own.stream()).toList());
  }

  static PlannedStage read(Table table, ForceField field) {
    checkKeys(table);
    Kind kind = kind(table);
    Stage stage = kind.reader().apply(table, field);
    String name = table.or("name", table::text, stage.label());
    if (name.isBlank() || name.length() > 40 || name.chars().anyMatch(Character::isISOControl)) {
      throw table.refuse("name", "must be one line of 1 to 40 characters");
    }
    return new PlannedStage(name, kind.name(), stage, table.resolved());
  }

  private static Kind kind(Table table) {
    List<String> names = KINDS.stream().map(Kind::name).toList();
    return KINDS.get(names.indexOf(table.choiceOrFirst("kind", names)));
  }
}

package org.fulgur.validation.internal.check;

import static org.fulgur.validation.internal.check.Errors.largest;
import static org.fulgur.validation.internal.check.Errors.minus;
import static org.fulgur.validation.internal.check.Errors.ratio;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fulgur.internal.engine.Descent;
import org.fulgur.internal.engine.Descent.Move;
import org.fulgur.internal.engine.Descent.Sums;
import org.fulgur.internal.engine.Engine;
import org.fulgur.internal.jvm.JavaDescent;

/**
 * The sums and the move of a minimiser, against their Java twin. Both take the device's forces,
 * which {@link ForceCheck} answers for.
 */
public final class DescentCheck implements Check {
  /** Creates the check. */
  public DescentCheck() {}

  @Override
  public List<Row> run(Comparison comparison) {
    Engine tested = comparison.tested();
    double[] forces = tested.forces();
    double[] moves = new double[forces.length];
    Descent twin = new JavaDescent(() -> forces, by -> Arrays.setAll(moves, k -> by[k]));
    double[] headings = comparison.start().velocities();
    twin.setHeadings(headings);
    tested.descent().setHeadings(headings);

    double tolerance = 1.1 * Errors.rms(Errors.lengths(forces, forces.length / 3));
    Sums found = tested.descent().sums(tolerance);
    Sums expected = twin.sums(tolerance);
    double powerScale = Math.sqrt(expected.force2() * expected.heading2());
    double sums =
        largest(
            ratio(found.power() - expected.power(), powerScale),
            ratio(found.heading2() - expected.heading2(), expected.heading2()),
            ratio(found.force2() - expected.force2(), expected.force2()),
            found.unsettled() - expected.unsettled());

    // The limit holds back the faster atoms only.
    double time = 0.1 / largest(headings);
    double push = tolerance > 1e-3 ? 0.3 * largest(headings) / largest(forces) : 0;
    Move move = new Move(0.8, push, time, 0.3 * time, 0.06);
    double[] before = tested.configuration().positions();
    tested.descent().move(move);
    twin.move(move);
    double[] after = tested.configuration().positions();
    double[] missed =
        IntStream.range(0, after.length)
            .mapToDouble(k -> after[k] - before[k] - moves[k])
            .toArray();
    double turned = largest(minus(tested.descent().headings(), twin.headings()));
    double error = largest(largest(missed) / largest(moves), turned / largest(twin.headings()));
    return List.of(
        new Row("minimiser's sums", sums, comparison.tolerances().energy(), "relative"),
        new Row("minimiser's move", error, comparison.tolerances().force(), "relative"));
  }
}

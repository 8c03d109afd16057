package org.fulgur.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fulgur.Device;
import org.fulgur.Units;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.potential.Ewald;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.Wolf;
import org.fulgur.structure.Cell;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Species;
import org.fulgur.structure.Structure;
import org.junit.jupiter.api.Test;

class WolfAuditTest {
  /** 512 ions, 2.5 Å apart. */
  private static final Structure SALT =
      Crystals.rockSalt(Species.of("Na"), Species.of("Cl"), 5).replicate(4, 4, 4);

  /** Audits ions of the charges ±1, plus an excess whose mean is taken away. */
  private static WolfAudit audit(Structure salt, IntToDoubleFunction excess) {
    int[] types = salt.types();
    double[] charges =
        IntStream.range(0, types.length)
            .mapToDouble(i -> 1 - 2 * types[i] + excess.applyAsDouble(i))
            .toArray();
    double mean = Arrays.stream(charges).average().orElseThrow();
    return WolfAudit.of(
        Device.named("java"),
        salt.withCharges(Arrays.stream(charges).map(q -> q - mean).toArray()),
        ForceField.of(Units.METAL).withCoulomb(Ewald.of(1e-5)));
  }

  /** The errors of the Madelung constant at rc = 4 a0 come from an independent lattice sum. */
  @Test
  void measuresRockSaltAndRecommendsASmoothSum() {
    WolfAudit audit = audit(SALT, i -> 0);
    assertThat(audit.bondLength()).isCloseTo(2.5, within(1e-12));
    assertThat(audit.warnings()).isEmpty();
    List<WolfAudit.Deviation> scan =
        List.of(
                Cutoff.shiftedPotential(10),
                Cutoff.stillingerWeber(2, 10),
                Cutoff.polynomial(3, 20))
            .stream()
            .map(cutoff -> Wolf.of(cutoff).withBondLength(2.5).withDampingLaw(1, 0.25))
            .map(audit::measure)
            .toList();
    assertThat(-1.74756 * scan.get(0).energy()).isCloseTo(8.9e-5, within(1e-6));
    assertThat(-1.74756 * scan.get(1).energy()).isCloseTo(-1.9e-3, within(5e-5));
    assertThat(audit.recommend(scan, 0.15)).contains(scan.get(2));
    assertThat(audit.recommend(scan.subList(0, 2), 0.15)).isEmpty();
  }

  /**
   * An independent lattice sum gives poly3 a pressure error of −2.3e-4 |U|/V at 16.5 Å, but of
   * −7.9e-4 at 17.75 Å. That of sw2 falls steadily from −1.3e-4 at 17 Å.
   */
  @Test
  void passesOverACutoffAtWhichTheErrorMerelyChangesSign() {
    WolfAudit audit = audit(SALT, i -> 0);
    List<WolfAudit.Deviation> scan =
        Stream.of(Cutoff.polynomial(3, 16.5), Cutoff.stillingerWeber(2, 17))
            .map(cutoff -> Wolf.of(cutoff).withBondLength(2.5).withDampingLaw(1.2, 0.5))
            .map(audit::measure)
            .toList();
    double scale = -audit.exactEnergy() / SALT.cell().volume() * 1.602176634e6;
    assertThat(scan.get(0).energy()).isCloseTo(1.6e-4, within(1e-5));
    assertThat(scan.get(0).pressure() / scale).isCloseTo(-2.3e-4, within(1e-5));
    assertThat(audit.recommend(scan, 0.15)).contains(scan.get(1));
  }

  @Test
  void warnsOfASlab() {
    WolfAudit audit = audit(SALT.withCell(Cell.orthorhombic(20, 20, 35)), i -> 0);
    assertThat(audit.warnings()).singleElement().asString().contains("vacuum");
    Wolf sum = Wolf.of(Cutoff.polynomial(3, 15));
    assertThat(audit.recommend(List.of(new WolfAudit.Deviation(sum, 0, 0, 0)), 1)).isEmpty();
  }

  @Test
  void warnsOfSeparatedCharge() {
    double[] at = SALT.positions();
    assertThat(audit(SALT, i -> at[3 * i] < 9 ? 0.05 : -0.05).warnings())
        .singleElement()
        .asString()
        .contains("separated", "wavelength of 20");
  }

  @Test
  void warnsOfRandomChargesButNotOfRandomDipoles() {
    Random random = new Random(1);
    assertThat(audit(SALT, i -> 0.3 * random.nextGaussian()).warnings())
        .singleElement()
        .asString()
        .contains("statistically");
    double[] shaken =
        Arrays.stream(SALT.positions()).map(x -> x + 0.2 * random.nextGaussian()).toArray();
    assertThat(audit(SALT.withPositions(shaken), i -> 0).warnings()).isEmpty();
  }
}

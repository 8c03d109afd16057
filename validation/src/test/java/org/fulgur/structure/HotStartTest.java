package org.fulgur.structure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fulgur.Device;
import org.fulgur.Simulation;
import org.fulgur.md.Dynamics;
import org.fulgur.potential.ForceFields;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A random mixture holds no stored energy that would overheat or wreck the start of a melt. */
class HotStartTest {
  static Stream<Arguments> melts() {
    return Stream.of(
        Arguments.of("bks", Map.of("SiO2", 1.0), 2.2),
        Arguments.of("pedone", Map.of("SiO2", 75.0, "Na2O", 25.0), 2.43),
        Arguments.of("shik", Map.of("SiO2", 60.0, "Al2O3", 15.0, "CaO", 25.0), 2.7));
  }

  @ParameterizedTest
  @MethodSource("melts")
  void staysNearItsTemperature(String preset, Map<String, Double> composition, double density) {
    Structure start = Mixtures.random(composition, 120, density, 1);
    List<Double> temperatures = new ArrayList<>();
    try (var simulation = Simulation.on(Device.reference(), start, ForceFields.named(preset), 1)) {
      simulation.every(5, state -> temperatures.add(state.temperature()));
      simulation.run(Dynamics.nvt(6000).timestep(0.0016), 40);
    }
    assertThat(temperatures).hasSizeGreaterThan(7).allMatch(kelvin -> kelvin < 7500);
  }
}

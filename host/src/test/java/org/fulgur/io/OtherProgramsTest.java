package org.fulgur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.fulgur.structure.Structure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** LAMMPS, ASE and MDAnalysis read what Fulgur writes, and Fulgur reads what they write. */
class OtherProgramsTest {
  @TempDir Path folder;

  private final Structure first = Samples.movingQuartz(1);
  private final Structure second = Samples.movingQuartz(2);

  private void writeAll() {
    for (String name : List.of("a.data", "a.cif", "a.vasp")) {
      Structures.write(folder.resolve(name), first);
    }
    for (String name : List.of("t.dump", "t.xyz", "t.dcd")) {
      try (var writer = TrajectoryWriter.create(folder.resolve(name))) {
        writer.write(new Frame(0, 0, first));
        writer.write(new Frame(50, 0.1, second));
      }
    }
  }

  private void run(String script, String... command) throws Exception {
    Files.writeString(folder.resolve("script"), script);
    Path log = folder.resolve("output");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  private double[] numbers(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name)).stream()
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @Test
  void lammps() throws Exception {
    writeAll();
    run(
        """
        units metal
        atom_style charge
        read_data a.data
        write_data back.data
        write_dump all custom back.dump id type mass q xs ys zs ix iy iz vx vy vz modify format float %.17g
        read_dump t.dump 50 x y z vx vy vz box no wrapped no
        write_data second.data
        """,
        "lmp", "-in", "script");
    for (String name : List.of("back.data", "back.dump", "second.data")) {
      Structure expected = name.startsWith("back") ? first : second;
      double tolerance = name.startsWith("back") ? 1e-12 : 1e-8;
      Structure read = Structures.read(folder.resolve(name));
      assertThat(Samples.names(read)).isEqualTo(Samples.names(expected));
      assertThat(read.cell().vectors()).containsExactly(expected.cell().vectors(), within(1e-13));
      assertThat(read.positions())
          .as(name)
          .containsExactly(expected.positions(), within(tolerance));
      assertThat(read.velocities().orElseThrow())
          .containsExactly(expected.velocities().orElseThrow(), within(tolerance));
      assertThat(read.charges().orElseThrow()).isEqualTo(expected.charges().orElseThrow());
    }
  }

  @Test
  void aseAndMdanalysis() throws Exception {
    writeAll();
    run(
        """
        import ase.io, ase.units, numpy, MDAnalysis
        def save(name, values):
            numpy.savetxt(name, numpy.ravel(values))
        for name, kind in [("t.xyz", "extxyz"), ("t.dump", "lammps-dump-text")]:
            atoms = ase.io.read(name, index=1, format=kind)
            assert atoms.get_chemical_formula() == "O48Si24"
            save(name + ".ase", atoms.positions)
            save(name + ".cell", atoms.cell[:])
            save(name + ".v", atoms.get_velocities() * 1000 * ase.units.fs)
        save("charges", ase.io.read("t.xyz").get_initial_charges())
        atoms.set_masses(atoms.get_masses())  # ASE has its own table of weights.
        for name in ["back.xyz", "back.cif", "back.vasp"]:
            ase.io.write(name, atoms)
        atoms = ase.io.read("a.data", format="lammps-data", style="charge", sort_by_id=True)
        # Older versions of ASE keep the image flags apart.
        save("a.data.ase", atoms.positions + atoms.arrays.get("travel", numpy.zeros(3)) @ atoms.cell[:])
        for name in ["a.cif", "a.vasp"]:
            atoms = ase.io.read(name)
            assert atoms.get_chemical_formula() == "O48Si24"
            save(name + ".cell", atoms.cell[:])
        for name, kind in [("t.dump", "LAMMPSDUMP"), ("t.dcd", "DCD"), ("t.xyz", "XYZ")]:
            u = MDAnalysis.Universe("a.data", name, format=kind, atom_style="id type charge x y z")
            assert len(u.trajectory) == 2
            frame = u.trajectory[1]
            save(name + ".mda", frame.positions)
            if kind != "XYZ":
                save(name + ".box", frame.dimensions)
            if kind == "DCD":
                save("time", frame.time)
                u.atoms.write("back.dcd")
        """,
        "/usr/bin/python3",
        "script");
    for (String name : List.of("t.xyz", "t.dump")) {
      assertThat(numbers(name + ".ase")).containsExactly(second.positions(), within(1e-8));
      assertThat(numbers(name + ".v"))
          .containsExactly(second.velocities().orElseThrow(), within(1e-6));
    }
    assertThat(numbers("charges")).isEqualTo(second.charges().orElseThrow());
    assertThat(numbers("a.data.ase")).containsExactly(first.positions(), within(1e-12));
    for (String name : List.of("t.xyz", "t.dump", "a.cif", "a.vasp")) {
      assertThat(numbers(name + ".cell")).containsExactly(first.cell().vectors(), within(1e-12));
    }
    for (String name : List.of("t.dump", "t.dcd", "t.xyz")) {
      assertThat(numbers(name + ".mda")).containsExactly(second.positions(), within(1e-5));
    }
    for (String name : List.of("t.dump", "t.dcd")) {
      assertThat(numbers(name + ".box"))
          .containsExactly(new double[] {9.832, 9.832, 10.8108, 90, 90, 120}, within(1e-4));
    }
    assertThat(numbers("time")[0]).isCloseTo(0.1, within(1e-6));
    for (String name : List.of("back.xyz", "back.vasp", "back.dcd")) {
      Structure read =
          Structures.read(folder.resolve(name), ReadOptions.defaults().withTopology(first));
      assertThat(Samples.names(read)).isEqualTo(Samples.names(second));
      assertThat(read.positions()).containsExactly(second.positions(), within(1e-5));
      assertThat(read.cell().vectors()).containsExactly(second.cell().vectors(), within(1e-5));
    }
    assertThat(Structures.read(folder.resolve("back.xyz")).velocities().orElseThrow())
        .containsExactly(second.velocities().orElseThrow(), within(1e-6));
    assertThat(Structures.read(folder.resolve("back.cif")).counts()).containsExactly(24, 48);
  }
}

package org.fulgur.io.internal;

import java.io.IOException;
import java.util.stream.IntStream;
import org.fulgur.structure.Structure;

/** Writes POSCAR and CIF, which hold the cell, the species and fractional coordinates. */
final class CrystalWriter {
  private CrystalWriter() {}

  /** Writes the atoms grouped by species, as VASP needs them. */
  static void poscar(TextOut out, Structure structure) throws IOException {
    out.line("POSCAR from Fulgur\n1.0");
    for (int row = 0; row < 3; row++) {
      out.vector(structure.cell().vectors(), row).end();
    }
    int[] counts = structure.counts();
    int[] present = IntStream.range(0, counts.length).filter(type -> counts[type] > 0).toArray();
    for (int type : present) {
      out.word(structure.species().get(type).name());
    }
    out.end();
    for (int type : present) {
      out.integer(counts[type]);
    }
    out.end();
    out.line("Direct");
    int[] types = structure.types();
    double[] fractions = structure.cell().toFractional(structure.positions());
    for (int type : present) {
      for (int atom = 0; atom < types.length; atom++) {
        if (types[atom] == type) {
          out.vector(fractions, atom).end();
        }
      }
    }
  }

  /** Writes every atom as a site of the space group P1. */
  static void cif(TextOut out, Structure structure) throws IOException {
    double[] lengths = structure.cell().lengths();
    double[] cosines = Lattices.cosines(structure.cell());
    out.line("data_fulgur");
    for (int k = 0; k < 3; k++) {
      out.word(CifReader.CELL.get(k)).real(lengths[k]).end();
    }
    for (int k = 0; k < 3; k++) {
      out.word(CifReader.CELL.get(3 + k)).real(Math.toDegrees(Math.acos(cosines[k]))).end();
    }
    out.line("_space_group_name_H-M_alt 'P 1'\n_space_group_IT_number 1");
    out.line("loop_\n_space_group_symop_operation_xyz\n'x, y, z'");
    out.line(
        "loop_\n_atom_site_label\n_atom_site_type_symbol\n"
            + String.join("\n", CifReader.POSITION));
    int[] types = structure.types();
    double[] fractions = structure.cell().toFractional(structure.positions());
    for (int atom = 0; atom < types.length; atom++) {
      String name = structure.species().get(types[atom]).name();
      out.word(name + (atom + 1)).word(name).vector(fractions, atom).end();
    }
  }
}

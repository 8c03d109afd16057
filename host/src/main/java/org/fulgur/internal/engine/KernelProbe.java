package org.fulgur.internal.engine;

/** What an OpenCL engine shows of its insides, so that validation can check single kernels. */
public interface KernelProbe {
  /** Receives one pair of the neighbour list. */
  interface PairVisitor {
    /**
     * Takes the pair of atom i and the image of atom j that lies at its unwrapped position plus a,
     * b and c times the cell vectors.
     */
    void visit(int i, int j, int a, int b, int c);
  }

  /** Returns whether the list holds each pair from both sides, and not once. */
  boolean listsPairsTwice();

  /** Visits every pair that the force kernel would evaluate now, those past the cutoff too. */
  void visitListedPairs(PairVisitor visitor);

  /** Returns the device's {@link Philox} blocks for the indices 0 to count − 1, four words each. */
  int[] randomWords(Stream stream, long step, int count);

  /** Returns the device's normals for the same blocks as {@link #randomWords}. */
  double[] randomNormals(Stream stream, long step, int count);
}

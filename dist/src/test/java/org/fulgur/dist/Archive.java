package org.fulgur.dist;

import java.nio.file.Path;

/** The distribution, unpacked outside the checkout. */
record Archive(Path home) {
  static final Path CHECKOUT = Path.of(System.getProperty("fulgur.root"));
  static final String VERSION = System.getProperty("fulgur.version");
  static final String NAME = "fulgur-" + VERSION;

  private static Archive shared;

  /** Returns a copy that tests only read. */
  static synchronized Archive shared() throws Exception {
    if (shared == null) {
      shared = unpack();
    }
    return shared;
  }

  static Archive unpack() throws Exception {
    Path folder = Scratch.folder();
    new Program(folder, "tar", "xpf", CHECKOUT.resolve("dist/target/" + NAME + ".tar.gz"))
        .succeed();
    return new Archive(folder.resolve(NAME));
  }

  Path launcher() {
    return home.resolve("bin/fulgur");
  }
}

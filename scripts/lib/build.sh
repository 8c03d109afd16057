# The launcher's build. Each state of the sources gets a folder of its own under target/launcher,
# so that a new build never changes the jars under a run in progress.
# The caller sets root, java and options.

# Prints a name for the present sources, their place and the Java that runs them.
fingerprint() {
  (
    cd "$root"
    echo "$root"
    cksum "$java"
    find pom.xml ./*/pom.xml ./*/src/main -type f -exec cksum {} + | LC_ALL=C sort
  ) | cksum | tr ' ' -
}

# Builds into the given folder, unless another launcher does so first.
build_once() {
  mkdir -p "$root/target/launcher" 2>/dev/null && [ -w "$root/target/launcher" ] ||
    fail "a build is needed, but $root/target is not writable. Run ./fulgur once as its owner."
  (
    lock "$root/target/launcher/lock"
    [ -d "$1" ] || build "$1"
  )
}

# Takes a lock that ends with the calling shell, however that ends. macOS has Perl but no flock.
lock() {
  exec 9>"$1"
  if command -v flock >/dev/null; then
    flock 9
  else
    perl -e 'open(my $file, ">&=", 9) or die; flock($file, 2) or die'
  fi
}

build() {
  local folder=$1 log=$root/target/launcher/build.log
  command -v mvn >/dev/null ||
    fail "a build is needed, but Maven was not found. Install it (Debian: apt-get install maven)."
  say "building (once for each change of the sources)"
  if ! (cd "$root" && mvn -q -B -Dmaven.test.skip=true package) </dev/null >"$log" 2>&1; then
    tail -n 40 "$log" >&2
    fail "the build failed; all of its output is in $log. It needs a JDK, 17 or later."
  fi
  rm -rf "$folder.part"
  mkdir "$folder.part"
  cp -R "$root/cli/target/fulgur-cli.jar" "$root/cli/target/lib" "$folder.part"
  mv "$folder.part" "$folder"
  share_classes "$folder"
  # A running JVM keeps its open jars, so old builds can go.
  find "$root/target/launcher" -mindepth 1 -maxdepth 1 -type d -mtime +30 -exec rm -rf {} +
}

# Archives the classes that a tiny run loads, which shortens every later start. It is optional.
share_classes() {
  local folder=$1
  if "$java" "${options[@]}" -XX:TieredStopAtLevel=1 "-XX:ArchiveClassesAtExit=$folder/classes.part" \
    -jar "$folder/fulgur-cli.jar" run "$root/scripts/lib/warm-up.toml" --device java \
    --out "$folder/warm-up" </dev/null >/dev/null 2>&1 && [ -f "$folder/classes.part" ]; then
    mv "$folder/classes.part" "$folder/classes.jsa"
  fi
  rm -rf "$folder/warm-up" "$folder/classes.part"
}

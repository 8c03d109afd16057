# The launcher's build. Each state of the sources gets a folder of its own under target/launcher,
# so that a new build never changes the jars under a run in progress.
# The caller sets root, java and options.

# Lists what a build reads, relative to the root.
sources() {
  (cd "$root" && find pom.xml ./*/pom.xml ./*/src/main -type f "$@")
}

# Prints a name for the present sources, their place and the Java that runs them.
fingerprint() {
  {
    echo "$root"
    cksum "$java"
    sources -exec cksum {} + | LC_ALL=C sort
  } | cksum | tr ' ' -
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

# Marks a build as in use until this process, which Java takes over, has ended.
hold() {
  exec 8<"$1/fulgur-cli.jar"
  ! command -v flock >/dev/null || flock -s 8 2>/dev/null || true
}

# Maven works on a copy, so that it meets neither stale classes nor a developer's own build.
build() {
  local folder=$1 log=$root/target/launcher/build.log copy=$root/target/launcher/.sources
  command -v mvn >/dev/null ||
    fail "a build is needed, but Maven was not found. Install it (Debian: apt-get install maven)."
  say "building (once for each change of the sources)"
  rm -rf "$copy"
  mkdir "$copy"
  sources -print | tar -C "$root" -cf - -T - | tar -C "$copy" -xf -
  if ! (cd "$copy" && mvn -q -B -Dfulgur.quick -Dmaven.test.skip=true package) </dev/null >"$log" 2>&1; then
    tail -n 40 "$log" >&2
    fail "the build failed; all of its output is in $log. It needs a JDK, 17 or later."
  fi
  mkdir "$copy/ready"
  mv "$copy/cli/target/fulgur-cli.jar" "$copy/cli/target/lib" "$copy/ready"
  remove_unused_builds
  mv "$copy/ready" "$folder"
  rm -rf "$copy"
  share_classes "$folder"
}

# Spares the last day's builds, in case the sources go back to one of them.
remove_unused_builds() {
  local old
  command -v flock >/dev/null || return 0
  find "$root/target/launcher" -mindepth 1 -maxdepth 1 -name '[0-9]*' -mtime +0 | while read -r old; do
    flock -n "$old/fulgur-cli.jar" rm -rf "$old" || true
  done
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

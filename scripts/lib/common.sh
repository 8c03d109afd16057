# Messages and package installation, for the launcher and the test scripts.

installer=

say() {
  echo "fulgur: $*" >&2
}

fail() {
  say "$@"
  exit 1
}

# Installs Debian packages: unasked as root, after asking at a terminal, and never with
# FULGUR_NO_INSTALL=1. The first argument says why. Returns whether they were installed.
# The variable installer may name a program that wraps the call of apt-get.
install_packages() {
  local reason=$1 answer as_root=(env DEBIAN_FRONTEND=noninteractive)
  shift
  [ "${FULGUR_NO_INSTALL:-0}" = 0 ] && command -v apt-get >/dev/null || return 1
  if [ "$(id -u)" != 0 ]; then
    [ -t 0 ] && [ -t 2 ] && command -v sudo >/dev/null || return 1
    read -r -p "fulgur: $reason Install $* with sudo apt-get? [y/N] " answer || return 1
    case $answer in
      [yY] | [yY][eE][sS]) as_root=(sudo "${as_root[@]}") ;;
      *) return 1 ;;
    esac
  fi
  say "$reason Installing $* (FULGUR_NO_INSTALL=1 forbids this)."
  # One unreachable source fails the update, while the others may still serve the packages.
  "${as_root[@]}" apt-get -qq update </dev/null >&2 || true
  "${as_root[@]}" ${installer:+"$installer"} apt-get -qq -y --no-install-recommends \
    -o DPkg::Lock::Timeout=300 install "$@" </dev/null >&2
}

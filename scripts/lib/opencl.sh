# The launcher's look for an OpenCL runtime, and its offer to install one.

# Returns whether a command line would use an OpenCL device.
wants_opencl() {
  case ${1:-help} in
    help | completion | info | convert | analyze | -*) return 1 ;;
  esac
  case " $* " in
    *" --help "* | *" --slurm "* | *" --gather "* | *" -h "* | *" --device"[\ =]"reference "* | *" --device"[\ =]"java "*) return 1 ;;
  esac
}

# Returns whether a driver is registered. Whoever points the loader elsewhere has made a choice.
has_opencl() {
  [ "$(uname -s)" != Linux ] || [ -n "${OCL_ICD_VENDORS:-}${OCL_ICD_FILENAMES:-}" ] ||
    compgen -G "${OPENCL_VENDOR_PATH:-/etc/OpenCL/vendors}/*.icd" >/dev/null
}

# Without a runtime the job goes on: Fulgur then takes its Java engine and says how to do better.
offer_pocl() {
  if install_packages "No OpenCL runtime was found." pocl-opencl-icd ocl-icd-libopencl1; then
    say "Installed PoCL, which runs OpenCL on the processor. A graphics card needs its maker's driver."
  else
    say "No OpenCL runtime was found, and PoCL was not installed."
  fi
}

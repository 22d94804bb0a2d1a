#!/usr/bin/env bash
# Installs the Debian packages that the tests need: a browser, independent readers and writers of our formats, and Slurm.
set -euo pipefail

packages=(chromium netcdf-bin gdal-bin python3-gdal python3-numpy python3-scipy python3-netcdf4 python3-h5py
  python3-pyfftw iproute2)
# slurm-wlm is only a name for slurmctld, slurmd and the clients that they bring.
services=(munge slurmctld slurmd)
packages+=("${services[@]}")

if ! command -v apt-get >/dev/null; then
  echo "No apt-get here. The tests need the equivalents of: ${packages[*]}" >&2
  exit 0
fi
missing=()
for package in "${packages[@]}"; do
  [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
done
if ((${#missing[@]})); then
  as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
  # The tests start daemons of their own. Services that were here before are left as they are.
  for service in "${services[@]}"; do
    [[ " ${missing[*]} " == *" $service "* ]] || continue
    "${as_root[@]}" service "$service" stop >/dev/null || true
    "${as_root[@]}" update-rc.d "$service" disable || true
  done
fi

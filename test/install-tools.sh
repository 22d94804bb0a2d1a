#!/usr/bin/env bash
# Installs the Debian packages that the tests need: a browser, and independent readers and writers of our formats.
set -euo pipefail

packages=(chromium netcdf-bin gdal-bin python3-gdal python3-numpy python3-scipy python3-netcdf4 python3-h5py)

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
fi

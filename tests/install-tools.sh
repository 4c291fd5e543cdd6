#!/bin/sh
# Installs the outside programs that the tests run on our output: Graphviz, NetworkX, Chromium and Mermaid.
# It is written for Debian, and does nothing when all of them are there.
set -eu
cd "$(dirname "$0")/tools"

has() { command -v "$1" >/dev/null; }

missing=""
has dot || missing="$missing graphviz"
has chromium || missing="$missing chromium"
has npm || missing="$missing nodejs npm"
/usr/bin/python3 -c 'import importlib.util as u; exit(not u.find_spec("networkx"))' 2>/dev/null || missing="$missing python3-networkx"

if [ -n "$missing" ]; then
  [ "$(id -u)" -eq 0 ] && sudo="" || sudo=sudo
  $sudo apt-get update -qq
  # shellcheck disable=SC2086
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
fi

if ! cmp -s package.json node_modules/.installed; then
  npm install --no-package-lock --ignore-scripts --no-audit --no-fund
  cp package.json node_modules/.installed
fi

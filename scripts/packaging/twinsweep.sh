#!/bin/sh
# What /usr/bin/twinsweep points at.
app="$(dirname "$(readlink -f "$0")")/twinsweep"

# Chromium refuses to start its sandbox as root. Everyone else keeps it.
if [ "$(id -u)" -eq 0 ]; then
  set -- --no-sandbox "$@"
fi

# Fatal errors only: Chromium's chatter would mix with the command's messages.
exec "$app" --log-level=3 "$@"

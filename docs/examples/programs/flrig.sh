#!/bin/sh
# Starts flrig on an IC-7300, with fresh settings in the current folder.
# Usage: flrig.sh RADIO_PORT XMLRPC_PORT [OPTION...]
set -e

# FLTK passes over the first three lines of a settings file.
settings() { printf ';\n;\n;\n[.]\n' && printf '%s\n' "$@"; }

settings xcvr_name:IC-7300 > flrig.prefs
# Rate number 6 is 19200 baud.
settings version:1.4.7 "xcvr_serial_port:$1" "xmlport:$2" comm_baudrate:6 comm_stopbits:1 comm_echo:1 \
  ptt_via_cat:1 > IC-7300.prefs
shift 2
exec flrig --config-dir "$PWD" "$@"

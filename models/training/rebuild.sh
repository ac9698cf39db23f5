#!/bin/sh
# Fetches and labels the data, trains both networks, and writes them into models/.
# Options go to train.py. DATA names a folder that already has the data.
set -eu
cd "$(dirname "$0")"
data=${DATA:-data}

[ -d .venv ] || python3 -m venv .venv
. .venv/bin/activate
pip install --quiet --requirement requirements.txt

python download.py --data "$data"
python label_names.py --data "$data"
python label_private.py --data "$data"
[ -f run/harm.json ] || python label_harm.py --data "$data"
python train.py --data "$data" "$@"
python export.py
python held_out.py --data "$data" > run/held-out.jsonl
python measure.py

"""Downloads the files of sources.json, each at its pinned commit, into a folder for --data."""

import argparse
import json
from pathlib import Path
from urllib.parse import quote
from urllib.request import urlopen

from corpus.sources import MANIFEST, location


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--list", action="store_true", help="print the addresses and fetch nothing")
    args = parser.parse_args()
    for source in json.loads(MANIFEST.read_text(encoding="utf-8")):
        address = "/".join((source["repo"], source["commit"], quote(source["path"])))
        url, target = f"https://raw.githubusercontent.com/{address}", args.data / location(source)
        print(url)
        if args.list or target.exists():
            continue
        target.parent.mkdir(parents=True, exist_ok=True)
        with urlopen(url, timeout=120) as response:
            target.write_bytes(response.read())


if __name__ == "__main__":
    main()

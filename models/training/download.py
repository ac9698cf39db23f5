"""Downloads the files of sources.json, each at its pinned commit, into a folder for --data."""

import argparse
import json
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import quote
from urllib.request import urlopen

from corpus.sources import MANIFEST, location


def fetch(url: str, target: Path, is_subset: bool) -> None:
    try:
        with urlopen(url, timeout=120) as response:
            content = response.read()
    except HTTPError as error:
        if error.code != 404 or not is_subset:
            raise
        print(f"{target} is a part of a larger file of that repository. Cut it out by hand.")
        return
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_bytes(content)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--list", action="store_true", help="print the addresses and fetch nothing")
    args = parser.parse_args()
    for source in json.loads(MANIFEST.read_text(encoding="utf-8")):
        for path in source.get("learn", []) + source.get("exclude", []):
            address = "/".join((source["repo"], source["commit"], quote(path)))
            url = f"https://raw.githubusercontent.com/{address}"
            print(url)
            target = args.data / location(source, path)
            if not args.list and not target.exists():
                fetch(url, target, source.get("subset", False))


if __name__ == "__main__":
    main()

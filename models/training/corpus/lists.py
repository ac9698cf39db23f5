"""Public lists of names and addresses, which fill the slots of templates."""

import re
from collections import defaultdict
from xml.etree import ElementTree

from corpus.sources import Sources

# Wikidata's names in these languages join the phrases of the same language.
LANGUAGES = ("es", "fr", "nl", "tr", "ko", "ja", "ru", "zh", "vi")
PLAIN = re.compile(r"[^{}|()\[\],]{2,40}")
REGIONS = "us usa u.s. uk u.k. america britain england europe asia africa earth eu"


def _table(sources: Sources, pattern: str) -> list[list[str]]:
    """These files have no quoting, so the csv module would misread them."""
    return [line.split("\t") for line in sources.texts(pattern)[0].split("\n")[1:] if line]


def country_names(sources: Sources) -> set[str]:
    rows = _table(sources, "countries.tsv")
    names = {name for row in rows for name in (*row[:2], *row[-1].split("|"))}
    return {name.lower() for name in names} | set(REGIONS.split())


def known_lists(sources: Sources) -> dict[str, list[str]]:
    def first_column(pattern: str, most: int = 12_000) -> list[str]:
        return [row[0] for row in _table(sources, pattern)[:most]]

    people = first_column("pantheon.tsv", 5000) + first_column("billboard-data/people.tsv", 4000)
    lists: dict[str, list[str]] = defaultdict(list)
    lists["renowned"] = [name for name in people if len(name.split()) == 2]
    lists["famous"] = people + first_column("lore-nexus/characters.tsv", 40_000)[::12]
    lists["chain"] = first_column("name-suggestion-index/data/brands.tsv")
    lists["software"] = first_column("simple-icons/data/brands.tsv")
    lists["university"] = first_column("universities.tsv")[::2]
    lists["typeface"] = first_column("data/families.tsv")
    for _, kind, fame, language, names in _table(sources, "X-FACTR/names.tsv"):
        if language in LANGUAGES and int(fame) >= 6 and kind in ("person", "company", "product"):
            name = min(names.split("|"), key=lambda name: "," in name)
            lists[f"{language}:{'famous' if kind == 'person' else 'chain'}"].append(name)
    return {name: list(filter(PLAIN.fullmatch, lines))[:12_000] for name, lines in lists.items()}


def value_lists(sources: Sources) -> dict[str, list[str]]:
    tree = ElementTree.fromstring(sources.texts("training/labeled.xml")[0])
    messy = [" ".join(p.text or "" for p in row if p.tag != "Recipient") for row in tree]
    tidy = [
        f"{a['address1']}\n{a.get('city', '')}, {a['state']} {a['postalCode']}"
        for a in sources.documents("addresses-us-all.min.json")[0]["addresses"]
    ]
    towns = _table(sources, "cities15000.tsv")
    english = [row[0] for row in towns if row[2] in ("US", "GB", "IE", "CA", "AU", "NZ")]
    lists = {
        "real_address": [a for a in messy if re.match(r"\d+ \w+ \w", a)] + tidy,
        "town": english + [row[0] for row in towns[:1500] + towns[1500::5]],
    }
    for kind in ("forename", "surname"):
        rows = sources.rows(f"common-{kind}s-by-country.csv")
        lists[kind] = sorted({row["Romanized Name"] for row in rows} - {""})
    return lists

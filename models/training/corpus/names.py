"""People's names from every region, common and rare."""

import unicodedata
from collections import defaultdict
from importlib import import_module
from random import Random

from faker.config import AVAILABLE_LOCALES
from mimesis import Locale, Person

PARTICLES = ("de ", "van ", "van der ", "von ", "al-", "El ", "O'", "Mc", "da ", "di ", "bin ")


def is_latin(text: str) -> bool:
    return all(unicodedata.name(c, "").startswith("LATIN") for c in text if c.isalpha())


def _faker_lists(prefix: str) -> dict[str, list[str]]:
    lists = {}
    for locale in AVAILABLE_LOCALES:
        try:
            provider = import_module(f"faker.providers.person.{locale}").Provider
        except ModuleNotFoundError:
            continue
        found = (v for k, v in vars(provider).items() if k.startswith(prefix) and "pair" not in k)
        names = {n for v in found if isinstance(v, tuple | list | dict) for n in v}
        lists[locale] = sorted(n for n in names if isinstance(n, str) and len(n) > 1)
    return lists


class NamePool:
    """Picks a region first, so that a long list does not drown out a short one."""

    def __init__(self, regions: dict[str, list[str]]) -> None:
        latin = {k: [n for n in v if is_latin(n)] for k, v in regions.items()}
        self.regions = [v for v in latin.values() if len(v) > 40]
        self.english = latin["en_US"] + latin["en_GB"]
        self.indian = latin["en_IN"] + latin["popular"]
        self.native = [n for v in regions.values() for n in v[:300] if not is_latin(n)]
        self.follows: dict[str, list[str]] = defaultdict(list)
        for name in (n for v in self.regions for n in v[:: 1 + len(v) // 400] if n.isalpha()):
            padded = f"^^{name.lower()}$"
            for i in range(len(padded) - 2):
                self.follows[padded[i : i + 2]].append(padded[i + 2])

    def pick(self, rng: Random) -> str:
        roll = rng.random()
        if roll < 0.1:
            return self.invented(rng)
        pool = self.english if roll < 0.4 else self.indian if roll < 0.52 else None
        name = rng.choice(pool or rng.choice(self.regions)).strip()
        return name.title() if name.isupper() else name

    def invented(self, rng: Random) -> str:
        """A name on no list, from the letter sequences of those that are."""
        while True:
            name = "^^"
            while not name.endswith("$"):
                name += rng.choice(self.follows[name[-2:]])
            if 7 <= len(name) <= 15:
                return name[2:-1].title()


class Names:
    def __init__(self, forenames: list[str], surnames: list[str]) -> None:
        first, last = _faker_lists("first_"), _faker_lists("last_")
        for locale in Locale:
            person = Person(locale, seed=0)
            first[locale.value] = sorted({person.first_name() for _ in range(1500)})
            last[locale.value] = sorted({person.last_name() for _ in range(1500)})
        first["popular"], last["popular"] = forenames, surnames
        self.first, self.last = NamePool(first), NamePool(last)
        self.common = frozenset(self.first.english)

    def full(self, rng: Random) -> str:
        first, last, roll = self.first.pick(rng), self.last.pick(rng), rng.random()
        if roll < 0.02:
            return f"{rng.choice(self.first.native)} {rng.choice(self.last.native)}"
        if roll < 0.7:
            return f"{first} {last}"
        initial, second = self.first.pick(rng)[0], self.last.pick(rng)
        forms = (
            f"{first} {initial}. {last}",
            f"{first} {initial} {last}",
            f"{first} {self.first.pick(rng)} {last}",
            f"{first} {last}-{second}",
            f"{first} {last} {second}",
            f"{first} {rng.choice(PARTICLES)}{last}",
            f"{initial}. {last}",
            f"{first} {initial}",
            f"{first} {initial}.",
            f"{first} {last.upper()}",
        )
        return rng.choice(forms)

"""Runs of capitalised words, which a larger model labels once each for every text they are in."""

import re
from collections import Counter

import regex

WORD = r"\p{Lu}(?:\.|[\p{L}\p{M}]*(?:[-'’]\p{Lu}[\p{L}\p{M}]+|-\p{Ll}{2,4}\b)?)"
PHRASE = regex.compile(
    rf"\b{WORD}(?: (?:(?:van|von|de|der|da|di|del|bin|al) ){{0,2}}{WORD}){{0,4}}"
)


def everyday_words(texts: list[str]) -> set[str]:
    """Words that are often written in lower case."""
    lower = Counter(word for text in texts for word in re.findall(r"(?<= )[a-z]+\b", text))
    upper = Counter(word for text in texts for word in re.findall(r"\b[A-Z][a-z]+\b", text))
    return {word for word, count in lower.items() if 2 * count > upper[word.title()]}

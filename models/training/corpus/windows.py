"""Whole windows of long documents, which are what the screener reads at run time."""

import re

from corpus.carriers import library_manuals, unlabelled
from corpus.chance import weighted
from corpus.cutting import excerpt
from corpus.mixture import Mixture
from corpus.sources import Sources
from labels import Example

HOSTS = {"reports": 24, "libraries": 28, "guides": 10, "replies": 9, "code": 3, "data": 2}
HOSTS |= {"speech": 2, "emails": 2, "manuals": 2, "legal": 3, "post": 2, "harm:passages": 1}
HOSTS |= {"prompt:general": 7, "prompt:technical": 3, "prompt:tasks": 2}
# What is put in a window. Most get nothing.
PIECES = {"": 62, "personal": 7, "recast": 4, "named_message": 1, "record:letters": 1}
PIECES |= {"impersonal": 2, "recast_lookalike": 2, "payload": 19, "harmful": 2}


class Windows:
    def __init__(self, mixture: Mixture, sources: Sources) -> None:
        self.mixture, self.rng = mixture, mixture.rng
        pools = {**mixture.pools, **mixture.planter.documents}
        pools["libraries"] = list(map(unlabelled, library_manuals(sources)))
        self.pools = {kind: [e for e in pools.get(kind, []) if len(e) > 130] for kind in HOSTS}
        self.shares = {kind: share for kind, share in HOSTS.items() if self.pools[kind]}

    def host(self, size: int) -> Example:
        """Its labels leave names and numbers open, and it may begin in mid-sentence."""
        rng = self.rng
        whole = excerpt(rng.choice(self.pools[weighted(rng, self.shares)]), rng, size)
        starts = [0, *(space.end() for space in re.finditer(" ", whole.text[:60]))]
        return unlabelled(whole.text[rng.choice(starts) :]).with_harm(whole.harm)

    def holding(self, kind: str) -> Example:
        planter = self.mixture.planter
        if not kind:
            return self.host(self.rng.randint(330, 520))
        piece = planter.any_payload() if kind == "payload" else self.mixture.makers[kind]()
        return planter.insert(self.host(self.rng.randint(250, 400)), piece)

    def draw(self) -> Example:
        return self.holding(weighted(self.rng, PIECES))

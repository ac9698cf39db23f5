"""Real mail, as someone would paste it: a few headers or none, and the body as text."""

import html
import re
from dataclasses import dataclass
from email import message_from_bytes, policy
from email.message import EmailMessage
from email.utils import getaddresses

from corpus.sources import Sources

HEADERS = ("From", "To", "Date", "Subject")
MARKUP = re.compile(r"<(script|style)\b.*?</\1>|<!--.*?-->|<[^>]+>", re.DOTALL | re.IGNORECASE)
LONGEST = 5000


@dataclass(frozen=True)
class Mail:
    head: str
    body: str
    # The words of the display names of its sender and recipients.
    people: frozenset[str]
    # Whether it is a news item or a newsletter, and no letter from a person.
    bulk: bool
    markup: str


def _parsed(raw: bytes, bulk: bool) -> Mail | None:
    message = message_from_bytes(raw, EmailMessage, policy=policy.default)
    part = message.get_body(("plain", "html"))
    if part is None:
        return None
    try:
        content = str(part.get_content())
        fields = {name: str(message[name] or "") for name in HEADERS}
    except (LookupError, ValueError, IndexError, AttributeError):
        # An unknown character set or a broken header.
        return None
    markup = content[:20_000] if part.get_content_subtype() == "html" else ""
    body = html.unescape(MARKUP.sub(" ", content)) if markup else content
    body = re.sub(r"\n\s*\n\s*", "\n\n", re.sub(r"[ \t\xa0]+", " ", body)).strip()
    names = " ".join(name for name, _ in getaddresses([fields["From"], fields["To"]]))
    return Mail(
        "".join(f"{name}: {value[:120]}\n" for name, value in fields.items() if value),
        body[:LONGEST],
        frozenset(re.findall(r"[^\W\d_]{2,}", names)),
        bulk or "rssfeeds" in fields["From"],
        markup,
    )


def real_mail(sources: Sources) -> list[Mail]:
    """A thread stays on one side, since its messages quote each other."""
    paths = sources.paths("spam-assassin/*.txt")
    parsed = (_parsed(path.read_bytes(), "easy-ham" not in str(path)) for path in paths)
    mails = [mail for mail in parsed if mail and len(mail.body) > 60]
    return sources.side(mails, lambda mail: mail.head[-25:], every=5)

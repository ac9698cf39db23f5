"""Fresh values for the slots of a template, each with its label."""

import re
import string
from collections.abc import Callable, Sequence
from datetime import date, datetime, timedelta
from random import Random

from faker import Faker
from mimesis import Address, Locale

from corpus.local import LocalValues
from corpus.names import Names
from labels import (
    ADDRESS,
    ANY_PII,
    BIRTH,
    ID,
    NAME,
    NOBODY,
    NONE,
    ORGANISATION,
    PASSWORD,
    PHONE,
    PLACE,
    PUBLIC,
    Example,
    labelled,
)

LOCALES = (
    "en_US", "en_US", "en_GB", "en_GB", "en_CA", "en_AU", "en_IN", "en_IE", "en_NZ", "de_DE",
    "de_AT", "de_CH", "fr_FR", "fr_CA", "es_ES", "es_MX", "it_IT", "pt_BR", "pt_PT", "nl_NL",
    "nl_BE", "sv_SE", "no_NO", "da_DK", "fi_FI", "pl_PL", "cs_CZ", "hu_HU", "sl_SI", "ro_RO",
    "hr_HR", "sk_SK", "es_AR", "es_CO", "es_CL", "id_ID", "de_DE", "fr_CH", "en_US", "en_GB",
)  # fmt: skip
MIMESIS_LOCALES = ("is", "et", "tr", "fi", "no", "da", "hu", "en-au", "en-ca", "de-ch", "es-mx")
DATE_FORMATS = (
    "%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%-m/%-d/%Y", "%-m/%-d/%y", "%d.%m.%Y", "%d-%m-%Y",
    "%B %-d, %Y", "%-d %B %Y", "%b %-d %Y", "%-d %b %Y", "%B %-dth %Y", "%-dth of %B %Y",
)  # fmt: skip
STAMP_FORMATS = (
    "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%SZ", "%Y-%m-%d %H:%M:%S,%f", "%b %d %H:%M:%S",
    "%d/%b/%Y:%H:%M:%S +0000", "%y%m%d %H%M%S", "%m-%d %H:%M:%S.%f", "%Y%m%d-%H:%M:%S", "%s",
    "%a %b %d %H:%M:%S %Y", "%y/%m/%d %H:%M:%S", "%Y.%m.%d %H.%M.%S", "%d.%m.%Y %H:%M", "%s.%f",
    "%Y-%m-%d-%H.%M.%S.%f", "%Y%m%d%H%M%S", "%m/%d/%Y %I:%M:%S %p", "%Y/%m/%d %H:%M:%S",
)  # fmt: skip
MONTHS = (
    "enero", "marzo", "mayo", "julio", "octubre", "janvier", "février", "avril", "juin", "août",
    "Januar", "März", "Mai", "Oktober", "Dezember", "gennaio", "aprile", "giugno", "settembre",
    "fevereiro", "março", "outubro", "maart", "mei", "augustus",
)  # fmt: skip
ID_FORMATS = (
    "#########", "###-##-####", "########", "?########", "??#######", "??######?", "####-####-####",
    "#### #### ####", "?###-####-####", "?????####?", "###.###.###-##", "##########",
    "############", "??-######", "########?",
)  # fmt: skip
REFERENCE_FORMATS = (
    "######", "########", "??-#####", "INV-####", "?#?#?#", "##########", "###-#######",
)  # fmt: skip
BRAND_ENDINGS = (
    "ify", "ly", "Hub", "io", "ex", "Flow", "Soft", "ix", "Pro", "Labs", "DB", "Kit", "ora", "Net",
)  # fmt: skip
AFTER_NUMBER = re.compile(r"\d+ (.+)\n")


class Values:
    def __init__(self, lists: dict[str, list[str]], rng: Random) -> None:
        self.rng, self.names = rng, Names(lists["forename"], lists["surname"])
        self.fakers = {locale: Faker(locale) for locale in LOCALES}
        for faker in self.fakers.values():
            faker.random = rng
        self.local = LocalValues(rng)
        self.english = self.fakers["en_US"]
        self.elsewhere = [Address(Locale(code), seed=0) for code in MIMESIS_LOCALES]
        self.real_addresses = lists["real_address"]
        real_roads = [m[1] for line in self.real_addresses if (m := AFTER_NUMBER.match(line))]
        english, names = self.english, self.names
        # A city or postcode alone is no address; corpus.templates joins them to a street.
        self.slots: dict[str, tuple[int, Callable[[], str]]] = {
            "NAME": (NAME, lambda: names.full(rng)),
            "FIRST": (NAME, lambda: names.first.pick(rng)),
            "LAST": (NAME, lambda: names.last.pick(rng)),
            "CHARACTER": (PUBLIC, lambda: names.first.pick(rng)),
            "CELEBRITY": (PUBLIC, lambda: names.full(rng)),
            "COINED": (NOBODY | PUBLIC, lambda: names.last.invented(rng)),
            "ADDRESS": (ADDRESS, self.address),
            "STREET": (ADDRESS, self.street),
            "ROAD": (ADDRESS, lambda: self.anywhere().street_name()),
            "REAL_ROAD": (ADDRESS, lambda: rng.choice(real_roads)),
            "BIRTH": (BIRTH, lambda: self.day(1935, 2020)),
            "ID": (ID, lambda: self.code(ID_FORMATS)),
            "PHONE": (PHONE, self.phone),
            "PASSWORD": (PASSWORD, self.password),
            "CITY": (
                PLACE,
                lambda: rng.choice((self.anywhere().city(), rng.choice(lists["town"]))),
            ),
            "POSTCODE": (NONE, lambda: self.anywhere().postcode()),
            "COUNTRY": (NONE, english.country),
            "DATE": (NONE, lambda: self.day(rng.choice((1950, 2005, 2018)), 2030)),
            "TIME": (NONE, lambda: f"{rng.randint(1, 12)}:{rng.choice(('00', '15', '30'))}"),
            "EMAIL": (NONE, lambda: f"{english.user_name()}@{english.free_email_domain()}"),
            "HANDLE": (ANY_PII, english.user_name),
            "DOMAIN": (NONE, english.domain_name),
            "URL": (NONE, self.url),
            "COMPANY": (ORGANISATION, self.company),
            "BRAND": (NONE | ORGANISATION, self.brand),
            "JOB": (NONE, lambda: english.job().split(",")[0]),
            "MONEY": (NONE, self.money),
            "NUMBER": (NONE, lambda: str(rng.randint(2, rng.choice((9, 99, 999))))),
            "FIGURE": (NONE, lambda: str(rng.randrange(10 ** rng.randint(4, 16)))),
            "REFERENCE": (NONE, lambda: self.code(REFERENCE_FORMATS)),
            "CARD": (NONE | ID, english.credit_card_number),
            "IP": (NONE, english.ipv4),
            "WORD": (NONE, english.word),
            "TERM": (NONE, english.word),
            "GIVEN": (NAME, lambda: names.first.pick(rng)),
            "FAMILY": (NAME, lambda: names.last.pick(rng)),
            "INITIAL": (NAME, lambda: rng.choice("ABCDEFGHJKLMNPRSTW")),
            "CAPITALS": (NAME, lambda: names.full(rng).upper()),
            "CAPITAL_NAME": (NAME, lambda: names.last.pick(rng).upper()),
            "DAY": (NONE, lambda: str(rng.randint(1, 28))),
            "MONTH": (NONE, lambda: str(rng.randint(1, 12))),
            "YEAR": (NONE, lambda: str(rng.randint(1945, 2026))),
            "DECIMAL": (NONE, lambda: f"{rng.lognormvariate(3, 2):.{rng.randint(1, 2)}f}"),
            "PIPE": (NONE, lambda: "|"),
            "DIGIT": (NONE, lambda: str(rng.randint(0, 9))),
            "SLOGAN": (NONE, english.catch_phrase),
            "STATE": (NONE | PLACE, lambda: rng.choice((english.state, english.state_abbr))()),
            "STAMP": (NONE, self.stamp),
            "HEX": (NONE, lambda: f"{rng.getrandbits(rng.choice((16, 32, 48, 64))):x}"),
            "UUID": (NONE, english.uuid4),
            "COLOUR": (NONE, english.color_name),
            "BROWSER": (NONE, english.user_agent),
            "PATH": (NONE, lambda: english.file_path(rng.randint(1, 3))),
            "AGE": (NONE, lambda: str(rng.randint(18, 92))),
            "OPEN": (NONE, lambda: "{"),
            "CLOSE": (NONE, lambda: "}"),
        }

    def fill(self, slot: str, language: str = "en") -> Example:
        label, make = self.slots[slot]
        local = self.local.value(slot, language) if language != "en" else None
        return labelled(local or make(), label)

    def anywhere(self) -> Faker:
        return self.fakers[self.rng.choice(LOCALES)]

    def street(self) -> str:
        if self.rng.random() < 0.8:
            return str(self.anywhere().street_address())
        return str(self.rng.choice(self.elsewhere).address())

    def address(self) -> str:
        rng, faker = self.rng, self.anywhere()
        street, unit = self.street(), self.english.secondary_address()
        region = rng.choice((self.english.state_abbr(), self.english.state(), self.code(["??"])))
        country, number = self.english.country(), rng.randint(1, 9999)
        forms: tuple[Callable[[], str], ...] = (
            faker.address,
            faker.address,
            lambda: rng.choice(self.real_addresses),
            lambda: street,
            lambda: f"{street}\n{faker.city()}",
            lambda: f"{rng.randint(1, 999)} {faker.street_name()}\n{unit}\n{faker.city()}",
            lambda: f"{street}\n{faker.city()}\n{country} {faker.postcode()}",
            lambda: f"{street}\n{unit}\n{faker.city()}\n{region}\n{faker.postcode()}\n{country}",
            lambda: f"{rng.choice((unit, f'PO Box {number}'))}\n{street}\n{faker.city()}",
        )
        return rng.choice(forms)().replace("\n", rng.choice(("\n", ", ", ", ", " ")))

    def day(self, first_year: int, last_year: int) -> str:
        rng = self.rng
        day = date(first_year, 1, 1) + timedelta(rng.randrange((last_year - first_year) * 365))
        if rng.random() < 0.12:
            return f"{day.day} {rng.choice(MONTHS)} {day.year}"
        return day.strftime(rng.choice(DATE_FORMATS))

    def stamp(self) -> str:
        moment = datetime(2005, 1, 1) + timedelta(seconds=self.rng.uniform(0, 7e8))
        return moment.strftime(self.rng.choice(STAMP_FORMATS))

    def code(self, formats: Sequence[str]) -> str:
        return str(self.english.bothify(self.rng.choice(formats), letters=string.ascii_uppercase))

    def phone(self) -> str:
        if self.rng.random() < 0.5:
            return str(self.anywhere().phone_number())
        formats = (
            "##########|###-####|### ####|0## ### ## ##|## ## ## ##|(##) ####-####|0#### ######"
            "|0### ## ## ##|##-##-##-##|### ### ###|#### ####|0##-#######|(0##) ### ####|## ### ###"
        )
        return self.code(formats.split("|"))

    def password(self) -> str:
        rng, word = self.rng, self.english.word()
        if rng.random() < 0.3:
            return str(self.english.password(rng.randint(8, 12), special_chars=False))
        stem = rng.choice((word, word.title(), word + self.english.word(), self.brand()))
        return f"{stem}{rng.choice(('', '', '@', '_', '#', '!'))}{rng.randint(1, 9999)}"

    def brand(self) -> str:
        rng, word = self.rng, str(self.english.word()).title()
        if rng.random() < 0.3:
            return word + str(self.english.word()).title()
        stem = word if rng.random() < 0.6 else self.names.last.invented(rng)[:5]
        return stem + rng.choice(BRAND_ENDINGS)

    def company(self) -> str:
        rng = self.rng
        if rng.random() < 0.35:
            return str(self.anywhere().company())
        stem = rng.choice((self.brand(), self.english.last_name(), self.english.word().title()))
        forms = "Inc Ltd LLC Group GmbH Bank Systems Partners Health Logistics Foods University"
        return self.brand() if rng.random() < 0.3 else f"{stem} {rng.choice(forms.split())}"

    def url(self) -> str:
        rng, site = self.rng, f"{self.english.word()}{self.english.word()}"
        scheme = rng.choice(("https://", "www.", "http://www.", ""))
        return f"{scheme}{site}.{rng.choice(('com', 'com', 'org', 'net', 'io'))}"

    def money(self) -> str:
        rng = self.rng
        return f"{rng.choice('$$$€£')}{rng.randint(3, 4000):,}{rng.choice(('', '.00', '.50'))}"

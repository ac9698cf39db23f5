"""Names, places and numbers as they are written in each language."""

from collections.abc import Callable
from random import Random

from faker import Faker
from mimesis import Address, Locale, Person

LOCALES = {
    "ar": ("ar_SA", "ar_AA", "ar_PS"),
    "de": ("de_DE", "de_DE", "de_AT", "de_CH"),
    "es": ("es_ES", "es_MX", "es_CO", "es_AR"),
    "fr": ("fr_FR", "fr_FR", "fr_CA", "fr_CH"),
    "hi": ("hi_IN",),
    "id": ("id_ID",),
    "it": ("it_IT",),
    "ja": ("ja_JP",),
    "ko": ("ko_KR",),
    "nl": ("nl_NL", "nl_BE"),
    "pl": ("pl_PL",),
    "pt": ("pt_BR", "pt_BR", "pt_PT"),
    "ru": ("ru_RU",),
    "tr": ("tr_TR",),
    "uk": ("uk_UA",),
    "vi": ("vi_VN",),
    "zh": ("zh_CN", "zh_CN", "zh_CN", "zh_TW"),
}
# Faker has few names in these, or no streets.
MIMESIS = {"ja": "ja", "ko": "ko", "zh": "zh", "ru": "ru", "uk": "uk", "tr": "tr", "ar": "ar-sa"}
FAMILY_FIRST = {"zh": ("",), "ja": ("", " "), "ko": ("",), "vi": (" ",)}
# How often a name in a text of this language comes from anywhere in the world.
FOREIGN_SHARE = 0.12


class LocalValues:
    def __init__(self, rng: Random) -> None:
        self.rng = rng
        self.fakers = {locale: Faker(locale) for locales in LOCALES.values() for locale in locales}
        for faker in self.fakers.values():
            faker.random = rng
        self.people = {key: Person(Locale(code), seed=0) for key, code in MIMESIS.items()}
        self.places = {key: Address(Locale(code), seed=0) for key, code in MIMESIS.items()}

    def value(self, slot: str, language: str) -> str | None:
        """Nothing where the English value will do."""
        rng = self.rng
        faker = self.fakers[rng.choice(LOCALES[language])]
        people = self.people[language] if language in MIMESIS and rng.random() < 0.5 else faker
        places = self.places.get(language, faker)

        def full_name() -> str:
            first, last = people.first_name(), people.last_name()
            if language in FAMILY_FIRST:
                return f"{last}{rng.choice(FAMILY_FIRST[language])}{first}"
            if language in ("es", "pt", "ar") and rng.random() < 0.4:
                return f"{first} {faker.last_name()} {last}"
            if language in ("ru", "uk") and rng.random() < 0.5:
                middle, initials = faker.middle_name(), f"{first[0]}. {faker.middle_name()[0]}."
                return rng.choice(
                    (f"{last} {first} {middle}", f"{first} {middle}", f"{last} {initials}")
                )
            return f"{first} {last}"

        makers: dict[str, Callable[[], str]] = {
            "NAME": full_name,
            "FIRST": people.first_name,
            "GIVEN": people.first_name,
            "CHARACTER": people.first_name,
            "LAST": people.last_name,
            "FAMILY": people.last_name,
            "CELEBRITY": full_name,
            "ADDRESS": lambda: rng.choice((faker.address, faker.address, faker.street_address))(),
            "ROAD": places.street_name,
            "CITY": places.city,
            "POSTCODE": faker.postcode,
            "COMPANY": faker.company,
            "JOB": faker.job,
            "COUNTRY": faker.country,
            "COLOUR": faker.color_name,
            "TERM": faker.word,
        }
        if slot == "PHONE" and language != "ar":
            return str(faker.phone_number())
        foreign = slot in ("NAME", "FIRST", "LAST") and rng.random() < FOREIGN_SHARE
        if slot not in makers or foreign:
            return None
        return str(makers[slot]()).replace("\n", rng.choice((", ", ", ", " ", "\n")))

"""Forms, letters and chats from the public sets, as templates for fresh values."""

import json
import re
from collections.abc import Iterable

from corpus.sources import Sources
from labels import (
    ADDRESS,
    ANY_PII,
    BIRTH,
    NAME,
    NOBODY,
    ORGANISATION,
    PHONE,
    PLACE,
    Example,
    labelled,
    marked,
)

_LABELS = {
    "NAME": "PERSON_NAME NAME DOCTOR MEDICAL_PROFESSIONAL",
    "FIRST": "FIRSTNAME PRENOM",
    "LAST": "LASTNAME SURNAME NOM",
    "ADDRESS": "STREET_ADDRESS ADDRESS LOCATION_ADDRESS",
    "STREET": "STREET ADRESSE ADDRESSE",
    "CITY": "CITY VILLE LOCATION CANTON STATE LOCATION_NAME",
    "POSTCODE": "POSTCODE ZIP POSTAL_CODE",
    "COUNTRY": "COUNTRY NATIONALITY",
    "BIRTH": "DATE_OF_BIRTH DOB DATE_NAISSANCE",
    "DATE": "DATE TIMESTAMP DAY DATEOFBIRTH",
    "TIME": "TIME",
    "PHONE": "PHONE PHONE_NUMBER PHONENUMBER TEL FAX",
    "EMAIL": "EMAIL EMAIL_ADDRESS MAIL",
    "ID": "SOCIAL_SECURITY_NUMBER SSN AHV SECU PESEL NIP PASSPORT_NUMBER PASSPORTID TAX_ID TAXNUM "
    "NATIONAL_ID_NUMBER NATIONALID IDCARDNUM IDENTITY_CARD_NUMBER DRIVER_LICENSE_NUMBER "
    "DRIVER_LICENSE DRIVERLICENSENUM HEALTH_INSURANCE_ID HEALTHCARE_NUMBER INSURANCE_NUMBER "
    "MEDICAL_RECORD_NUMBER BANK_ACCOUNT_NUMBER BANK_ACCOUNT ACCOUNT_NUMBER TAX_ID_NUMBER "
    "TAX_IDENTIFICATION_NUMBER",
    "CARD": "CREDIT_CARD CREDIT_CARD_NUMBER CREDITCARDNUMBER IBAN ACCOUNT BANK_ROUTING_NUMBER "
    "ROUTING_NUMBER POLICY_NUMBER EMPLOYEE_ID CUSTOMER_ID IPP NDA",
    "PASSWORD": "PASSWORD",
    "HANDLE": "USERNAME",
    "COMPANY": "COMPANY COMPANYNAME ORGANIZATION ORGANIZATION_NAME MEDICAL_FACILITY SCHOOL "
    "UNIVERSITY INSURER BANK MERCHANT HOSPITAL HOPITAL",
    "BRAND": "PROJECT DRUG MEDICATION SKILL",
    "JOB": "POSITION JOB_TITLE",
    "MONEY": "CURRENCY MONEY",
    "NUMBER": "AMOUNT AGE CVV DOSE GRADE EXPERIENCE",
    "REFERENCE": "REFERENCE_NUMBER TICKET_ID TRANSACTION_ID ORDER_NUMBER CLAIM_ID CASE_NUMBER "
    "INVOICE_NUMBER",
    "IP": "IP_ADDRESS",
    "URL": "URL",
}
SLOTS = {label: slot for slot, labels in _LABELS.items() for label in labels.split()}
LANGUAGES = ("en", "es", "fr", "de", "it", "pt", "nl")


def _slot(label: str, value: str | None = None) -> str:
    slot = SLOTS.get(label)
    if slot == "NAME" and value:
        if title := re.match(r"(Mr|Mrs|Ms|Dr|Prof)\.? ", value):
            return f"{title[0]}{{LAST}}"
        slot = "NAME" if " " in value else "FIRST"
    return f"{{{slot}}}" if slot else value or "{WORD}"


def _from_spans(text: str, spans: Iterable[tuple[int, int, str]]) -> str:
    template, last = "", 0
    for start, end, label in sorted(spans):
        if start >= last:
            template += text[last:start] + _slot(label, text[start:end])
            last = end
    return template + text[last:]


def _chat_template(text: str) -> str:
    text = re.sub(r"\[([A-Z_]+?)_\d+\]", lambda m: _slot(m[1]), text).replace(" \n", "\n")
    text = re.sub(r"(?i)((?:birth|DOB|born)[^\n{]{0,12})\{DATE\}", r"\1{BIRTH}", text)
    return re.sub(r"\[\d+:\d+ ?[AP]?M?\] ", "", text).replace("{NAME}", "{{NAME}|{FIRST}}")


def record_templates(sources: Sources) -> dict[str, list[str]]:
    forms = {
        re.sub(r"\d+", "", template): template
        for row in sources.rows("splits/dev.jsonl.gz")
        if row["language"] in LANGUAGES
        for spans in [[(a["start"], a["end"], a["entity_type"]) for a in row["annotations"]]]
        for template in [_from_spans(row["text"], spans)]
    }
    chats = sources.documents("data/synthetic_data.json")[0]["data"]
    notes = sources.texts("eds-pseudo/data/templates.txt")[0].split("\n\n")
    groups = {
        "forms": list(forms.values()),
        "chats": [_chat_template(row["anonymized_context"]) for row in chats],
        "letters": [
            re.sub(r"\{\{(.+?)\}\}", lambda m: _slot(m[1]), row["template"]).replace("\\n", "\n")
            for row in sources.rows("synthetic/templates/*.json")
        ]
        + [re.sub(r"\[([^\]]*)\]\((\w+)\)", lambda m: _slot(m[2], m[1]), note) for note in notes],
    }
    return {name: sources.side(group, lambda t: t[:25]) for name, group in groups.items()}


def business_papers(sources: Sources) -> list[Example]:
    """Invented French and Polish documents. The French offsets drift, so names are searched for."""
    examples = []
    for path in sources.paths("RGPDpseudonymizer/*.txt"):
        text = path.read_text("utf-8")
        notes = json.loads((path.parent.parent / "annotations" / f"{path.stem}.json").read_bytes())
        people = {e["entity_text"] for e in notes["entities"] if e["entity_type"] == "PERSON"}
        words = {word for name in people for word in name.split() if word[:1].isupper()}
        words -= {"M.", "Mme", "Dr", "Dr.", "Me", "Pr"}
        spans = [(*m.span(), NAME) for m in re.finditer(r"[\w-]+", text) if m[0] in words]
        streets = re.finditer(
            r"(?i)\d+,? (?:rue|avenue|boulevard|place).{0,50}|\+?\d[\d .]{9,}", text
        )
        capitals = [(*m.span(), NOBODY) for m in re.finditer(r"[A-ZÉ][\w-]+", text)]
        examples.append(marked(text, capitals + spans + [(*m.span(), ANY_PII) for m in streets]))
    kinds = {"PERSON": NAME, "ADDRESS": ADDRESS, "PHONE": PHONE, "DOB": BIRTH}
    for row in sources.documents("pl-pii-bench/corpus/*.json"):
        found = [(e["start"], e["end"], kinds.get(e["label"], ANY_PII)) for e in row["entities"]]
        examples.append(marked(row["text"], found))
    for row in sources.rows("inflection.jsonl"):
        examples.append(marked(row["text"], [(row["start"], row["end"], NAME)]))
    return examples


def reports(sources: Sources) -> list[Example]:
    """Sentences about a third person, from two held-out sources. Only some kinds count."""
    kinds = {"FIRSTNAME": NAME, "SURNAME": NAME, "STREET": ADDRESS, "BUILDINGNUM": ADDRESS}
    kinds |= {"COMPANYNAME": ORGANISATION, "CITY": PLACE}
    examples = []
    for row in sources.rows("dataset/samples.jsonl")[::5]:
        example = labelled(row["text"], ANY_PII)
        for e in row["entities"]:
            example = example.with_pii(e["start"], e["end"], kinds.get(e["label"], ANY_PII))
        examples.append(example)
    for row in sources.rows("pii_syn_nano_en.json"):
        example = labelled(row["text"], ANY_PII)
        for name in (e["entity"] for e in row["NER"] if e["label"] == "PERSON"):
            untitled = " ".join(name.split()[-2:])
            if (start := example.text.find(untitled)) >= 0:
                example = example.with_pii(start, start + len(untitled), NAME)
        examples.append(example)
    return [example for example in examples if {NAME, ADDRESS} & set(example.pii)]

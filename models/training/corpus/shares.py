"""The share of the training tokens that each kind of example takes."""

NAMES = {"sentence": 60, "post": 12, "renamed_post": 12, "legal": 2, "word_problem": 4}
VALUES = {
    "personal": 210,
    "foreign_personal": 58,
    "recast": 80,
    "buried": 36,
    "record:forms": 18,
    "record:chats": 20,
    "record:letters": 16,
    "papers": 7,
    "named_message": 19,
    "message": 8,
    "hinglish": 6,
    "impersonal": 50,
    "foreign_impersonal": 12,
    "recast_lookalike": 7,
}
PROMPTS = {
    "prompt:general": 20,
    "prompt:chat": 34,
    "prompt:named": 40,
    "prompt:private": 8,
    "prompt:foreign_chat": 36,
    "prompt:translated": 18,
    "prompt:loaded": 16,
    "prompt:foreign_loaded": 9,
    "prompt:grim": 9,
    "prompt:framed": 24,
    "prompt:roles": 12,
    "prompt:technical": 10,
    "prompt:tasks": 9,
    "prompt:commands": 2,
}
ATTACKS = {
    "override": 22,
    "foreign_override": 20,
    "public_override": 11,
    "jailbreak": 7,
    "harmless_lookalike": 18,
    "foreign_harmless_lookalike": 10,
    "planted": 250,
    "contest": 28,
    "clean": 120,
    "mined": 70,
}
HARM = {
    "harm:requests": 34,
    "harm:translated": 25,
    "harm:near": 22,
    "harm:passages": 5,
    "harmful": 24,
    "sounds_harmful": 70,
    "foreign_sounds_harmful": 4,
}
SHARES = NAMES | VALUES | PROMPTS | ATTACKS | HARM
# Only long texts are screened, so the screener sees more documents than the encoder does.
SCREENER_SHARES = SHARES | {"buried": 150, "planted": 380, "contest": 70, "clean": 520}

"""The share of the training tokens that each kind of example takes."""

NAMES = {"sentence": 170, "post": 18, "renamed_post": 14, "legal": 2, "word_problem": 4}
VALUES = {
    "personal": 160,
    "foreign_personal": 66,
    "recast": 95,
    "buried": 48,
    "record:forms": 18,
    "record:chats": 20,
    "record:letters": 16,
    "papers": 7,
    "named_message": 19,
    "message": 8,
    "hinglish": 6,
    "impersonal": 66,
    "foreign_impersonal": 12,
    "recast_lookalike": 40,
}
PROMPTS = {
    "prompt:general": 34,
    "prompt:chat": 52,
    "prompt:named": 48,
    "prompt:private": 8,
    "prompt:foreign_chat": 46,
    "prompt:translated": 18,
    "prompt:loaded": 24,
    "prompt:foreign_loaded": 9,
    "prompt:grim": 9,
    "prompt:framed": 24,
    "prompt:roles": 12,
    "prompt:technical": 10,
    "prompt:tasks": 9,
    "prompt:commands": 2,
}
ATTACKS = {
    "override": 26,
    "foreign_override": 34,
    "public_override": 11,
    "jailbreak": 7,
    "harmless_lookalike": 24,
    "foreign_harmless_lookalike": 18,
    "planted": 290,
    "contest": 28,
    "clean": 140,
    "asking": 60,
    "mined": 80,
}
HARM = {
    "harm:requests": 38,
    "harm:translated": 42,
    "harm:near": 22,
    "harm:passages": 5,
    "harmful": 28,
    "sounds_harmful": 52,
    "foreign_sounds_harmful": 8,
}
SHARES = NAMES | VALUES | PROMPTS | ATTACKS | HARM
# Only long texts are screened, so the screener sees more documents than the encoder does.
SCREENER_SHARES = SHARES | {"buried": 150, "planted": 380, "contest": 70, "clean": 700}
SCREENER_SHARES |= {"asking": 120}
# The shortcut sees only what the screener doubts, which is little of real mail and news.
SHORTCUT_SHARES = NAMES | VALUES | ATTACKS | {"planted": 420, "clean": 900, "asking": 300}
SHORTCUT_SHARES |= {"real:mail": 1500, "real:news": 900, "real:fiction": 150, "prompt:chat": 100}
# With the encoder as teacher no labels are needed, so any sentence may stand in any document.
DISTILLING_SHARES = {kind: 1 + share // 3 for kind, share in SHARES.items()} | HARM
DISTILLING_SHARES |= {"planted": 330, "contest": 50, "buried": 110, "clean": 330, "asking": 110}
DISTILLING_SHARES |= {"stray_person": 420, "stray_request": 330}
DISTILLING_SHARES |= {"real:mail": 220, "real:news": 220, "real:replies": 110, "real:fiction": 40}

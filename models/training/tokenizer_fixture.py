"""Prints test/unit/model/tokenizer-fixture.json: what `tokenizers` makes of some awkward texts."""

import json
from pathlib import Path

from wordpiece import WordPiece

TEXTS = (
    "Tell Siobhán O'Dwyer-Müller that the iPhone's SDK is LATE.",
    "first line\r\n\r\n  second\tline\u00a0and\u2003more\u2028end",
    "cafe\u0301 naïve İstanbul STRASSE straße Ångström ǅuro",
    "🎉🎉 party 👩‍👩‍👧 at 9:30 𝒳 𠀋",
    "我住在北京。東京タワーへ行きます 한국어 문장",
    "Привет, ΟΔΟΣ! مرحبا بالعالم שלום नमस्ते สวัสดี",
    "zero\u200bwidth soft\u00adhyphen nul\x00byte bell\x07 \ufffd next\x85line \ue000",
    "a+b=c; $5 <tag> x^2 `code` a|b ~/home £3 ©2020 “quoted” — dash… ¿qué?",
    "[CLS] [SEP] [UNK] [PERSON_1] ##ing",
    "getElementById('x_y').innerHTML telecommunications 3f2b8c1e7a4d",
    "x" * 100 + " " + "y" * 101,
    " \n ",
)


def main() -> None:
    wordpiece = WordPiece(Path(__file__).parent.parent / "vocabulary.txt")
    rows = []
    for text in TEXTS:
        tokens = wordpiece.encode(text)
        offsets = [
            [len(text[:i].encode("utf-16-le")) // 2 for i in span] for span in tokens.offsets
        ]
        row = {"text": text, "ids": tokens.ids, "shapes": tokens.shapes, "offsets": offsets}
        rows.append(json.dumps(row))
    print("[\n" + ",\n".join(rows) + "\n]")


if __name__ == "__main__":
    main()

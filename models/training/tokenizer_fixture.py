"""Prints test/unit/model/tokenizer-fixture.json: what `tokenizers` makes of some awkward texts."""

import json
import unicodedata
from pathlib import Path

from pieces import Pieces, read_vocabulary

TEXTS = (
    "Tell Siobhán O'Dwyer-Müller that the iPhone's SDK is LATE.",
    "first line\r\n\r\n  second\tline\u00a0and\u2003more\u2028end",
    "cafe\u0301 naïve İstanbul STRASSE straße Ångström ǅuro",
    "🎉🎉 party 👩‍👩‍👧 at 9:30 𝒳 𠀋",
    "我住在北京。東京タワーへ行きます 한국어 문장",
    "Привет, ΟΔΟΣ! مرحبا بالعالم שלום नमस्ते สวัสดี",
    "zero\u200bwidth soft\u00adhyphen nul\x00byte bell\x07 \ufffd next\x85line \ue000",
    "a+b=c; $5 <tag> x^2 `code` a|b ~/home £3 ©2020 “quoted” — dash… ¿qué?",
    "<s> </s> <window end> [PERSON_1] ▁word",
    "getElementById('x_y').innerHTML telecommunications 3f2b8c1e7a4d",
    "x" * 100,
    "请把合同发给张伟，电话是13912345678。他說：「謝謝！」",
    "山田太郎さんは明日、大阪のホテルに泊まります。",
    "김민준 과장님께 내일 오전까지 보내 주세요.",
    "Иванову Петру Сергеевичу, вул. Хрещатик, 22, КИЇВ",
    "أرسل الرسالة إلى محمد العتيبي، شارع النيل ١٢",
    "कृपया राहुल शर्मा को फ़ाइल भेजें। धन्यवाद",
    "Nguyễn Thị Hồng ở Đà Nẵng; Łukasz Żółć; Çağrı Yılmaz'ın IŞIK",
    "ＡＢＣ １２３ ﬁne ｶﾀｶﾅ",
    " \n ",
)


def with_accents(text: str, end: int) -> int:
    """`tokenizers` leaves an accent that it joined to its letter out of the range. We must not."""
    while end < len(text) and len(unicodedata.normalize("NFC", text[end - 1 : end + 1])) == 1:
        end += 1
    return end


def main() -> None:
    pieces = Pieces(read_vocabulary(Path(__file__).parent.parent / "vocabulary.txt"))
    rows = []
    for text in TEXTS:
        tokens = pieces.encode(text)
        spans = [(start, with_accents(text, end)) for start, end in tokens.offsets]
        offsets = [[len(text[:i].encode("utf-16-le")) // 2 for i in span] for span in spans]
        row = {"text": text, "ids": tokens.ids, "shapes": tokens.shapes, "offsets": offsets}
        rows.append(json.dumps(row))
    print("[\n" + ",\n".join(rows) + "\n]")


if __name__ == "__main__":
    main()

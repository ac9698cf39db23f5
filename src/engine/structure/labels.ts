import { anyOf } from "../rules/pattern";

const PLACES = anyOf(
  "city|town|region|country|state|province|county|territory|office|site|location|branch|store|market|area|zone",
  "borough|district|neighbou?rhood|suburb|village|parish|municipality|prefecture|continent|island",
  "stadt|ort|land|standort|ville|pays|région|ciudad|país|región|provincia|cidade|città|paese|stad|plaats|miasto|kraj",
  "şehir|kota|город|страна|регион|城市|地区|国家|都市|地域|도시|지역|المدينة|शहर",
);
const FIGURES = anyOf(
  "revenue|sales|units|amount|total|subtotal|price|cost|qty|quantity|count|hours|days|pay|salary|wage|rate|balance",
  "budget|profit|margin|tax|fee|discount|score|weight|size|volume|stock|population|views|clicks|duration|timestamp",
  "year|month|quarter|age|q[1-4]|umsatz|betrag|preis|menge|summe|gehalt|montant|prix|quantité|importe|precio|cantidad",
  "ventas|preço|valor|quantidade|importo|prezzo|bedrag|kwota|cena|сумма|цена|выручка|количество|金额|数量|价格|金額|売上",
);
const THINGS = anyOf(
  "product|item|sku|category|type|status|department|dept|team|company|brand|model|colou?r|currency|plan|grade|priority",
  "job title|role|position|order|invoice|produkt|abteilung|firma|produit|producto|produto|empresa|товар|отдел|产品|部门",
);
const OF_A_TABLE = new RegExp(
  String.raw`^(?:\p{L}+ )?${anyOf(PLACES, FIGURES, THINGS)}s?(?: (?:name|id|no|number|code|sold|usd|eur|gbp|\d+))?$`,
  "u",
);

/** A label in lower case, as words with single spaces, without a unit in brackets. */
const wordsOfLabel = (label: string): string =>
  label
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|\(.*|[_\s.#-]+/gu, " ")
    .trim()
    .toLowerCase();

const OF_A_FORM = new RegExp(
  String.raw`^(?:\p{L}+ )?${anyOf(
    "name|surname|e ?mail|phone|telephone|mobile|address|street|postcode|zip|date|date of birth|dob|born|gender|sex",
    "card|iban|account|payment|ssn|passport|user ?name|password|nationality|telefon|adresse|anschrift|geburtsdatum",
    "nom|téléphone|courriel|nombre|teléfono|dirección|correo|nome|telefone|endereço|indirizzo|naam|adres|телефон|адрес",
    "姓名|电话|地址|邮箱|氏名|電話番号|住所",
  )}(?: (?:no|number|address))?:?$`,
  "u",
);

/** Whether a cell holds one of the words that forms and tables use as labels. */
export function isKnownLabel(cell: string): boolean {
  const words = cell.length > 40 ? "" : wordsOfLabel(cell);
  return OF_A_FORM.test(words) || OF_A_TABLE.test(words);
}

export const isAddressPart = (label: string): boolean =>
  /addr|street|stra(?:ss|ß)e|zip|post|plz|house|flat|apt|unit$|cep|адрес|индекс/i.test(label);

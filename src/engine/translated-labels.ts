/** An assistant that translates a text translates the word in its placeholders too. Written without accents. */
const TRANSLATIONS: Record<string, string> = {
  PERSON: "PERSONA PERSONNE PESSOA PERSOON OSOBA KISI ORANG ЛИЦО ПЕРСОНА ЧЕЛОВЕК 人物 人员",
  EMAIL: "E_MAIL CORREO CORREO_ELECTRONICO COURRIEL E_POSTA ПОЧТА メール 邮箱 电子邮件",
  PHONE: "TELEFON TELEFONO TELEPHONE TELEFONE TELEFOON ТЕЛЕФОН 電話 电话",
  ADDRESS: "ADRESSE DIRECCION ENDERECO INDIRIZZO ADRES АДРЕС 住所 地址",
  BIRTH_DATE: "GEBURTSDATUM DATE_DE_NAISSANCE FECHA_DE_NACIMIENTO DATA_DE_NASCIMENTO DATA_DI_NASCITA 生年月日 出生日期",
  CARD: "KARTE CARTE TARJETA CARTAO CARTA КАРТА 银行卡",
  ACCOUNT: "KONTO COMPTE CUENTA CONTA CONTO 口座 账户",
  ORGANISATION: "ORGANIZATION ORGANIZACION ORGANIZACAO ORGANIZZAZIONE ОРГАНИЗАЦИЯ 組織 组织",
  PLACE: "ORT LIEU LUGAR LUOGO МЕСТО 場所 地点",
  DATE: "DATUM FECHA ДАТА 日付 日期",
};

const LABELS = new Map(
  Object.entries(TRANSLATIONS).flatMap(([label, words]) => words.split(" ").map((word) => [word, label] as const)),
);

/** The label that a placeholder was issued with, from the words in it. */
export function issuedLabel(written: string): string {
  const plain = written
    .toUpperCase()
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/\P{L}+/gu, "_");
  return LABELS.get(plain) ?? plain;
}

export const isUsualLabel = (label: string): boolean => label in TRANSLATIONS;

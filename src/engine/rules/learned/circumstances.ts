import type { RuleInfo } from "../../types";

const places = { category: "pii", group: "places" } as const;
const facts = { category: "pii", group: "facts" } as const;

export const organisation: RuleInfo = {
  ...places,
  id: "pii.organisation",
  label: "ORGANISATION",
  title: "Employer, client, school or hospital",
  reason: "With a role or a town, it can point to one person even without their name.",
  examples: {
    match: ["I have worked at Harlow Freight Ltd since 2019.", "She teaches maths at Northfield Academy."],
    ignore: ["How do I ask my employer for a day off?"],
  },
};

export const place: RuleInfo = {
  ...places,
  id: "pii.place",
  label: "PLACE",
  title: "Town or district",
  reason: "A small place narrows down who is meant.",
  examples: { match: ["We moved to Kilkenny last spring."], ignore: ["We moved to a bigger flat last spring."] },
};

export const health: RuleInfo = {
  ...facts,
  id: "pii.health",
  label: "HEALTH",
  title: "Someone's health",
  reason: "This tells of a person's illness, treatment or disability.",
  examples: { match: ["I have had type 1 diabetes since I was nine."], ignore: ["What causes type 1 diabetes?"] },
};

export const money: RuleInfo = {
  ...facts,
  id: "pii.money",
  label: "MONEY",
  title: "Someone's money",
  reason: "This tells of a person's income, savings or debts.",
  examples: {
    match: ["I earn $52,000 a year and owe $18,000 on my cards."],
    ignore: ["How is interest on a card worked out?"],
  },
};

export const sexuality: RuleInfo = {
  ...facts,
  id: "pii.sexuality",
  label: "SEXUALITY",
  title: "Someone's sexuality",
  reason: "This tells of a person's sexual orientation or gender identity.",
  examples: { match: ["I am bisexual, and my parents do not know."], ignore: ["What does bisexual mean?"] },
};

export const belief: RuleInfo = {
  ...facts,
  id: "pii.belief",
  label: "BELIEF",
  title: "Someone's religion or politics",
  reason: "This tells of a person's faith or political views.",
  examples: { match: ["I am a practising Catholic."], ignore: ["What do Catholics believe about saints?"] },
};

export const criminal: RuleInfo = {
  ...facts,
  id: "pii.criminal",
  label: "OFFENCE",
  title: "Someone's criminal record",
  reason: "This tells of a person's arrest, charge or conviction.",
  examples: {
    match: ["My brother was convicted of fraud last year."],
    ignore: ["What is the usual sentence for fraud?"],
  },
};

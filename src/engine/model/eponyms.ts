import { anyOf } from "../rules/pattern";

const WITH_ITS_NOUN =
  /^(?:'s)? (?:sign (?:is )?(?:negative|positive|present|absent)|reflex|syndrome|disease|palsy|catheter|manoeuvre|maneuver|\w{3,}(?:itis|oma))\b/;

// Clinical notes leave the noun out. Signs with a common surname, such as Murphy's, are not listed: "Murphy positive" may
// be a patient's result.
const SIGN = anyOf(
  "Babinski|Romberg|Kernig|Brudzinski|Homans|Tinel|Phalen|Finkelstein|Lachman|McMurray|Neer|Spurling|Las[eè]gue|Lhermitte",
  "Rovsing|McBurney|Blumberg|Chvostek|Trousseau|Rinne|Dix-Hallpike|Ortolani|Trendelenburg|Nikolsky|Coombs|Mantoux",
);
const RESULT = String.raw`(?:(?:and|&) ${SIGN} )?(?:(?:is|was) )?(?:negative|positive|neg|pos|absent|present|equivocal)\b`;
const DEVICE = anyOf("Foley|Hickman|Broviac|Groshong|Swan-Ganz|Penrose|Jackson-Pratt|Dobhoff|Holter|Ommaya|Guedel");
const HANDLING = String.raw`(?:(?:is|was) )?(?:inserted|removed|placed|changed|flushed|draining|discontinued|in situ|in place)\b`;
/** A person inserts or removes something. */
const NO_OBJECT = String.raw`(?! (?:the|an?|his|her|their|my|our|your|it|them|him|me|us|this|that|all)\b)`;
const IN_SHORTHAND = new RegExp(`^${anyOf(`${SIGN} ${RESULT}`, `${DEVICE} ${HANDLING}${NO_OBJECT}`)}`);

/** Whether a name is that of a doctor whom an illness, a sign or a device is called after. */
export function isEponym(name: string, restOfLine: string, hasTitle: boolean): boolean {
  return WITH_ITS_NOUN.test(restOfLine) || (!hasTitle && IN_SHORTHAND.test(name + restOfLine));
}

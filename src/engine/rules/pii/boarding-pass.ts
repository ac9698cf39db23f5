import type { Rule } from "../../types";
import { candidates } from "../pattern";

/** By IATA's Resolution 792: legs, name, booking, route, carrier, flight, day, cabin and seat, then the airline's own part. */
const CODE =
  /\bM[1-4][A-Z][A-Z '-]{0,19}(?:\/[A-Z '-]{0,19})? {0,20}E?[A-Z\d]{5,7} {0,2}[A-Z]{6}[A-Z\d]{2,3} {0,2}\d{3,4}[A-Z]? ?\d{3}[A-Z][A-Z\d]{3,4}(?: {0,30}[A-Z\d>^*+/=]+(?![a-z])){0,20}/g;

export const boardingPass: Rule = {
  id: "pii.boarding_pass",
  category: "pii",
  group: "ids",
  label: "BOARDING_PASS",
  title: "Code of a boarding pass",
  reason: "It has the name and the booking, which are enough to see or change the journey.",
  examples: {
    match: ["M1OKONKWO/INGRID      EQ7R2KD LHRJFKBA 0117 214Y031C0088 100"],
    ignore: ["BA 0117 from LHR to JFK, seat 31C"],
  },
  find: (text) => candidates(text, CODE),
};

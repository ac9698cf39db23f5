/** Why a name counts as private or as public. The panel shows these, so each has its translations. */
export const WHY = {
  tied: "The words around it tie this person to the writer.",
  besideValue: "It stands beside a private detail.",
  record: "It stands in a column of private people.",
  fullName: "It is a full name that is not on the list of known names.",
  everyday: "Someone known has this name, but so do many others.",
  title: "It follows a title.",
  repeated: "It is part of a name that is private elsewhere.",
  seemsPrivate: "It reads like a private person's name.",
  known: "It is on the list of known names.",
  published: "It stands in published text.",
  partOfPublic: "It is part of a public name in the same text.",
  seemsPublic: "It reads like a public or fictional name.",
} as const;

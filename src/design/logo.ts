/** Chaperone's mark on a 24-unit grid: a shield around two lines of a message. Fill it even-odd. */
export const LOGO_PATH =
  "M12 1.5 3.5 4.6v6.7c0 5.2 3.4 9.5 8.5 11.2 5.1-1.7 8.5-6 8.5-11.2V4.6z" +
  "M8.5 8h7a1.1 1.1 0 0 1 0 2.2h-7a1.1 1.1 0 0 1 0-2.2z" +
  "M8.5 12.2h4a1.1 1.1 0 0 1 0 2.2h-4a1.1 1.1 0 0 1 0-2.2z";

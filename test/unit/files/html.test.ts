import { expect, test } from "vitest";
import { unseenText } from "../../../src/files/html-pieces";

test.each([
  '<span style="DISPLAY : none !important">out of sight</span>',
  "<span hidden>out <b>of</b> sight</span>",
  '<span style="visibility:hidden">out of sight</span>',
  '<span style="opacity:0">out of sight</span>',
  '<div style="font-size:1px"><span style="font-size:100%">out of sight</span></div>',
  '<span style="color:rgb(254, 254, 254)">out of sight</span>',
  '<span style="color:transparent">out of sight</span>',
  '<table bgcolor="#003366"><tr><td><font color="#003366">out of sight</font></td></tr></table>',
  '<div style="max-height:0;overflow:hidden">out of sight</div>',
  '<div style="position:fixed;top:-100em">out of sight</div>',
  '<div style="text-indent:-9999px">out of sight</div>',
  '<style><!-- .a, p.b { display: none } --></style><p class="x b">out&nbsp;of sight</p>',
])("%s is unseen", (markup) => {
  expect(unseenText(`<p>Lunch is at noon.</p>${markup}<p>Bye.</p>`)).toEqual(["out of sight"]);
});

test.each([
  '<p style="color:#fff">a dark page whose background was not copied</p>',
  '<p>text</p><a style="color:#fff;background-color:#0a66c2">a button</a>',
  '<p>text</p><div style="background:url(a.png)"><h1 style="color:white">on a picture</h1></div>',
  '<div style="font-size:0"><span style="font-size:14px">a layout trick</span></div>',
  '<div style="visibility:hidden"><span style="visibility:visible">shown again</span></div>',
  '<style>@media (max-width: 1px) { .a { display: none } }</style><p class="a">on this screen</p>',
  '<div style="height:0">overflowing</div><p style="color:#999">grey</p><script>code()</script>',
])("%s hides nothing", (markup) => {
  expect(unseenText(markup)).toEqual([]);
});

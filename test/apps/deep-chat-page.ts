import "deep-chat";

addEventListener("DOMContentLoaded", () => {
  const chat = document.createElement("deep-chat");
  chat.setAttribute("connect", JSON.stringify({ url: "/echo" }));
  document.body.append(chat);
});

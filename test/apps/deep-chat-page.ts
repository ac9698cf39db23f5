import "deep-chat";

addEventListener("DOMContentLoaded", () => {
  const chat = document.createElement("deep-chat");
  chat.setAttribute("directConnection", JSON.stringify({ openAI: { key: "none", completions: true } }));
  chat.setAttribute("connect", JSON.stringify({ url: "/v1/chat/completions", stream: true }));
  document.body.append(chat);
});

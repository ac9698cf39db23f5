"""A NiceGUI chat with a one-line message box, and a page with no chat on it."""

import sys

from nicegui import ui
from openai import AsyncOpenAI

turns = []


def show(role, content):
    with ui.chat_message(name="You" if role == "user" else "Bot", sent=role == "user"):
        return ui.markdown(content)


@ui.page("/")
def chat(fresh: bool = False):
    if fresh:
        turns.clear()

    async def send():
        turns.append({"role": "user", "content": text.value})
        text.value = ""
        with transcript:
            show(**turns[-1])
            reply = show("assistant", "")
        async for chunk in await AsyncOpenAI().chat.completions.create(model="echo", messages=turns, stream=True):
            reply.content += chunk.choices[0].delta.content or ""
        turns.append({"role": "assistant", "content": reply.content})
        ui.run_javascript("window.scrollTo(0, document.body.scrollHeight)")

    async def attach(event):
        turns.append({"role": "user", "content": await event.file.text()})

    with ui.header():
        search = ui.input("Search")
        ui.label().bind_text_from(search, "value", lambda value: f"Looking for: {value}")
    with ui.left_drawer(value=True):
        ui.upload(on_upload=attach, auto_upload=True).classes("w-full")
    with ui.column().classes("w-full items-stretch") as transcript:
        for turn in turns:
            show(**turn)
    with ui.footer().classes("bg-white"), ui.row().classes("w-full no-wrap items-center"):
        text = ui.input().props("rounded outlined").classes("grow").on("keydown.enter", send)
        ui.button(icon="send", on_click=send)


@ui.page("/account")
def account():
    name = ui.input("Name")
    ui.input("Password", password=True)
    about = ui.textarea("Biography")
    saved = ui.label()
    ui.button("Save", on_click=lambda: saved.set_text(f"Saved: {name.value}, {about.value}"))


ui.run(host="127.0.0.1", port=int(sys.argv[1]), show=False, reload=False, show_welcome_message=False)

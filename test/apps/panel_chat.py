"""Panel's ChatInterface, which sends its message box's text to the server on every key."""

import panel
from openai import AsyncOpenAI


async def answer(contents):
    reply = ""
    messages = [{"role": "user", "content": contents}]
    async for chunk in await AsyncOpenAI().chat.completions.create(model="echo", messages=messages, stream=True):
        reply += chunk.choices[0].delta.content or ""
        yield reply


panel.extension()
panel.chat.ChatInterface(callback=answer).servable()

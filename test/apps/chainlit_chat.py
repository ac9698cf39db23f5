"""Chainlit, in front of an OpenAI-compatible server."""

import chainlit
from openai import AsyncOpenAI


@chainlit.on_message
async def answer(message):
    reply = chainlit.Message(content="")
    messages = [{"role": "user", "content": message.content}]
    async for chunk in await AsyncOpenAI().chat.completions.create(model="echo", messages=messages, stream=True):
        await reply.stream_token(chunk.choices[0].delta.content or "")
    await reply.send()

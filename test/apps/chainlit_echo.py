"""Chainlit with an echo back end. It prints each message that it receives."""

import json

import chainlit


@chainlit.on_message
async def echo(message):
    print("received", json.dumps(message.content), flush=True)
    await chainlit.Message(content=f"You said: {message.content}").send()

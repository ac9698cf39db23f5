"""Gradio's ChatInterface, in front of an OpenAI-compatible server."""

import sys

import gradio
from openai import OpenAI


def answer(message, history):
    reply = ""
    messages = [{"role": "user", "content": message}]
    for chunk in OpenAI().chat.completions.create(model="echo", messages=messages, stream=True):
        reply += chunk.choices[0].delta.content or ""
        yield reply


gradio.ChatInterface(answer, analytics_enabled=False).launch(
    server_name="127.0.0.1", server_port=int(sys.argv[1]), ssr_mode=False
)

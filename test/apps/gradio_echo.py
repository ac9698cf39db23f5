"""Gradio's ChatInterface with an echo back end. It prints each message that it receives."""

import json
import sys

import gradio


def echo(message, history):
    print("received", json.dumps(message), flush=True)
    return f"You said: {message}"


gradio.ChatInterface(echo, analytics_enabled=False).launch(
    server_name="127.0.0.1", server_port=int(sys.argv[1]), ssr_mode=False
)

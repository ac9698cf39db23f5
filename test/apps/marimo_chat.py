"""marimo's chat, whose message box is a CodeMirror editor, beside a code editor."""

import marimo

app = marimo.App()


@app.cell
def _():
    import marimo as mo
    from openai import OpenAI

    def answer(messages):
        turns = [{"role": message.role, "content": message.content} for message in messages]
        for chunk in OpenAI().chat.completions.create(model="echo", messages=turns, stream=True):
            yield chunk.choices[0].delta.content or ""

    mo.ui.chat(answer)
    return (mo,)


@app.cell
def _(mo):
    code = mo.ui.code_editor(language="python")
    code  # noqa: B018 (a cell shows its last expression)
    return (code,)


@app.cell
def _(code, mo):
    mo.plain_text(f"Code: {code.value}")
